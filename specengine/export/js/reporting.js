// What a method says of one sample.

/** @typedef {{mode: string, step?: Ratio, places?: number, figures?: number}} Rounding */

/**
 * @typedef {object} MethodRecord
 * @property {string} label
 * @property {string} fingerprint
 * @property {boolean} draft
 * @property {InputRecord[]} inputs
 * @property {{name: string, unit: string, rounding?: Rounding}[]} outputs
 * @property {{code: string, subject: string, message: string, said?: string}[]} rules
 */

/**
 * The value, or the Fault of one of its points.
 * @param {Value} value @returns {Value}
 */
const whole = (value) => (Array.isArray(value) && gapIn(value)) || value;

/** @param {Value} value @returns {any} */
function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Ratio ? toDouble(value) : value;
}

/** @param {number} number */
function shortestText(number) {
  if (!number) return Object.is(number, -0) ? "-0" : "0";
  const isPlain = Math.abs(number) >= 1e-5 && Math.abs(number) < 1e16;
  return isPlain ? String(number) : number.toExponential();
}

/** @param {Value} value @param {Rounding} [rounding] @returns {string} */
function asReported(value, rounding) {
  if (Array.isArray(value)) return `[${value.map((x) => asReported(x, rounding)).join(", ")}]`;
  if (!(value instanceof Ratio)) return String(value);
  if (!rounding) return shortestText(toDouble(value));
  const { mode, step, places = 0, figures = 0 } = rounding;
  if (step) return fixedText(toMultiple(value, step, mode), places);
  const rounded = toFigures(value, figures, mode);
  return fixedText(rounded, figures - 1 - decade(rounded));
}

/**
 * @param {MethodRecord} method @param {unknown} inputs
 * @param {(sample: Value[]) => {results: Value[], verdicts: Value[]}} calculation
 * @returns {any}
 */
function reportOn(method, calculation, inputs) {
  const start = { method: method.label, fingerprint: method.fingerprint, draft: method.draft };
  /** @param {{code: string, subject: string, message: string, said?: string}} refusal */
  const refused = ({ code, subject, message, said = message }) => ({
    ...start,
    ...{ status: "refused", values: {}, reported: {}, units: {}, warnings: [] },
    notes: [{ code, subject, status: "refused", message: said }],
    ...{ missing: {}, reason: message, code, subject },
  });
  const { sample, problems } = readSample(method.label, method.inputs, inputs);
  if (problems[0]) {
    return refused({ ...problems[0], message: problems.map((one) => one.message).join("; ") });
  }
  const { results, verdicts } = calculation(sample);
  const failed = method.rules.filter((_, at) => verdicts[at] === false);
  // An author's message says more than a division by zero does, so it comes first.
  const broken = failed.find((rule) => rule.code !== "advice");
  if (broken) return refused(broken);
  const outputs = method.outputs.map((output, at) => ({ ...output, value: whole(results[at]) }));
  const fault = [...outputs.map((one) => one.value), ...verdicts].find((x) => x instanceof Fault);
  if (fault) return refused({ code: "no-value", subject: "", message: fault.message });
  const names = method.inputs.map((item) => item.name);
  /** @param {string[]} lacking */
  const inOrder = (lacking) => [
    ...names.filter((name) => lacking.includes(name)),
    ...lacking.filter((name) => !names.includes(name)).sort(),
  ];
  const known = outputs.filter(({ value }) => !(value instanceof Absent));
  const absent = outputs.filter(({ value }) => value instanceof Absent);
  const lacks = [...new Set(absent.flatMap(({ value }) => inOrder(value.inputs)))];
  const notes = failed.map(({ code, subject, message, said = message }) => {
    return { code, subject, status: "warning", message: said };
  });
  const warnings = [...new Set(notes.map((note) => note.message))];
  if (lacks[0]) {
    const message = `no value for ${lacks.join(", ")}`;
    notes.unshift({ code: "missing-input", subject: lacks[0], status: "incomplete", message });
  }
  return {
    ...start,
    status: notes[0]?.status ?? "ok",
    values: Object.fromEntries(known.map((one) => [one.name, plain(one.value)])),
    reported: Object.fromEntries(known.map((x) => [x.name, asReported(x.value, x.rounding)])),
    units: Object.fromEntries(known.map((one) => [one.name, one.unit])),
    warnings,
    notes,
    missing: Object.fromEntries(absent.map((one) => [one.name, inOrder(one.value.inputs)])),
    reason: null,
  };
}
