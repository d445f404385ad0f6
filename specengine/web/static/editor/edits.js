// Changes to a text area that its own Undo takes back in one step.
export function replace(text, start, end, inserted) {
  text.focus();
  text.setSelectionRange(start, end);
  if (start === end && !inserted) return;
  // Though it is deprecated, nothing else writes to the browser's history of edits.
  if (document.execCommand(inserted ? "insertText" : "delete", false, inserted)) return;
  text.setRangeText(inserted, start, end, "end");
  text.dispatchEvent(new Event("input"));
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

// The one stretch that differs: it is from `start` to `end` before, and `growth` longer after.
export function changeBetween(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: before.length - tail, growth: after.length - before.length };
}

export const lineStart = (value, position) => value.slice(0, position).lastIndexOf("\n") + 1;
export const lineNumber = (value, position) => value.slice(0, position).split("\n").length;
