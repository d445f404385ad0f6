// Gathers a procedure's files, which may lie in several folders, and keeps them if the run fails.
const form = document.querySelector("form");
const { procedure, files } = form.elements;
const [list, problem, working] = ["#chosen", "#problem", "#working"].map((id) => document.querySelector(id));
const data = new Map();

function fill(input, chosen) {
  const transfer = new DataTransfer();
  for (const file of chosen) transfer.items.add(file);
  input.files = transfer.files;
}

function add(chosen) {
  for (const file of [...chosen]) {
    if (/\.ya?ml$/i.test(file.name)) fill(procedure, [file]);
    else data.set(file.name, file);
  }
  fill(files, data.values());
  const item = (name) => Object.assign(document.createElement("li"), { textContent: name });
  list.replaceChildren(...[...data.keys()].map(item));
  const size = [...data.values()].reduce((sum, file) => sum + file.size, 0);
  const isTooLarge = size > form.dataset.most - 100000;
  files.setCustomValidity(isTooLarge ? "These are too large for the page. Use specengine procedure." : "");
}

function complain(text) {
  const box = Object.assign(document.createElement("pre"), { className: "notice refused", textContent: text });
  problem.replaceChildren(box);
}

async function run(event) {
  event.preventDefault();
  working.hidden = false;
  try {
    const reply = await fetch(form.action, { method: "POST", body: new FormData(form) });
    if (reply.ok) return location.assign(reply.url);
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    complain((page.querySelector("[role=alert]") ?? page.body).textContent);
  } catch {
    complain("The files could not be sent. If you have edited one, choose it again.");
  } finally {
    working.hidden = true;
  }
}

files.addEventListener("change", () => add(files.files));
form.addEventListener("submit", run);
form.addEventListener("reset", () => {
  data.clear();
  add([]);
});
// On the whole page, or a near miss would make the browser open the file.
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  add(event.dataTransfer.files);
});
// The browser may have kept the last choice.
addEventListener("pageshow", () => add(files.files));
