// The draft's own calculator. It works the same sample again after each edit of the text.
import { whenIdle } from "../idle.js";
import { ask, parsed, whenBack } from "./server.js";

// The sample is held apart from the form, since there is none while the text has errors.
export function showCalculator(text, sample, onSample) {
  const place = document.getElementById("draft-calculator");

  const calculate = whenIdle(text, 600, async (isLatest) => {
    const sent = sample;
    const reply = await ask("calculator", { text: text.value, sample }, isLatest);
    const markup = await reply?.text().catch(() => null);
    if (!isLatest()) return;
    if (sent !== sample) return void calculate(); // this reply would undo what was typed since
    const focused = place.contains(document.activeElement) && document.activeElement;
    place.replaceChildren(markup ? parsed(markup) : "The server could not calculate this.");
    place.ariaBusy = "false";
    if (focused) refocus(focused);
  });

  function refocus({ name, selectionStart, selectionEnd }) {
    const successor = place.querySelector(name ? `[name="${CSS.escape(name)}"]` : "form button");
    successor?.focus({ preventScroll: true });
    successor?.setSelectionRange?.(selectionStart, selectionEnd);
  }

  function readSample({ target }) {
    sample = String(new URLSearchParams(new FormData(target.closest("form"))));
    onSample(sample);
    place.querySelector("#answer").ariaBusy = "true";
  }

  text.addEventListener("input", () => (place.ariaBusy = "true"));
  place.addEventListener("input", readSample);
  place.addEventListener("submit", (event) => {
    event.preventDefault();
    readSample(event);
    calculate();
  });
  place.addEventListener("change", (event) => {
    if (!event.target.closest("#answer")) return;
    readSample(event);
    calculate();
  });
  whenBack(calculate);
  calculate();
}
