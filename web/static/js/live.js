// Keeps the element with a data-live address fresh, until an answer comes without one.
// It changes only what differs, so that the focus, ticked boxes and the pointer's place survive.

const INTERVAL = 700;

/**
 * Makes a node like another.
 * @param {Node} node
 * @param {Node} fresh
 */
function update(node, fresh) {
  if (node.isEqualNode(fresh)) return;
  if (!(node instanceof Element && fresh instanceof Element) || node.tagName !== fresh.tagName) {
    node.parentNode?.replaceChild(fresh, node);
    return;
  }
  for (const name of node.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  updateChildren(node, [...fresh.childNodes]);
}

/** @param {Node} node */
const idOf = (node) => (node instanceof Element ? node.id : "");

/**
 * A child with an id stays the same element when others come or go before it.
 * @param {Element} parent
 * @param {ChildNode[]} fresh
 */
function updateChildren(parent, fresh) {
  const staying = new Set(fresh.map(idOf));
  [...parent.children].filter((child) => child.id && !staying.has(child.id)).forEach((child) => child.remove());
  fresh.forEach((child, i) => {
    const old = parent.childNodes[i];
    if (old && idOf(old) === idOf(child)) update(old, child);
    else parent.insertBefore(child, old ?? null);
  });
  [...parent.childNodes].slice(fresh.length).forEach((child) => child.remove());
}

/** @param {Element} element */
async function refresh(element) {
  const address = element.getAttribute("data-live");
  if (!address) return;
  try {
    const response = await fetch(address);
    if (response.redirected || (!response.ok && response.status < 500)) {
      location.reload();
      return;
    }
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").body.firstElementChild;
    if (response.ok && fresh) update(element, fresh);
  } catch {
    // The server may be restarting. The work outlives that, so keep asking.
  }
  setTimeout(() => refresh(element), INTERVAL);
}

for (const element of document.querySelectorAll("[data-live]")) setTimeout(() => refresh(element), INTERVAL);
