// Asking the server about the text.
import { whenIdle } from "../idle.js";

const BUSY = 503;
const FROM_A_PROXY = [502, 504];
const waiting = [];
let isWatching = false;

const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

// The fields that say what the text is, and where it came from.
export const about = ({ value, dataset: { label, repaired } }) => ({ text: value, label, repaired });

// `resume` is called whenever the server answers again after it was gone.
export const whenBack = (resume) => waiting.push(resume);

async function watchForServer() {
  if (isWatching) return;
  isWatching = true;
  do await pause(2);
  while (!(await fetch("health").catch(() => null))?.ok);
  isWatching = false;
  for (const resume of waiting) resume();
}

// The reply, or null if there is none. A busy server is asked again for as long as `isWanted`.
export async function ask(route, fields, isWanted = () => true, signal = null) {
  const body = new URLSearchParams(fields);
  while (isWanted()) {
    const reply = await fetch(`editor/${route}`, { method: "POST", body, signal }).catch(() => null);
    if (!reply || FROM_A_PROXY.includes(reply.status)) watchForServer();
    if (reply?.status !== BUSY) return reply?.ok ? reply : null;
    await pause(Number(reply.headers.get("Retry-After")) || 5);
  }
  return null;
}

// Asks now, and after each pause in typing. `show` gets the reply's body, or null if that failed.
// A reply about a text that has since changed is dropped.
export function follow(text, route, milliseconds, show) {
  const start = whenIdle(text, milliseconds, async (isLatest) => {
    const reply = await ask(route, about(text), isLatest);
    const body = reply && (await reply.text().catch(() => null));
    if (isLatest()) show(body);
  });
  whenBack(start);
  start();
}

// For markup that the server has rendered, and so escaped.
export const parsed = (markup) => document.createRange().createContextualFragment(markup);
