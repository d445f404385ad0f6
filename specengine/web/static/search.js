// Searches the library as the user types.
import { whenIdle } from "./idle.js";

function liveSearch(form) {
  whenIdle(form, 120, async (isLatest) => {
    const address = `?${new URLSearchParams(new FormData(form))}`;
    const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
    if (!isLatest()) return;
    document.querySelector(form.dataset.live).replaceChildren(...page.querySelector(form.dataset.live).children);
    history.replaceState(null, "", address);
  });
}

document.querySelectorAll("form[data-live]").forEach(liveSearch);
