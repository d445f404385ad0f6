// The list of the edits that this browser keeps, to open or to discard.
import { allDrafts, discard } from "./storage.js";

// `current` is the id of the one in this tab.
export function listDrafts(current) {
  const [place, drafts] = [document.getElementById("drafts"), allDrafts()];
  place.hidden = !drafts.length;
  place.querySelector("summary").textContent = `Kept edits (${drafts.length})`;
  place.querySelector("ul").replaceChildren(...drafts.map((draft) => entry(draft, current)));
}

function entry({ id, text, start, time }, current) {
  const item = document.getElementById("draft-entry").content.firstElementChild.cloneNode(true);
  const [link, about, button] = item.children;
  const stated = (key) => text.match(new RegExp(`^${key}: *(.{1,80})`, "m"))?.[1] ?? `no ${key}`;
  const name = `${stated("id")}: ${stated("title")}`;
  Object.assign(link, { href: `?draft=${id}`, textContent: name });
  about.textContent = `${start.title} · ${id === current ? "open here" : new Date(time).toLocaleString()}`;
  if (id === current) button.remove();
  button.addEventListener("click", () => {
    if (!confirm(`Discard this edit for good?\n${name}`)) return;
    discard(id);
    listDrafts(current);
    document.querySelector("#drafts:not([hidden]) summary, #text").focus();
  });
  return item;
}
