// Mistakes and their fixes: in a list, in the text, and in a tip at the cursor's line.
import { applyEdits, lineNumber } from "./edits.js";
import { follow, parsed } from "./server.js";

const UNREACHABLE = "The server could not check this. Your text is still here, and is checked when the server is back.";

// `onVersion` is told the version that a download would have, or "" while that is not known.
export function showFindings(text, painting, onVersion) {
  const [list, proofs, tip] = ["findings", "proofs", "tip"].map((id) => document.getElementById(id));
  const entries = () => [...list.querySelectorAll("li")];
  const isStale = (part) => part.ariaBusy === "true";
  const hideTip = () => (tip.hidden = true);

  function fill(part, reply) {
    if (reply) part.replaceChildren(...reply.getElementById(part.id).childNodes);
    else part.textContent = UNREACHABLE;
    part.ariaBusy = "false";
  }

  function showList(reply) {
    fill(list, reply);
    painting.mark(entries().map(({ dataset: { start, end, kind } }) => ({ start: +start, end: +end, kind })));
  }

  function showTip() {
    const line = lineNumber(text.value, text.selectionStart);
    const here = isStale(list) ? [] : entries().filter((entry) => Number(entry.dataset.line) === line);
    tip.replaceChildren(...here.map((entry) => entry.cloneNode(true)));
    if (here.length) painting.showAt(tip, Number(here[0].dataset.start));
    else hideTip();
  }

  function onClick(event) {
    const clicked = event.target.closest("a, button");
    if (!clicked) return;
    event.preventDefault();
    if (isStale(list)) return; // its positions are those of an older text
    const { start, end } = clicked.closest("li").dataset;
    text.focus();
    text.setSelectionRange(start, end);
    painting.scrollTo(Number(start));
    if (clicked.dataset.edits) applyEdits(text, JSON.parse(clicked.dataset.edits));
  }

  // The review repeats these and adds what the proofs find, so a late reply must not replace it.
  follow(text, "findings", 250, (body) => {
    if (isStale(list) || list.textContent === UNREACHABLE) showList(body && parsed(body));
  });
  follow(text, "review", 700, (body) => {
    const reply = body && parsed(body);
    if (reply) showList(reply);
    onVersion(reply?.getElementById("proofs").dataset.version);
    fill(proofs, reply);
  });

  function expire() {
    list.ariaBusy = proofs.ariaBusy = "true";
    onVersion("");
    hideTip();
  }

  text.addEventListener("input", expire);
  text.addEventListener("click", showTip);
  text.addEventListener("scroll", hideTip);
  text.addEventListener("blur", ({ relatedTarget }) => tip.contains(relatedTarget) || hideTip());
  text.addEventListener("keydown", (event) => {
    if (event.key === "." && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      showTip();
      tip.querySelector("button")?.focus();
    } else if (!["Control", "Meta"].includes(event.key)) hideTip();
  });
  tip.addEventListener("mousedown", (event) => event.preventDefault()); // the text keeps the focus
  tip.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    text.focus();
    hideTip();
  });
  for (const part of [list, tip]) part.addEventListener("click", onClick);
  expire();
}
