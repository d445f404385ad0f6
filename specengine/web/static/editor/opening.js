// Opens a spec's file that is chosen, or dropped on the page.
import { onDrop } from "../dropping.js";
import { tell } from "./download.js";

// `open` is given the file's name and its text.
export function offerToOpen(open) {
  const chooser = document.getElementById("file");

  async function take([file, ...others]) {
    if (!file) return;
    if (others.length) return tell("Drop one file at a time.");
    if (file.size > chooser.dataset.most) return tell(`${file.name} is too large for a spec.`);
    const content = await file.arrayBuffer().then(decoded).catch(() => null);
    if (content === null) return tell(`${file.name} is not text in UTF-8. A workbook goes to Import.`);
    tell("");
    open(file.name, content.replace(/\r\n?/g, "\n"));
  }

  document.getElementById("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => take(chooser.files).then(() => (chooser.value = "")));
  onDrop(take);
}

// Throws, where a lenient reading would change characters with no word.
function decoded(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[new Uint8Array(bytes.slice(0, 2))];
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return text.includes("\0") ? null : text;
}
