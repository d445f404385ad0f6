// What a caller gives for an input, to an exact value.

/**
 * @typedef {object} InputRecord
 * @property {string} name
 * @property {string} kind
 * @property {string[]} [choices]
 * @property {Ratio} [low]
 * @property {Ratio} [high]
 * @property {string} [range] In words.
 * @property {boolean} [series]
 * @property {boolean} [increasing]
 */

class Refused extends Error {
  /** @param {string} message */
  constructor(message, code = "unreadable") {
    super(message);
    this.code = code;
  }
}

/**
 * Of what specengine takes for space, which is not quite what trim does.
 * @param {string} text
 */
function stripped(text) {
  const isText = /[^\p{White_Space}\x1c-\x1f]/u;
  const start = text.search(isText);
  let end = text.length;
  while (end && !isText.test(text.charAt(end - 1))) end -= 1;
  return text.slice(start, end);
}

/** @param {unknown} given */
function isBlank(given) {
  return given === null || given === undefined || (typeof given === "string" && !stripped(given));
}

/**
 * Unicode's case folding, in which a dotless i stays apart.
 * @param {string} text
 */
function folded(text) {
  return text.replace(/[^\u0131]/gu, (letter) => letter.toLowerCase().toUpperCase().toLowerCase());
}

/** @param {string} name @param {string[] | undefined} choices @param {unknown} given */
function readWord(name, choices, given) {
  const word = typeof given === "object" ? null : folded(stripped(String(given)));
  if (choices) {
    const choice = choices.filter((known) => folded(known) === word).pop();
    if (choice !== undefined) return choice;
  } else if (word && /^(true|yes|y|1|false|no|n|0)$/.test(word)) {
    return /^[ty1]/.test(word);
  }
  throw new Refused(`${name} is not one of ${choices?.join(", ") ?? "true, false"}`);
}

/** @param {string} text */
function hintFor(text) {
  if (/^\s*\d+:\d/.test(text)) return " (give the time that has elapsed, as in 5 min)";
  if (/\d[, ]\d/.test(text)) return " (write it as 1234.5)";
  const hasMore = /^\s*[-+\u2212]?[\d.]+\s*[^\d\s.,]/.test(text);
  return hasMore ? " (give the number alone, in the method's unit and on its basis)" : "";
}

/** @param {string} name @param {string} given */
function readDecimal(name, given) {
  const text = stripped(given).replace(/\u2212/g, "-");
  const match = /^[+-]?(?=\.?\d)\d*(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text);
  if (!match) {
    const start = Array.from(given).slice(0, 40).join("");
    throw new Refused(`${name} is \`${start}\`, which is not a number${hintFor(given)}`);
  }
  if (text.length > 100) throw new Refused(`${name} has more than 100 digits`);
  const exponent = Number(match[2] ?? 0);
  if (Math.abs(exponent) <= 600) {
    const value = decimal(text);
    const power = value.top ? decade(value) : exponent - (match[1] ?? "").length;
    if (Math.abs(power) <= 300) return value;
  }
  throw new Refused(`${name} is outside 1e-300 to 1e300`);
}

/** @param {string} name @param {InputRecord} item @param {unknown} given @returns {Value} */
function readPoint(name, item, given) {
  if (item.kind !== "number") return readWord(name, item.choices, given);
  if (typeof given === "string") return readDecimal(name, given);
  if (typeof given === "number") {
    // Its text is its shortest decimal, which is what was typed.
    if (Number.isFinite(given)) return decimal(String(given));
    throw new Refused(`${name} is not a finite number`);
  }
  if (typeof given === "bigint") {
    if (magnitude(given) < 10n * LARGEST) return new Ratio(given);
    throw new Refused(`${name} is beyond 1e300`);
  }
  const kind = typeof given === "boolean" ? "bool" : Array.isArray(given) ? "list" : "dict";
  throw new Refused(`${name} is a ${kind}, not a number`);
}

/** @param {string} name @param {InputRecord} item @param {Value} value */
function checkRange(name, { low, high, range }, value) {
  if ((low && compare(value, low) < 0) || (high && compare(value, high) > 0)) {
    throw new Refused(`${name} is outside its range (${range})`, "out-of-range");
  }
}

/** @param {InputRecord} item @param {unknown} given @returns {Value} */
function readInput(item, given) {
  const { name } = item;
  if (isBlank(given)) return new Absent(name);
  if (!item.series) {
    const value = readPoint(name, item, given);
    checkRange(name, item, value);
    return value;
  }
  if (!Array.isArray(given) && !(given instanceof Float64Array)) {
    throw new Refused(`${name} is a series, such as [1, 2, 3]`);
  }
  const cells = Array.from(given);
  const gap = cells.findIndex(isBlank);
  if (gap >= 0) throw new Refused(`${name} has a gap at point ${gap + 1}`);
  const points = cells.map((cell, at) => readPoint(`${name} at point ${at + 1}`, item, cell));
  points.forEach((point, at) => {
    if (item.increasing && at && compare(point, points[at - 1]) <= 0) {
      throw new Refused(`${name} does not increase at point ${at + 1}`, "out-of-range");
    }
    checkRange(`${name} at point ${at + 1}`, item, point);
  });
  return points;
}

/** @param {string} label @param {InputRecord[]} items @param {any} inputs */
function readSample(label, items, inputs) {
  // The entries of a Map or a FormData would all be taken as absent.
  if (Object.prototype.toString.call(inputs) !== "[object Object]") {
    throw new TypeError(`${label} takes its inputs as an object, by name`);
  }
  const [names, own] = [items.map((item) => item.name), Object.keys(inputs)];
  for (const name of own.filter((key) => !names.includes(key))) {
    throw new TypeError(`${label} has no input \`${name}\`; it has ${names.join(", ") || "none"}`);
  }
  /** @type {{message: string, code: string, subject: string}[]} */
  const problems = [];
  const sample = items.map((item) => {
    const isBuiltIn = item.name in Object.prototype && !own.includes(item.name);
    try {
      return readInput(item, isBuiltIn ? undefined : inputs[item.name]);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      problems.push({ message: error.message, code: error.code, subject: item.name });
    }
  });
  return { sample, problems };
}
