// Takes a file that is dropped on the page.
function dropZone(zone) {
  const input = zone.querySelector("input");
  const several = document.querySelector("#several");
  const checkSize = () => {
    const isTooLarge = input.files[0]?.size > input.dataset.most - 10000;
    input.setCustomValidity(isTooLarge ? `This file is too large for the page. Use specengine ${input.dataset.command ?? "run"}.` : "");
  };
  input.addEventListener("change", checkSize);
  // On the whole page, or a near miss would make the browser open the file.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const names = [...event.dataTransfer.files].map((file) => file.name);
    several.hidden = names.length < 2;
    several.textContent = `None was taken: drop one file at a time, not ${names.join(" and ")}. To run several as one, use specengine run.`;
    if (names.length !== 1) return;
    input.files = event.dataTransfer.files;
    checkSize();
    input.form.requestSubmit();
  });
}

document.querySelectorAll(".drop").forEach(dropZone);
