// Asking the server about the text.
import { whenIdle } from "../idle.js";

const BUSY = 503;

// The reply, or null if there is none. A busy server is asked again for as long as `isWanted`.
export async function ask(route, fields, isWanted = () => true) {
  const body = new URLSearchParams(fields);
  while (isWanted()) {
    const reply = await fetch(`editor/${route}`, { method: "POST", body }).catch(() => null);
    if (reply?.status !== BUSY) return reply?.ok ? reply : null;
    const seconds = Number(reply.headers.get("Retry-After")) || 5;
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
  return null;
}

// Asks now, and after each pause in typing. `show` gets the reply's body, or null if that failed.
// A reply about a text that has since changed is dropped.
export function follow(text, route, milliseconds, show) {
  const start = whenIdle(text, milliseconds, async (isLatest) => {
    const reply = await ask(route, { text: text.value }, isLatest);
    const body = reply && (await reply.text().catch(() => null));
    if (isLatest()) show(body);
  });
  start();
}

// For markup that the server has rendered, and so escaped.
export const parsed = (markup) => document.createRange().createContextualFragment(markup);
