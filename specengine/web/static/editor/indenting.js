// Enter, Tab and Backspace, as YAML needs them: it allows no tab characters.
import { lineStart, replace } from "./edits.js";

const STEP = "  ";

export function indentByKeys(text) {
  let isLeaving = false;
  text.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    if (event.defaultPrevented || event.isComposing || key === "Shift") return;
    const isPlain = !(event.ctrlKey || event.altKey || event.metaKey);
    if (isPlain && (key === "Enter" || (key === "Tab" && !isLeaving))) {
      event.preventDefault();
      if (key === "Enter") breakLine(text);
      else indent(text, shiftKey);
    } else if (isPlain && key === "Backspace" && isAfterWholeSteps(text)) {
      event.preventDefault();
      replace(text, text.selectionStart - STEP.length, text.selectionStart, "");
    }
    isLeaving = key === "Escape";
  });
  text.addEventListener("blur", () => (isLeaving = false));
}

function isAfterWholeSteps({ value, selectionStart: start, selectionEnd: end }) {
  return start === end && /^( {2})+$/.test(value.slice(lineStart(value, start), start));
}

function breakLine(text) {
  const { value, selectionStart: start, selectionEnd: end } = text;
  const line = value.slice(lineStart(value, start), start);
  const margin = line.match(/^ *(- +(?=\w+:))?/)[0].replace("-", " ");
  const opensBlock = /^[^#]*:( +[|>]-?)? *$/.test(line);
  replace(text, start, end, `\n${margin}${opensBlock ? STEP : ""}`);
}

function indent(text, isBack) {
  const { value, selectionStart: start, selectionEnd: end } = text;
  if (start === end && !isBack) return replace(text, start, end, STEP);
  const first = lineStart(value, start);
  const lines = value.slice(first, end);
  const shifted = isBack ? lines.replace(/^ {1,2}/gm, "") : lines.replace(/^(?=.)/gm, STEP);
  if (shifted === lines) return;
  replace(text, first, end, shifted);
  if (start !== end) text.setSelectionRange(first, first + shifted.length);
}
