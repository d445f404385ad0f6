// The list of what can be typed at the cursor.
import { whenIdle } from "../idle.js";
import { replace } from "./edits.js";
import { ask } from "./server.js";

const OPENS_THE_LIST = /^[\p{L}\d_.[/@%]$/u;
const NONE = -1;

export function suggestCompletions(text, painting) {
  const list = document.getElementById("completions");
  let [start, items, chosen] = [0, [], NONE];
  let [isWanted, wasAskedFor] = [false, false];

  const refresh = whenIdle(text, 60, async (isLatest) => {
    const cursor = text.selectionStart;
    const reply = await ask("completions", { text: text.value, cursor }, () => isWanted);
    const found = await reply?.json();
    if (!found || !isWanted || !isLatest() || cursor !== text.selectionStart) return;
    const typed = text.value.slice(found.start, cursor);
    [start, items] = [found.start, matching(found.items, typed)];
    if (!items.length || (items.length === 1 && items[0].text === typed)) return;
    list.replaceChildren(...items.map(option));
    // Unasked, Enter must not turn a name or a unit that is whole into a longer one.
    choose(wasAskedFor || items[0].kind === "key" ? 0 : NONE);
    painting.showAt(list, start);
  });

  function choose(index) {
    chosen = index;
    [...list.children].forEach((each, at) => each.setAttribute("aria-selected", at === index));
    text.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
    list.children[index]?.scrollIntoView({ block: "nearest" });
  }

  function close() {
    [isWanted, wasAskedFor, list.hidden] = [false, false, true];
    text.removeAttribute("aria-activedescendant");
  }

  function take(index) {
    // A key that is being respelled has its colon already.
    const { text: whole, label } = items[index];
    replace(text, start, text.selectionStart, text.value[text.selectionStart] === ":" ? label : whole);
    close();
  }

  function actionFor({ key, ctrlKey, shiftKey, isComposing }) {
    if (ctrlKey && key === " ") return askForList;
    if (list.hidden || isComposing || shiftKey) return null;
    return {
      ArrowDown: () => choose((chosen + 1) % items.length),
      ArrowUp: () => choose((chosen > 0 ? chosen : items.length) - 1),
      Tab: () => take(Math.max(chosen, 0)),
      Enter: chosen !== NONE && (() => take(chosen)),
      Escape: close,
    }[key];
  }

  function askForList() {
    isWanted = wasAskedFor = true;
    refresh();
  }

  text.addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (action) {
      event.preventDefault();
      action();
    } else if (/^(Arrow|Page|Home|End|Escape)/.test(event.key)) close();
  });
  text.addEventListener("input", ({ data, inputType }) => {
    list.hidden = true;
    if (OPENS_THE_LIST.test(data ?? "")) isWanted = true;
    else if (inputType !== "deleteContentBackward") close();
  });
  for (const name of ["blur", "pointerdown", "wheel"]) text.addEventListener(name, close, { passive: true });
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the text keeps the focus
  list.addEventListener("click", ({ target }) => {
    const clicked = target.closest("li");
    if (clicked) take([...list.children].indexOf(clicked));
  });
}

// The very word, then those that begin with it, then those with a part that does.
function matching(items, typed) {
  const begun = typed.toLowerCase();
  const tests = [
    (label) => label === typed,
    (label) => label.startsWith(typed),
    (label) => label.toLowerCase().startsWith(begun),
    (label) => label.toLowerCase().split(/[._]/).some((part) => part.startsWith(begun)),
  ];
  return [...new Set(tests.flatMap((test) => items.filter((item) => test(item.label))))];
}

function option({ label, detail }, at) {
  const made = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const item = made("li", { id: `completion-${at}`, role: "option" });
  item.append(made("code", { textContent: label }), made("small", { textContent: detail }));
  return item;
}
