// Paints a copy of the text under the text area, in colour and with its mistakes underlined.
import { changeBetween, lineNumber } from "./edits.js";
import { follow } from "./server.js";

export function paintUnder(text) {
  const painted = document.getElementById("painted");
  const gutter = document.getElementById("gutter");
  const [drawText, drawGutter] = [painted, gutter].map(drawerOfLines);
  // Both are lists of {start, end, kind}.
  let [tokens, marks, shown] = [[], [], text.value];

  function paint() {
    // A mark with no width, as for a missing value, goes on the character before it.
    const visible = marks.map((mark) => ({ ...mark, start: Math.max(0, Math.min(mark.start, mark.end - 1)) }));
    const lines = inPieces(shown, [...tokens, ...visible]);
    const numbers = lines.map((_, at) => [[at + 1, ""]]);
    for (const { start, kind } of marks) numbers[lineNumber(shown, start) - 1][0][1] += ` ${kind}`;
    drawText(lines);
    drawGutter(numbers);
    scroll();
  }

  function scroll() {
    painted.style.translate = `${-text.scrollLeft}px ${-text.scrollTop}px`;
    gutter.style.translate = `0 ${-text.scrollTop}px`;
  }

  text.addEventListener("scroll", scroll);
  text.addEventListener("input", () => {
    const change = changeBetween(shown, text.value);
    [tokens, marks, shown] = [moved(tokens, change), moved(marks, change), text.value];
    paint();
  });
  follow(text, "tokens", 60, (body) => {
    tokens = body ? JSON.parse(body) : tokens;
    paint();
  });
  paint();

  return {
    mark(found) {
      marks = found;
      paint();
    },
    // Opens a popup under the line at a position, or over it if the window ends too soon.
    showAt(popup, position) {
      popup.hidden = false;
      const [at, frame] = [boxAt(painted, position), popup.offsetParent.getBoundingClientRect()];
      const fitsBelow = at.bottom + popup.offsetHeight < innerHeight || at.top < popup.offsetHeight;
      const top = fitsBelow ? at.bottom + 4 : at.top - popup.offsetHeight - 4;
      popup.style.top = `${top - frame.top}px`;
      popup.style.left = `${Math.max(0, Math.min(at.left - frame.left, frame.width - popup.offsetWidth))}px`;
    },
    scrollTo(position) {
      const [at, frame] = [boxAt(painted, position), text.getBoundingClientRect()];
      if (at.top < frame.top || at.bottom > frame.bottom) text.scrollTop += at.top - frame.top - frame.height / 3;
      if (at.left < frame.left || at.left > frame.right) text.scrollLeft += at.left - frame.left - frame.width / 2;
      scroll();
    },
  };
}

// Until the server has seen a change, what lies outside it keeps its colour.
function moved(stretches, { start, end, growth }) {
  return stretches.flatMap((each) => {
    if (each.end <= start) return each;
    if (each.start >= end) return { ...each, start: each.start + growth, end: each.end + growth };
    return each.start <= start && end <= each.end ? { ...each, end: each.end + growth } : [];
  });
}

// Each line as a list of [text, classes], cut wherever a stretch starts or ends.
// A space after each gives its end a place on the screen.
function inPieces(value, stretches) {
  const classes = Array(value.length).fill("");
  for (const { start, end, kind } of stretches) {
    for (let at = start; at < Math.min(end, value.length); at++) classes[at] += ` ${kind}`;
  }
  let at = 0;
  return value.split("\n").map((line) => {
    const pieces = [];
    for (const unit of `${line} `.split("")) {
      const kinds = classes[at++] ?? "";
      if (pieces.at(-1)?.[1] === kinds) pieces.at(-1)[0] += unit;
      else pieces.push([unit, kinds]);
    }
    return pieces;
  });
}

// Gives a function that shows lines of pieces in an element. It draws only those that have changed.
function drawerOfLines(element) {
  let drawn = [];
  return (lines) => {
    const wanted = lines.map((line) => JSON.stringify(line));
    const { start, end, growth } = changeBetween(drawn, wanted);
    const range = new Range();
    range.setStart(element, start);
    range.setEnd(element, end);
    range.deleteContents();
    const next = element.children[start] ?? null;
    for (const pieces of lines.slice(start, end + growth)) {
      const line = element.insertBefore(document.createElement("div"), next);
      for (const [textContent, className] of pieces) {
        line.append(Object.assign(document.createElement("span"), { textContent, className }));
      }
    }
    drawn = wanted;
  };
}

function boxAt(painted, position) {
  for (const piece of painted.querySelectorAll("span")) {
    if (position < piece.textContent.length) {
      const range = new Range();
      range.setStart(piece.firstChild, position);
      range.setEnd(piece.firstChild, position + 1);
      return range.getBoundingClientRect();
    }
    position -= piece.textContent.length;
  }
}
