// A method's page: keeps the answer in step with the form, and fetches the claims' proofs.
function calculator(form) {
  const answer = form.querySelector("#answer");
  const hasAnswer = location.search !== "";
  form.addEventListener("input", () => hasAnswer && answer.classList.add("stale"));
  answer.addEventListener("change", () => hasAnswer && form.requestSubmit());
  // The address is for sharing, so it holds only what was filled in.
  form.addEventListener("formdata", ({ formData }) => {
    for (const [name, value] of [...formData]) if (value === "") formData.delete(name);
  });
  // Going back, a browser refills the form as it was left, beside the answer to an earlier one.
  addEventListener("pageshow", (event) => {
    if (event.persisted) form.reset();
    answer.classList.remove("stale");
  });
}

async function prove(claims) {
  const reply = await fetch(claims.dataset.proofs).catch(() => null);
  if (reply?.status === 503) setTimeout(prove, 1000 * reply.headers.get("Retry-After"), claims);
  else if (reply?.ok) claims.innerHTML = await reply.text();
}

calculator(document.querySelector("#calculator form"));
document.querySelectorAll("[data-proofs]").forEach(prove);
