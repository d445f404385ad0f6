// Saves the text without leaving the page, even when the server is busy or gone.
import { ask } from "./server.js";

// Gives a function that puts a version on the button.
export function offerDownload(text) {
  const button = document.getElementById("download");
  let version = "";
  const label = () => {
    const ready = version ? `Download as ${version}` : "Download";
    button.textContent = button.disabled ? "Finding its version…" : ready;
  };

  text.form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    label();
    try {
      const reply = await ask("download", { text: text.value });
      const name = reply?.headers.get("Content-Disposition").match(/filename="(.+?)"/)[1];
      save(reply ? await reply.blob() : new Blob([text.value]), name ?? "draft.yaml");
    } finally {
      button.disabled = false;
      label();
    }
  });
  return (offered) => {
    version = offered;
    label();
  };
}

function save(content, name) {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name }).click();
}
