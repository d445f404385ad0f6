// Keeps this tab's edit in the browser. It never writes over a text that another tab has put there.
import { replaceAll } from "./edits.js";
import { listDrafts } from "./kept_list.js";
import { adoptBareTexts, allDrafts, discard, newId, read, unlessRefused, write } from "./storage.js";

const KEPT = "Your edit is kept in this browser. Download it when you are done.";
const NOT_KEPT = "This browser cannot keep your edit: its storage is full or blocked. Download it before you leave.";

export function keepEdit(text) {
  const [heading, note, startAgain] = ["heading", "kept", "start-again"].map((id) => document.getElementById(id));
  // What the edit began as. Its `address` opens that again, and is null if none does.
  let start = { ...text.dataset, title: heading.textContent, original: text.defaultValue, address: "" };
  // `written` is the text that this tab last knew to be under `id`.
  let [id, written, sample] = [new URLSearchParams(location.search).get("draft"), null, ""];
  if (!id) start.address = location.search;

  const isWorthKeeping = () => text.value !== start.original || start.address === null;
  const isSafe = () => !isWorthKeeping() || read(id)?.text === text.value;
  const mayLeave = () => isSafe() || confirm("This browser could not keep your edit. Replace it all the same?");

  function keep() {
    if (isWorthKeeping()) {
      if (!id || read(id)?.text !== written) id = twin()?.id ?? newId();
      if (write(id, { start, text: text.value, sample })) written = text.value;
    } else id = null;
    remember();
    show(isSafe() ? (id ? KEPT : "This is the original.") : NOT_KEPT);
  }

  const twin = () => allDrafts().find((each) => each.text === text.value && each.start.title === start.title);

  // The tab's own history outlasts a reload, even where there is no storage.
  function remember() {
    const state = isSafe() ? { sample } : { sample, start, text: text.value };
    const address = location.pathname + (id ? `?draft=${id}` : start.address);
    unlessRefused(() => history.replaceState(state, "", address));
  }

  function show(words) {
    if (words && note.textContent !== words) note.textContent = words;
    note.className = isSafe() ? "" : "notice refused";
    heading.textContent = start.title;
    Object.assign(text.dataset, { label: start.label, repaired: start.repaired });
    startAgain.hidden = text.value === start.original;
    listDrafts(id);
  }

  // The edit so far stays in the list.
  function begin(next) {
    [start, id] = [next, null];
    replaceAll(text, start.original);
    text.dispatchEvent(new Event("input")); // even the same text may now have another origin
    text.setSelectionRange(0, 0);
    text.scrollTo(0, 0);
  }

  function restore() {
    const [stored, state] = [read(id), history.state];
    const found = state?.start ? state : stored;
    sample = state?.sample ?? stored?.sample ?? "";
    if (found) [start, text.value] = [found.start, found.text];
    if (found && found === stored) {
      written = stored.text;
      show("This is your earlier edit, as this browser kept it.");
    } else if (found) keep();
    else show(id && "This browser does not have that edit. This is a new method.");
    if (!id && allDrafts().some((each) => each.start.title === start.title)) {
      document.getElementById("drafts").open = true;
    }
  }

  adoptBareTexts(start);
  restore();
  text.addEventListener("input", ({ inputType }) => {
    // Typed back to the original, it is no edit. One that is undone may be wanted again.
    const isTyped = /^(insertText|deleteContent)/.test(inputType ?? "");
    if (isTyped && !isWorthKeeping() && read(id)?.text === written) discard(id);
    keep();
  });
  startAgain.addEventListener("click", () => {
    if (!mayLeave()) return;
    const where = isSafe() ? "Your edit is under Kept edits, and Ctrl+Z brings it back." : "Ctrl+Z brings your edit back.";
    begin(start);
    show(`This is the original again. ${where}`);
  });
  // Another tab may have gone on with this edit, or discarded it.
  for (const name of ["storage", "pageshow"]) addEventListener(name, () => (isSafe() ? listDrafts(id) : keep()));
  addEventListener("beforeunload", (event) => isSafe() || event.preventDefault());

  return {
    sample,
    keepSample(typed) {
      sample = typed;
      if (id) keep();
      else remember();
    },
    open(name, original) {
      if (mayLeave()) begin({ title: name, original, label: "", repaired: "", address: null });
    },
  };
}
