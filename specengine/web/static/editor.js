// Has the server check a spec as the user types.
import { whenIdle } from "./idle.js";

function editor(text) {
  const review = document.getElementById("review");
  const gutter = document.getElementById("gutter");
  let downloaded = text.value;

  const numberLines = () => {
    gutter.textContent = text.value.split("\n").map((_, at) => at + 1).join("\n");
    gutter.scrollTop = text.scrollTop;
    review.setAttribute("aria-busy", "true");
  };
  const check = whenIdle(text, 400, async (isLatest) => {
    const body = new URLSearchParams({ text: text.value });
    const reply = await fetch("editor/review", { method: "POST", body }).catch(() => null);
    const markup = reply?.ok && (await reply.text());
    if (!isLatest()) return;
    if (markup) review.innerHTML = markup;
    else review.textContent = "The server could not check this. Your text is still here.";
    review.setAttribute("aria-busy", "false");
  });

  text.addEventListener("input", numberLines);
  text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
  text.form.addEventListener("submit", () => (downloaded = text.value));
  addEventListener("beforeunload", (event) => text.value !== downloaded && event.preventDefault());
  review.addEventListener("click", (event) => {
    const { line, column, width } = event.target.dataset;
    if (!line) return;
    event.preventDefault();
    const lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
    text.focus();
    text.setSelectionRange(start, start + Number(width));
    text.scrollTop = ((line - 5) * text.scrollHeight) / lines.length;
  });
  numberLines();
  check();
}

editor(document.getElementById("text"));
