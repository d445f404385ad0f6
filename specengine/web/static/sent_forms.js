// For forms whose drop zones take one file each.
import { complain, sendInPlace } from "./sending.js";

const placeOf = (form) => form.querySelector(".problem");
const zones = document.querySelectorAll(".drop");

for (const form of document.querySelectorAll("form.sent")) sendInPlace(form, placeOf(form));
// On the whole page, or a near miss would make the browser open the file.
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  const { files } = event.dataTransfer;
  const zone = zones.length === 1 ? zones[0] : event.target.closest(".drop");
  const input = (zone ?? zones[0]).querySelector("input");
  if (!zone || files.length !== 1) return complain(placeOf(input.form), "Drop one file at a time, on its box.");
  placeOf(input.form).replaceChildren();
  input.files = files;
});
