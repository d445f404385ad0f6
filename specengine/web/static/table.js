// Keeps the results, and what stands beside each mapping, true to the form. Shows a run's progress.
const form = document.querySelector("#columns");
const working = document.querySelector("#working");
const results = document.querySelector("#results");
const FOLLOWING = "[data-follows], #doubt, option[value=found]";
let asking, polling;

function isAsServed(field) {
  if (field.options) return field.selectedIndex === Math.max(0, [...field.options].findLastIndex((each) => each.defaultSelected));
  return field.type === "checkbox" ? field.checked === field.defaultChecked : field.value === field.defaultValue;
}

const isChanged = () => ![...form.querySelectorAll("[name]:not(button)")].every(isAsServed);

function guardResults() {
  if (!results || results.hidden === isChanged()) return;
  const top = form.getBoundingClientRect().top;
  results.hidden = isChanged();
  document.querySelector("#outdated").hidden = !results.hidden;
  scrollBy(0, form.getBoundingClientRect().top - top); // the form stays under the pointer
}

async function follow() {
  asking?.abort();
  const { signal } = (asking = new AbortController());
  form.ariaBusy = "true";
  const answers = new URLSearchParams(new FormData(form));
  for (const box of form.querySelectorAll("#reading input, #saved textarea")) answers.set(box.name, box.defaultValue);
  // So that a reload, or Back, keeps the answers. An address with results keeps those.
  if (!results) history.replaceState(null, "", `?${answers}`);
  try {
    const reply = await fetch(`${form.action}?${answers}`, { signal });
    show(new DOMParser().parseFromString(await reply.text(), "text/html"));
  } catch (error) {
    if (!signal.aborted) form.querySelector("#doubt").textContent = "The server does not answer.";
  }
}

function show(page) {
  const [stale, fresh] = [form, page].map((each) => each.querySelectorAll(FOLLOWING));
  if (stale.length !== fresh.length) return form.submit();
  stale.forEach((part, at) => part.replaceChildren(...fresh[at].childNodes));
  for (const { id } of page.querySelectorAll("form details[open]")) document.getElementById(id).open = true;
  document.querySelector("#problem").replaceChildren();
  form.ariaBusy = "false";
}

function showProgress({ rows, expected }) {
  const [bar, words] = working.children;
  if (rows) Object.assign(bar, { max: expected, value: rows });
  else bar.removeAttribute("value");
  words.textContent = rows ? `${rows.toLocaleString("en")} rows computed` : expected ? "Computing…" : "Reading the file…";
}

async function poll() {
  const progress = await fetch(working.dataset.address).then((reply) => reply.json()).catch(() => ({}));
  if (progress.expected) showProgress(progress);
  if (!working.hidden) polling = setTimeout(poll, 300);
}

function startWorking() {
  asking?.abort(); // or its late reply could lead away from the page that is asked for
  clearTimeout(polling);
  showProgress({});
  working.hidden = false;
  polling = setTimeout(poll, 300);
}

async function useSaved({ target }) {
  form.elements.saved.value = await target.files[0].text();
  form.requestSubmit();
}

function fill({ target }) {
  const box = form.elements[target.dataset.fills];
  if (!box) return;
  box.value = target.value;
  box.focus();
  box.dispatchEvent(new Event("change", { bubbles: true }));
}

// Back may bring the page as it was left, with the answers that led to the next one.
function comeBack({ persisted }) {
  working.hidden = true;
  if (results && persisted) form.reset();
  guardResults();
  if (asking || isChanged()) follow();
}

form.querySelector("#saved input").addEventListener("change", useSaved);
form.addEventListener("input", guardResults);
form.addEventListener("change", ({ target }) => {
  guardResults();
  // These can change the columns themselves, so they wait for their own button.
  if (!target.closest("#reading, #saved")) follow();
});
form.addEventListener("click", fill);
form.addEventListener("submit", startWorking);
for (const link of document.querySelectorAll("a[data-computes]")) {
  link.addEventListener("click", (event) => {
    const staysHere = event.ctrlKey || event.metaKey || event.shiftKey || link.search === location.search;
    if (!staysHere) startWorking();
  });
}
addEventListener("pageshow", comeBack);
