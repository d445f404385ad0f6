// Keeps the edit in this browser, one for each spec, so that it outlasts a reload.
import { replaceAll } from "./edits.js";

export function keepEdit(text) {
  const [note, startAgain] = ["kept", "start-again"].map((id) => document.getElementById(id));
  const [key, original] = [`${location.pathname}?spec=${text.dataset.label}`, text.value];
  const kept = () => unlessRefused(() => localStorage.getItem(key)) ?? original;

  function tell(words) {
    if (note.textContent !== words) note.textContent = words;
    startAgain.hidden = text.value === original;
  }

  if (kept() !== original) {
    text.value = kept();
    tell("This is your earlier edit, as this browser kept it.");
  }
  text.addEventListener("input", () => {
    unlessRefused(() => (text.value === original ? localStorage.removeItem(key) : localStorage.setItem(key, text.value)));
    tell(kept() === text.value ? "Your edit is kept in this browser. Download it when you are done." : "This browser cannot keep your edit. Download it before you leave.");
  });
  startAgain.addEventListener("click", () => {
    replaceAll(text, original);
    text.setSelectionRange(0, 0);
    text.scrollTo(0, 0);
    tell("This is the original again. Ctrl+Z brings your edit back.");
  });
  // The storage may be full or forbidden, or another tab may have put its own edit there.
  addEventListener("beforeunload", (event) => {
    if (text.value !== original && text.value !== kept()) event.preventDefault();
  });
}

function unlessRefused(useStorage) {
  try {
    return useStorage();
  } catch {
    return null;
  }
}
