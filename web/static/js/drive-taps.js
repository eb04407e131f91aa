// The taps that no page from the server shows yet. They are kept in the browser's storage, so they outlast a reload.

/**
 * @typedef {object} Tap
 * @property {string} key by which the server counts it once
 * @property {number} at by the phone's clock
 * @property {string} path below the link
 * @property {Record<string, string>} fields
 * @property {string[]} words what the page calls it: the outcome, and any reason
 * @property {boolean} [sent] the server has taken it
 */

export class Taps {
  /** @type {Tap[]} */
  #remembered = [];
  #stored = true;
  #name;

  /** @param {string} work names the vehicle's day */
  constructor(work) {
    this.#name = `taps ${work}`;
  }

  /**
   * Reads them anew each time, since another tab may have added or sent some.
   * @returns {Tap[]} oldest first
   */
  all() {
    try {
      if (this.#stored) this.#remembered = JSON.parse(localStorage.getItem(this.#name) ?? "[]");
    } catch {
      this.#stored = false;
    }
    return this.#remembered;
  }

  /**
   * @param {string} path
   * @param {Record<string, string>} fields
   * @param {string[]} words
   */
  add(path, fields, words) {
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.#keep([...this.all(), { key, at: Date.now(), path, fields, words }]);
  }

  unsent() {
    return this.all().filter((tap) => !tap.sent);
  }

  /** @param {Tap} taken */
  confirm(taken) {
    this.#keep(this.all().map((tap) => (tap.key === taken.key ? { ...tap, sent: true } : tap)));
  }

  /** @param {Tap[]} taps */
  remove(taps) {
    this.#keep(this.all().filter((tap) => !taps.some(({ key }) => key === tap.key)));
  }

  /**
   * A browser that refuses storage still has them until the page is closed.
   * @param {Tap[]} taps
   */
  #keep(taps) {
    this.#remembered = taps;
    try {
      if (taps.length > 0) localStorage.setItem(this.#name, JSON.stringify(taps));
      else localStorage.removeItem(this.#name);
    } catch {
      this.#stored = false;
    }
  }
}
