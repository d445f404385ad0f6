// For forms whose drop zones take one file each. A `sent` form has more to fill in than its file.
import { onDrop } from "./dropping.js";
import { complain, sendInPlace, sizeComplaint } from "./sending.js";

const placeOf = (form) => form.querySelector(".problem");
const zones = document.querySelectorAll(".drop");

for (const form of document.querySelectorAll("form.sent")) sendInPlace(form, placeOf(form));
for (const input of document.querySelectorAll("form:not(.sent) .drop input")) {
  input.addEventListener("change", () => input.setCustomValidity(sizeComplaint(input.form)));
}
onDrop((files, target) => {
  const zone = zones.length === 1 ? zones[0] : target.closest(".drop");
  const input = (zone ?? zones[0]).querySelector("input");
  const [place, names] = [placeOf(input.form), [...files].map((file) => file.name)];
  if (!zone) return complain(place, "Drop the file on its box.");
  if (files.length > 1) return complain(place, `None was taken: drop one file at a time, not ${names.join(" and ")}.`);
  place.replaceChildren();
  input.files = files;
  input.dispatchEvent(new Event("change"));
  if (!input.form.matches(".sent")) input.form.requestSubmit();
});
