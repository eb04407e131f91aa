// Ticks the unit that a matrix's file name ends in, as in "matrix-km.csv". A refused upload has to be chosen again,
// and a missing unit is the usual cause. A lone "m" is left out, since it may as well mean minutes.

document.querySelector("input[name=matrix]")?.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.form?.querySelector('[name=unit][value=""]:checked')) return;
  const unit = /[^a-z](km|mi)(?:les)?\.\w+$/i.exec(target.files?.[0]?.name ?? "")?.[1]?.toLowerCase();
  const choice = target.form.querySelector(`[name=unit][value="${unit}"]`);
  if (choice instanceof HTMLInputElement) choice.checked = true;
});
