// The customer picker works a page at a time without this module. It keeps the ticks across pages and searches.

const picker = document.querySelector("#pick");
if (picker instanceof HTMLFormElement) keepTicks(picker);

/** @param {HTMLFormElement} form */
function keepTicks(form) {
  const key = `ticks:${location.pathname}`;
  // Adding and cancelling both lead to the day, so coming from there starts a new choice.
  const fromDay = document.referrer !== "" && location.pathname === `${new URL(document.referrer).pathname}/orders/new`;
  /** @type {Set<string>} */
  const ticked = new Set(JSON.parse((fromDay ? null : sessionStorage.getItem(key)) ?? "[]"));
  const boxes = Array.from(form.querySelectorAll("input")).filter((input) => input.name === "customer");
  const elsewhere = () => [...ticked].filter((id) => !boxes.some((box) => box.value === id));

  function remember() {
    for (const box of boxes) {
      if (box.checked) ticked.add(box.value);
      else ticked.delete(box.value);
    }
    sessionStorage.setItem(key, JSON.stringify([...ticked]));
    const unseen = elsewhere().length > 0 ? `, ${elsewhere().length} not shown here` : "";
    form.querySelector("[role=status]")?.replaceChildren(ticked.size > 0 ? `${ticked.size} ticked${unseen}` : "");
  }

  for (const box of boxes) box.checked ||= ticked.has(box.value);
  remember();
  form.addEventListener("change", remember);
  form.addEventListener("formdata", ({ formData }) => elsewhere().forEach((id) => formData.append("customer", id)));
}
