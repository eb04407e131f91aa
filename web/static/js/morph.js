// Makes a part of the page like a fresh copy of it. Only what differs is changed, so that the focus, ticked boxes and
// the pointer's place survive. A disclosure stays as the user left it, and an open form is not touched at all.

const OPEN_FORM = "details[open]:has(form)";

/**
 * @param {Node} node
 * @param {Node} fresh
 */
export function morph(node, fresh) {
  if (node.isEqualNode(fresh)) return;
  if (!(node instanceof Element && fresh instanceof Element) || node.tagName !== fresh.tagName) {
    node.parentNode?.replaceChild(fresh, node);
    return;
  }
  if (node.matches(OPEN_FORM)) return;
  if (node instanceof HTMLDetailsElement) fresh.toggleAttribute("open", node.open);
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  morphChildren(node, [...fresh.childNodes]);
}

/** @param {Node} node */
const idOf = (node) => (node instanceof Element ? node.id : "");

/**
 * A child with an id stays the same element when others come, go or pass it. It outstays its copy while it has an open form.
 * @param {Element} parent
 * @param {ChildNode[]} fresh
 */
function morphChildren(parent, fresh) {
  const wanted = new Set(fresh.map(idOf));
  const old = [...parent.childNodes];
  for (const child of old) {
    if (!(child instanceof Element) || !child.id || wanted.has(child.id)) continue;
    if (!child.matches(OPEN_FORM) && !child.querySelector(OPEN_FORM)) child.remove();
  }
  const queue = old.filter((child) => wanted.has(idOf(child)) || !idOf(child));
  for (const child of fresh) {
    const id = idOf(child);
    const at = id ? queue.findIndex((other) => idOf(other) === id) : queue[0] && !idOf(queue[0]) ? 0 : -1;
    const same = at < 0 ? undefined : queue.splice(at, 1)[0];
    if (at !== 0) parent.insertBefore(same ?? child, queue[0] ?? null);
    if (same) morph(same, child);
  }
  queue.forEach((child) => child.remove());
}
