// A refused form lists its faults above itself, which without scripts is the way to their fields.
// Where each also stands beside its field, this module drops the list and goes to the first field.

const summary = document.querySelector(".error-summary");
const fields = [...(summary?.querySelectorAll("li") ?? [])].map((item) => {
  const id = item.querySelector("a")?.hash.slice(1);
  const fault = document.getElementById(`${id}-fault`);
  return id && fault?.checkVisibility() && fault.textContent === item.textContent ? document.getElementById(id) : null;
});

if (summary && fields.every((field) => field?.matches("[aria-invalid]"))) {
  summary.remove();
  fields[0]?.focus();
}
