// Sends a form without leaving the page, so that a refusal loses none of its files.
export function complain(place, text) {
  const box = Object.assign(document.createElement("pre"), { className: "notice refused", textContent: text });
  box.setAttribute("role", "alert");
  place.replaceChildren(box);
  box.scrollIntoView({ block: "nearest" });
}

export function sizeComplaint(form) {
  const size = [...new FormData(form).values()].reduce((sum, each) => sum + (each.size ?? 0), 0);
  return size > form.dataset.most - 100000 ? "That is too large for the page. Use the command line." : "";
}

export function sendInPlace(form, place, beforeLeaving = () => {}) {
  const working = document.querySelector("#working");
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const [body, focused] = [new FormData(form), document.activeElement];
    if (sizeComplaint(form)) return complain(place, sizeComplaint(form));
    place.replaceChildren();
    // What is changed meanwhile would not be in the results.
    [form.inert, working.hidden] = [true, false];
    try {
      const reply = await fetch(form.action, { method: "POST", body });
      if (reply.redirected) {
        beforeLeaving();
        return location.assign(reply.url);
      }
      const page = new DOMParser().parseFromString(await reply.text(), "text/html");
      complain(place, (page.querySelector("[role=alert]") ?? page.body).textContent);
    } catch {
      complain(place, "Nothing could be sent. The server may be down. If you have edited a file, choose it again.");
    } finally {
      [form.inert, working.hidden] = [false, true];
      focused?.focus({ preventScroll: true });
    }
  });
}
