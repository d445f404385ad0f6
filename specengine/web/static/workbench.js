// The server renders every page. This is what they all share.
function slowForm(form) {
  const button = form.querySelector("button");
  const label = button.textContent;
  form.addEventListener("submit", () => (button.textContent = form.dataset.slow));
  addEventListener("pageshow", () => (button.textContent = label));
}

document.querySelectorAll("form[data-slow]").forEach(slowForm);
