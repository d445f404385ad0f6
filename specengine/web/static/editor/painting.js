// Paints a copy of the text under the text area, in colour and with its mistakes underlined.
import { changeBetween, lineNumber } from "./edits.js";
import { follow } from "./server.js";

export function paintUnder(text) {
  const painted = document.getElementById("painted");
  const gutter = document.getElementById("gutter");
  // Both are lists of {start, end, kind}.
  let [tokens, marks, shown] = [[], [], text.value];

  function paint() {
    // A mark with no width, as for a missing value, goes on the character before it.
    const visible = marks.map((mark) => ({ ...mark, start: Math.max(0, Math.min(mark.start, mark.end - 1)) }));
    painted.replaceChildren(inPieces(shown, [...tokens, ...visible]));
    gutter.replaceChildren(...shown.split("\n").map((_, at) => span(at + 1)));
    for (const mark of marks) gutter.children[lineNumber(shown, mark.start) - 1].classList.add(mark.kind);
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

// The text, cut wherever a stretch starts or ends. The last space gives its end a place.
function inPieces(value, stretches) {
  const kinds = Array(value.length).fill("");
  for (const { start, end, kind } of stretches) {
    for (let at = start; at < Math.min(end, value.length); at++) kinds[at] += ` ${kind}`;
  }
  const pieces = new DocumentFragment();
  for (let start = 0, end = 1; start < value.length; end++) {
    if (kinds[end] === kinds[start]) continue;
    pieces.append(span(value.slice(start, end), kinds[start]));
    start = end;
  }
  pieces.append(span(" "));
  return pieces;
}

function span(textContent, className = "") {
  return Object.assign(document.createElement("span"), { textContent, className });
}

function boxAt(painted, position) {
  let piece = painted.firstChild;
  for (; position >= piece.textContent.length; piece = piece.nextSibling) position -= piece.textContent.length;
  const range = new Range();
  range.setStart(piece.firstChild, position);
  range.setEnd(piece.firstChild, position + 1);
  return range.getClientRects()[0] ?? piece.getBoundingClientRect();
}
