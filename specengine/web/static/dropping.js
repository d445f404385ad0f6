// Calls `take` with the files that are dropped, and the element that they fell on.
export function onDrop(take) {
  // On the whole page, or a near miss would make the browser open the file.
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop" && event.dataTransfer.files.length) take(event.dataTransfer.files, event.target);
    });
  }
}
