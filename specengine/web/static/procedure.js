// Gathers a procedure's files, which may lie in several folders, and keeps them if the run fails.
import { onDrop } from "./dropping.js";
import { sendInPlace } from "./sending.js";

const form = document.querySelector("form");
const { procedure, files } = form.elements;
const [list, problem, remark] = ["#chosen", "#problem", "#remark"].map((id) => document.querySelector(id));
const data = new Map();
// The names of the files that have been run. They are in the history, to be known after Back.
const ran = new Set(history.state?.ran);
let chosenProcedure;

function fill(input, chosen) {
  const transfer = new DataTransfer();
  for (const file of chosen) transfer.items.add(file);
  input.files = transfer.files;
}

function item(name) {
  const line = Object.assign(document.createElement("li"), { textContent: name + (ran.has(name) ? " (from the last run)" : "") });
  const button = Object.assign(document.createElement("button"), { type: "button", className: "quiet", textContent: "Remove" });
  button.setAttribute("aria-label", `Remove ${name}`);
  button.addEventListener("click", () => {
    data.delete(name);
    show();
    files.focus();
  });
  line.append(button);
  return line;
}

function show(said = []) {
  fill(files, data.values());
  fill(procedure, chosenProcedure ? [chosenProcedure] : []);
  list.replaceChildren(...[...data.keys()].map(item));
  history.replaceState({ ran: [...ran] }, "");
  if ([...data.keys()].some((name) => ran.has(name))) {
    said.push("The files marked “from the last run” will be read again. For another day's work, remove them or press Clear.");
  }
  remark.textContent = said.join(" ");
  remark.hidden = !said.length;
}

function add(chosen, said = []) {
  for (const file of chosen) {
    if (data.has(file.name)) said.push(`${file.name} has taken the place of another file of that name.`);
    data.set(file.name, file);
    ran.delete(file.name);
  }
  show(said);
}

// A file of saved options is YAML too.
const isProcedure = async (file) => /\.ya?ml$/i.test(file.name) && /^["']?steps["']?\s*:/m.test(await file.text());

async function addEither(chosen) {
  const [rest, said] = [[], []];
  for (const file of chosen) {
    if (await isProcedure(file)) {
      if (chosenProcedure) said.push(`The procedure is now ${file.name}, in the place of ${chosenProcedure.name}.`);
      chosenProcedure = file;
    } else rest.push(file);
  }
  add(rest, said);
}

// After Back, the browser may put the last choice into the fields, and may call that a change.
const isRestored = () => !data.size && files.files.length && [...files.files].every((file) => ran.has(file.name));

function restore() {
  chosenProcedure = procedure.files[0];
  for (const file of files.files) data.set(file.name, file);
  show();
}

procedure.addEventListener("change", () => {
  chosenProcedure = procedure.files[0] ?? chosenProcedure;
  fill(procedure, chosenProcedure ? [chosenProcedure] : []);
});
files.addEventListener("change", () => {
  if (isRestored()) restore();
  else addEither([...files.files].filter((file) => data.get(file.name) !== file));
});
sendInPlace(form, problem, () => {
  for (const name of data.keys()) ran.add(name);
  history.replaceState({ ran: [...ran] }, "");
});
form.addEventListener("reset", () => {
  data.clear();
  ran.clear();
  chosenProcedure = undefined;
  problem.replaceChildren();
  show();
});
onDrop((dropped) => form.inert || addEither([...dropped]));
addEventListener("pageshow", restore);
