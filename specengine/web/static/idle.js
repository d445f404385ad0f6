// Runs `work` once typing pauses, one run at a time, and always once more after the last keystroke.
export function whenIdle(element, milliseconds, work) {
  let timer;
  let queue = Promise.resolve();
  let latest = 0;
  const start = () => {
    const turn = ++latest;
    queue = queue.then(() => turn === latest && work(() => turn === latest)).catch(console.error);
  };
  element.addEventListener("input", () => {
    latest++;
    clearTimeout(timer);
    timer = setTimeout(start, milliseconds);
  });
  return start;
}
