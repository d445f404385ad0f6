// Saves the text without leaving the page, even when the server is busy or gone.
import { about, ask } from "./server.js";

const PATIENCE = 60_000;

// Gives a function that puts a version on the button.
export function offerDownload(text) {
  const button = document.getElementById("download");
  let [version, isWaiting] = ["", false];
  const label = () => {
    const ready = version ? `Download as ${version}` : "Download";
    button.textContent = isWaiting ? "Finding its version…" : ready;
  };

  async function fromServer() {
    const signal = AbortSignal.timeout(PATIENCE);
    const reply = await ask("download", about(text), () => !signal.aborted, signal);
    const name = decodeURIComponent(reply.headers.get("Content-Disposition").match(/filename="(.+?)"/)[1]);
    return { name, content: await reply.blob() };
  }

  text.form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isWaiting) return; // a disabled button would lose the focus
    isWaiting = true;
    label();
    const found = await fromServer().catch(() => null);
    const { name, content } = found ?? { name: button.dataset.unversioned, content: new Blob([text.value]) };
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name }).click();
    if (name !== button.dataset.unversioned) tell(`Saved as ${name}. ${whereToPut(text.dataset)}`, "ok");
    else {
      const why = found ? "Its id or its version cannot be read" : "The server did not answer, so its version may be taken";
      tell(`${why}. Your text is saved as ${name}, which no library reads. Open it here later, and download it again.`);
    }
    isWaiting = false;
    label();
  });
  return (offered) => {
    version = offered;
    label();
  };
}

function whereToPut({ repaired }) {
  const place = "Put it anywhere in your lab's folder of specs, and the library shows it at once.";
  return repaired ? `${place} Take the broken file of ${repaired} out of that folder.` : place;
}

// Says what became of a file.
export function tell(words, kind = "warning") {
  Object.assign(document.getElementById("filed"), { textContent: words, className: words && `notice ${kind}` });
}
