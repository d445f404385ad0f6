// Shows a comparison only beside the form that it came from, and the names that a condition can use.
const form = document.querySelector("form");
const names = document.querySelector("#names");
const sent = () => String(new URLSearchParams(new FormData(form)));
const first = { form: sent(), names: names.innerHTML };

function follow() {
  const isStale = sent() !== first.form;
  for (const each of document.querySelectorAll("[data-compared]")) each.hidden = isStale;
}

async function listNames() {
  const asked = sent();
  names.replaceChildren();
  const reply = await fetch(`${names.dataset.from}?${asked}`);
  const [text, { old, new: next }] = [await reply.text(), form.elements];
  const then = new URLSearchParams(asked);
  if (reply.ok && then.get("old") === old.value && then.get("new") === next.value) names.innerHTML = text;
}

for (const kind of ["input", "change"]) form.addEventListener(kind, follow);
form.addEventListener("change", (event) => {
  if (names.dataset.from && event.target.matches("select")) listNames();
});
// Back may bring the page with the form as it was left, which is that of the next comparison.
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  form.reset();
  names.innerHTML = first.names;
  follow();
});
