// The edits that this browser keeps, each under an id of its own. It may refuse any use of them.
const PREFIX = `${location.pathname}?draft=`;
const BY_SPEC = `${location.pathname}?spec=`;

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
export const read = (id) => unlessRefused(() => JSON.parse(localStorage.getItem(PREFIX + id)));
export const discard = (id) => unlessRefused(() => localStorage.removeItem(PREFIX + id));

// Whether it is kept.
export function write(id, draft) {
  unlessRefused(() => localStorage.setItem(PREFIX + id, JSON.stringify({ ...draft, time: Date.now() })));
  return read(id)?.text === draft.text;
}

// The latest first, each with its id.
export function allDrafts() {
  const drafts = keysAfter(PREFIX).map((id) => ({ ...read(id), id }));
  return drafts.filter((each) => each.start).sort((a, b) => b.time - a.time);
}

// A browser may still hold a bare text under the name of the spec that it is an edit of.
export function adoptBareTexts(start) {
  for (const label of keysAfter(BY_SPEC)) {
    const text = localStorage.getItem(BY_SPEC + label);
    const own = { ...start, title: "An earlier edit", original: text, label, repaired: "", address: null };
    if (write(newId(), { start: own, text, sample: "" })) localStorage.removeItem(BY_SPEC + label);
  }
}

function keysAfter(prefix) {
  const keys = unlessRefused(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

export function unlessRefused(action) {
  try {
    return action();
  } catch {
    return null;
  }
}
