// Offers the time zones that the browser knows, and starts an empty field with the user's own.

const input = document.querySelector('input[name="time_zone"]');
if (input instanceof HTMLInputElement) {
  const list = document.createElement("datalist");
  list.id = "time-zones";
  list.append(...Intl.supportedValuesOf("timeZone").map((zone) => new Option(zone)));
  input.after(list);
  input.setAttribute("list", list.id);
  input.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
}
