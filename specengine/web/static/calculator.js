// A method's page: keeps the answer in step with the form, and fetches the claims' proofs.
function calculator(place) {
  // A box hides the form's property of the same name, such as `method` or `reset`.
  const form = () => place.querySelector("form");
  const query = () => String(new URLSearchParams(new FormData(form())));
  const isLong = () => query().length > Number(form().getAttribute("data-longest"));

  // The answer is for the form as the server wrote it, and is hidden beside any other.
  function hideIfStale() {
    const isEdited = (box) =>
      box.options
        ? box.selectedIndex !== Math.max(0, [...box.options].findIndex((each) => each.defaultSelected))
        : box.value !== box.defaultValue;
    const boxes = [...form().querySelectorAll("input, select, textarea")];
    place.querySelector("[data-answered] #answer")?.classList.toggle("stale", boxes.some(isEdited));
  }

  // Without loading a page, so that the arrow keys can go on through a list of units.
  async function recalculate() {
    const [sent, isPosted, path] = [query(), isLong(), location.pathname];
    const request = isPosted ? fetch(path, { method: "POST", body: new URLSearchParams(sent) }) : fetch(`${path}?${sent}`);
    const markup = await request.then((reply) => reply.text()).catch(() => "");
    const fresh = new DOMParser().parseFromString(markup, "text/html").querySelector("#calculator form");
    if (!fresh || sent !== query()) return;
    const focused = document.activeElement.name;
    form().replaceWith(fresh);
    if (focused) fresh.querySelector(`[name="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
    history.replaceState(null, "", isPosted ? path : `${path}?${sent}#answer`);
  }

  place.addEventListener("input", hideIfStale);
  place.addEventListener("change", ({ target }) => {
    hideIfStale();
    if (target.closest("[data-answered] #answer")) recalculate();
  });
  place.addEventListener("submit", () => form().setAttribute("method", isLong() ? "post" : "get"));
  // The address is for sharing, so it holds only what was filled in.
  place.addEventListener("formdata", ({ formData }) => {
    for (const [name, value] of [...formData]) if (value === "") formData.delete(name);
  }, true);
  // Going back, a browser refills the form as it was left, beside the answer to an earlier one.
  addEventListener("pageshow", (event) => {
    if (event.persisted && place.querySelector("[data-answered]")) HTMLFormElement.prototype.reset.call(form());
    hideIfStale();
    setTimeout(hideIfStale); // some refill it only after this event
  });
  hideIfStale();
}

async function prove(claims) {
  const failure = claims.querySelector("[role=alert]");
  if (!failure) return; // they have come meanwhile
  failure.hidden = true;
  const reply = await fetch(claims.dataset.proofs).catch(() => null);
  if (reply?.ok) return void (claims.innerHTML = await reply.text());
  failure.hidden = false;
  failure.querySelector("button").onclick = () => prove(claims);
  if (reply?.status === 503) setTimeout(prove, 1000 * reply.headers.get("Retry-After"), claims);
}

calculator(document.querySelector("#calculator"));
document.querySelectorAll("[data-proofs]").forEach(prove);
