// Searches the library as the user types.
import { whenIdle } from "./idle.js";

function failure() {
  const textContent = "The server did not answer the search. Press Search to try again.";
  return Object.assign(document.createElement("p"), { className: "notice refused", textContent });
}

function liveSearch(form) {
  whenIdle(form, 120, async (isLatest) => {
    const address = `?${new URLSearchParams(new FormData(form))}`;
    const markup = await fetch(address).then((reply) => reply.text()).catch(() => "");
    if (!isLatest()) return;
    const found = new DOMParser().parseFromString(markup, "text/html").querySelector(form.dataset.live);
    document.querySelector(form.dataset.live).replaceChildren(...(found?.children ?? [failure()]));
    history.replaceState(null, "", address);
  });
}

document.querySelectorAll("form[data-live]").forEach(liveSearch);
