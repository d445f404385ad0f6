// Changes to a text area that its own Undo takes back in one step.
export function replace(text, start, end, inserted) {
  text.focus();
  text.setSelectionRange(start, end);
  if (start === end && !inserted) return;
  // Chromium tells of each line that is inserted, and the page need hear only of the whole.
  const swallow = (event) => event.stopPropagation();
  addEventListener("input", swallow, true);
  // Though it is deprecated, nothing else writes to the browser's history of edits.
  const isDone = document.execCommand(inserted ? "insertText" : "delete", false, inserted);
  removeEventListener("input", swallow, true);
  if (!isDone) text.setRangeText(inserted, start, end, "end");
  text.dispatchEvent(new Event("input"));
}

// Only the lines that differ are written, since a browser is slow to insert many.
export function replaceAll(text, value) {
  const [before, after] = [text.value, value].map((each) => each.split(/^/m));
  const { start, end, growth } = changeBetween(before, after);
  const positionOf = (line) => before.slice(0, line).join("").length;
  replace(text, positionOf(start), positionOf(end), after.slice(start, end + growth).join(""));
}

// Each edit is {start, end, text}, in positions of the text as it is now.
export function applyEdits(text, edits) {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let [merged, end] = ["", ordered[0].start];
  for (const edit of ordered) {
    merged += text.value.slice(end, edit.start) + edit.text;
    end = edit.end;
  }
  replace(text, ordered[0].start, end, merged);
}

// Where two strings or lists differ: that stretch is from `start` to `end` before, and `growth` longer after.
export function changeBetween(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, growth: after.length - before.length };
}

export const lineStart = (value, position) => value.slice(0, position).lastIndexOf("\n") + 1;
export const lineNumber = (value, position) => value.slice(0, position).split("\n").length;
