// Exact rationals, and their decimals and doubles.

class Ratio {
  /**
   * In lowest terms. A value that is irrational, or too long to keep, holds to so many `digits`.
   * @param {bigint} top @param {bigint} bottom
   */
  constructor(top, bottom = 1n, digits = 0) {
    this.top = top;
    this.bottom = bottom;
    this.digits = digits;
  }
}

const ZERO = new Ratio(0n);

const ONE = new Ratio(1n);

/** @param {bigint} number */
const magnitude = (number) => (number < 0n ? -number : number);

/** @param {bigint} number */
function bitLength(number) {
  const hex = magnitude(number).toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex.charAt(0), 16));
}

/** @param {bigint} top @param {bigint} bottom */
function reduced(top, bottom) {
  let [divisor, rest] = [magnitude(top), magnitude(bottom)];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  if (bottom < 0n) divisor = -divisor;
  return new Ratio(top / divisor, bottom / divisor);
}

/** @param {number} number */
const integer = (number) => new Ratio(BigInt(number));

/** @param {Ratio} x */
const wholePart = (x) => Number(x.top / x.bottom);

/** @param {Ratio} x @param {Ratio} y */
const plus = (x, y) => reduced(x.top * y.bottom + y.top * x.bottom, x.bottom * y.bottom);

/** @param {Ratio} x @param {Ratio} y */
const minus = (x, y) => reduced(x.top * y.bottom - y.top * x.bottom, x.bottom * y.bottom);

/** @param {Ratio} x @param {Ratio} y */
const times = (x, y) => reduced(x.top * y.top, x.bottom * y.bottom);

/** @param {Ratio} x @param {Ratio} y */
const over = (x, y) => reduced(x.top * y.bottom, x.bottom * y.top);

/** @param {Ratio} x @param {bigint} power */
function raised(x, power) {
  const base = power < 0n ? over(ONE, x) : x;
  return new Ratio(base.top ** magnitude(power), base.bottom ** magnitude(power));
}

/**
 * The sign of x - y.
 * @param {Ratio} x @param {Ratio} y
 */
function compare(x, y) {
  const difference = x.top * y.bottom - y.top * x.bottom;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/**
 * Its power of two, give or take one.
 * @param {Ratio} x
 */
const binaryOrder = (x) => bitLength(x.top) - bitLength(x.bottom);

/**
 * Its power of ten, give or take one.
 * @param {Ratio} x
 */
const order = (x) => Math.trunc(binaryOrder(x) * 0.3010299956639812);

/**
 * Not in lowest terms.
 * @param {Ratio} x @param {bigint} base @param {number} power
 */
function shifted(x, base, power) {
  const scale = base ** BigInt(Math.abs(power));
  return power < 0 ? new Ratio(x.top, x.bottom * scale) : new Ratio(x.top * scale, x.bottom);
}

/** @param {Ratio} x */
const isBelowOne = (x) => magnitude(x.top) < x.bottom;

/**
 * The power of ten of its first digit.
 * @param {Ratio} x
 */
function decade(x) {
  if (!x.top) return 0;
  let power = order(x) + 1;
  while (isBelowOne(shifted(x, 10n, -power))) power -= 1;
  return power;
}

/**
 * Up is away from zero.
 * @param {Ratio} x @param {string} mode
 */
function toWhole(x, mode = "half_even") {
  const below = magnitude(x.top) / x.bottom;
  const twice = 2n * (magnitude(x.top) % x.bottom);
  let isUp = twice > x.bottom || (twice === x.bottom && (mode === "half_up" || below % 2n === 1n));
  if (mode === "up" || mode === "down") isUp = mode === "up" && twice > 0n;
  return (isUp ? below + 1n : below) * (x.top < 0n ? -1n : 1n);
}

/** @param {bigint} number @param {number} power */
function timesTenTo(number, power) {
  const { top, bottom } = shifted(new Ratio(number), 10n, power);
  return reduced(top, bottom);
}

/** @param {Ratio} x @param {number} places */
function toPlaces(x, places, mode = "half_even") {
  return timesTenTo(toWhole(shifted(x, 10n, places), mode), -places);
}

/** @param {Ratio} x @param {number} figures */
const toFigures = (x, figures, mode = "half_even") => toPlaces(x, figures - 1 - decade(x), mode);

/** @param {Ratio} x @param {Ratio} step @param {string} mode */
const toMultiple = (x, step, mode) => times(new Ratio(toWhole(over(x, step), mode)), step);

/**
 * The value of text that is known to be a decimal.
 * @param {string} text
 */
function decimal(text) {
  const [digits = "", exponent = "0"] = text.toLowerCase().split("e");
  const [before = "", after = ""] = digits.split(".");
  return timesTenTo(BigInt(before + after), Number(exponent) - after.length);
}

/** @param {Ratio} x @param {number} places */
function fixedText(x, places) {
  const shown = Math.max(places, 0);
  const scaled = toWhole(shifted(x, 10n, shown));
  const digits = String(magnitude(scaled)).padStart(shown + 1, "0");
  const text = shown ? `${digits.slice(0, -shown)}.${digits.slice(-shown)}` : digits;
  return scaled < 0n ? `-${text}` : text;
}

/**
 * The nearest double. Dividing two doubles would round three times.
 * @param {Ratio} x
 */
function toDouble(x) {
  if (!x.top) return 0;
  const power = binaryOrder(x) - Number(isBelowOne(shifted(x, 2n, -binaryOrder(x))));
  if (power > 1023) throw new RangeError("a result is too large for a number");
  const last = Math.max(power - 52, -1074);
  const bits = new DataView(new ArrayBuffer(8));
  // The leading bit of the significand adds the 1 that the exponent lacks.
  bits.setBigUint64(0, (BigInt(last + 1074) << 52n) + magnitude(toWhole(shifted(x, 2n, -last))));
  return x.top < 0n ? -bits.getFloat64(0) : bits.getFloat64(0);
}

/**
 * Rounded down.
 * @param {bigint} number @param {bigint} degree
 */
function integerRoot(number, degree) {
  if (number < 2n || degree === 1n) return number;
  let root = 1n << (BigInt(bitLength(number)) / degree + 1n);
  for (;;) {
    const closer = ((degree - 1n) * root + number / root ** (degree - 1n)) / degree;
    if (closer >= root) return root;
    root = closer;
  }
}

/**
 * Null unless it is rational.
 * @param {Ratio} x @param {bigint} degree
 */
function exactRoot(x, degree) {
  /** @param {bigint} part */
  const rootOf = (part) => {
    if (part < 2n) return part;
    if (degree >= bitLength(part)) return null;
    const root = integerRoot(part, degree);
    return root ** degree === part ? root : null;
  };
  const [top, bottom] = [rootOf(x.top), rootOf(x.bottom)];
  return top === null || bottom === null ? null : new Ratio(top, bottom);
}
