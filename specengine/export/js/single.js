// Single values: absences and faults, the noise of inexact numbers, and the rational functions.

/** @typedef {any} Value A Ratio, a boolean, a choice, an Absent, a Fault, or an array of them. */

/** Stands for a value that lacks these inputs. It outranks a Fault. */
class Absent {
  /** @param {string[]} inputs */
  constructor(...inputs) {
    this.inputs = inputs;
  }
}

/** A value that does not exist. It refuses the sample if a result or a rule meets it. */
class Fault {
  /** @param {string} message */
  constructor(message, lacksPlace = false) {
    this.message = message;
    this.lacksPlace = lacksPlace;
  }
}

/** The operation has no value. The message reads on with "in" and a name. */
class Undefined extends Error {}

/**
 * Says where the new faults in a value arose.
 * @type {(name: string, value: Value) => Value}
 */
function within(name, value) {
  if (Array.isArray(value)) return value.map((point) => within(name, point));
  const isNew = value instanceof Fault && value.lacksPlace;
  return isNew ? new Fault(`${value.message} in ${name}`) : value;
}

/** @param {Value[]} values @returns {Absent | Fault | undefined} */
function gapIn(values) {
  const absent = values.filter((value) => value instanceof Absent);
  if (absent.length) return new Absent(...new Set(absent.flatMap((value) => value.inputs)));
  return values.find((value) => value instanceof Fault);
}

/** @param {() => Value} calculation @returns {Value} */
function attempt(calculation) {
  try {
    return calculation();
  } catch (error) {
    if (error instanceof Undefined) return new Fault(error.message, true);
    throw error;
  }
}

/** @param {(...operands: Value[]) => Value} operation @param {Value[]} operands @returns {Value} */
function apply(operation, ...operands) {
  return gapIn(operands) ?? attempt(() => checked(operation, ...operands));
}

/** @param {(...operands: Value[]) => Value} operation @param {Value[]} operands @returns {Value} */
function checked(operation, ...operands) {
  const result = operation(...operands);
  return result instanceof Ratio ? asSureAs(result, operands) : result;
}

/** @param {boolean} deciding @param {Value} x @param {Value} y @returns {Value} */
function logic(deciding, x, y) {
  if (x === deciding || x instanceof Fault) return x;
  return y === deciding || !(x instanceof Absent) ? y : gapIn([x, y]);
}

/** @param {Value} x @param {Value} y */
const _and = (x, y) => logic(false, x, y);

/** @param {Value} x @param {Value} y */
const _or = (x, y) => logic(true, x, y);

/** @param {Value} x @returns {Value} */
const _given = (x) => (x instanceof Fault ? x : !(x instanceof Absent));

/** @param {Value} x @param {Value} y @returns {Value} */
const _default = (x, y) => (x instanceof Absent && !(y instanceof Absent) ? y : x);

/**
 * Each condition and its result, and then what holds otherwise.
 * @param {Value[]} parts
 */
function cases(...parts) {
  let at = 0;
  while (at < parts.length - 1 && parts[at] === false) at += 2;
  return at < parts.length - 1 && parts[at] === true ? parts[at + 1] : parts[at];
}

const DIGITS = 80;

const MOST_BITS = 20000;

const LARGEST = 10n ** 300n;

const TOO_LARGE = "a value beyond 1e300";

const TOO_SMALL = "a value closer to zero than 1e-3000";

const ZERO_DIVISOR = "division by zero";

/** @param {Ratio} x @param {number} digits */
const inexact = (x, digits) => new Ratio(x.top, x.bottom, digits);

/**
 * Those of the least precise.
 * @param {Value[]} operands
 */
function digitsOf(operands) {
  const known = operands.filter((x) => x.digits).map((x) => x.digits);
  return known.length ? known.reduce((x, y) => Math.min(x, y)) : DIGITS;
}

/**
 * A term that is far smaller than its sum is given digits of its own.
 * @param {number} gap
 */
const digitsAcross = (gap) => (gap >= 10 ? Math.min(DIGITS + gap, 4000) : DIGITS);

/**
 * Whether it is lost in the last digits of x.
 * @param {Ratio} small @param {Ratio} x
 */
function isNoise(small, x, digits = x.digits) {
  if (!digits) return false;
  const scaled = magnitude(small.top) * x.bottom * 10n ** BigInt(digits - 15);
  return scaled <= magnitude(x.top) * small.bottom;
}

/**
 * Kept to a workable size, and inexact if an operand is.
 * @param {Ratio} x @param {Value[]} from
 */
function asSureAs(x, from) {
  if (magnitude(x.top) > LARGEST * x.bottom) throw new Undefined(TOO_LARGE);
  const isKept = bitLength(x.bottom) <= MOST_BITS && !from.some((operand) => operand.digits);
  return isKept ? x : approximate(x, x.digits || digitsOf(from));
}

/**
 * Drops the noise in the last digits, so that a root's square is whole.
 * @param {Ratio} x
 */
function approximate(x, digits = DIGITS) {
  const long = toFigures(x, digits);
  const power = decade(long);
  if (power < -3000) throw new Undefined(TOO_SMALL);
  // Nothing but a long run of zeros or nines can stand between a short value and its noise.
  if (!/0{20}|9{20}/.test(fixedText(long, digits - 1 - power))) return inexact(long, digits);
  const short = toFigures(x, DIGITS / 2);
  return inexact(isNoise(minus(x, short), x, digits) ? short : long, digits);
}

/**
 * A sum is as precise as its inexact terms, and is 0 if only their noise is left.
 * @param {Ratio} total @param {Ratio[]} terms
 */
function settled(total, ...terms) {
  const noisy = terms.filter((term) => term.digits && term.top);
  if (!noisy.length) return total;
  if (noisy.some((term) => isNoise(total, term))) return ZERO;
  const gaps = noisy.map((term) => order(total) - order(term) + term.digits - DIGITS);
  return inexact(total, digitsAcross(Math.min(...gaps)));
}

/**
 * The sign of x - y, or 0 if that is only noise.
 * @param {Ratio} x @param {Ratio} y
 */
function side(x, y) {
  if (!x.digits && !y.digits) return compare(x, y);
  const difference = minus(x, y);
  return isNoise(difference, x) || isNoise(difference, y) ? 0 : compare(x, y);
}

/** @param {Ratio} x @param {Ratio} y */
const _add = (x, y) => settled(plus(x, y), x, y);

/** @param {Ratio} x @param {Ratio} y */
const _subtract = (x, y) => settled(minus(x, y), x, y);

/** @param {Ratio} x @param {Ratio} y */
const _multiply = (x, y) => times(x, y);

/** @param {Ratio} x @param {Ratio} y */
function _divide(x, y) {
  if (!y.top) throw new Undefined(ZERO_DIVISOR);
  return over(x, y);
}

/** @param {Ratio} x */
const _negative = (x) => new Ratio(-x.top, x.bottom);

/** @param {Ratio} x */
const _abs = (x) => new Ratio(magnitude(x.top), x.bottom);

/** @param {Ratio} x @param {Ratio} factor @param {Ratio} offset */
const _convert = (x, factor, offset) => plus(times(x, factor), offset);

/** @param {Ratio} x @param {Ratio} y */
const _below = (x, y) => side(x, y) < 0;

/** @param {Ratio} x @param {Ratio} y */
const _at_most = (x, y) => side(x, y) <= 0;

/** @param {Ratio} x @param {Ratio} y */
const _above = (x, y) => side(x, y) > 0;

/** @param {Ratio} x @param {Ratio} y */
const _at_least = (x, y) => side(x, y) >= 0;

/** @param {Value} x @param {Value} y */
const _equal = (x, y) => (x instanceof Ratio && y instanceof Ratio ? !side(x, y) : x === y);

/** @param {Value} x @param {Value} y */
const _unequal = (x, y) => !_equal(x, y);

/** @param {boolean} x */
const _not = (x) => !x;

/** @param {Ratio} x @param {Ratio} y */
const lesser = (x, y) => (compare(y, x) < 0 ? y : x);

/** @param {Ratio} x @param {Ratio} y */
const greater = (x, y) => (compare(y, x) > 0 ? y : x);

/** @param {Ratio[]} operands */
const _min = (...operands) => operands.reduce(lesser);

/** @param {Ratio[]} operands */
const _max = (...operands) => operands.reduce(greater);

/** @param {Ratio} x */
const _floor = (x) => new Ratio(toWhole(x, x.top < 0n ? "up" : "down"));

/** @param {Ratio} x */
const _ceil = (x) => new Ratio(toWhole(x, x.top < 0n ? "down" : "up"));

/** @param {Ratio} x */
const _trunc = (x) => new Ratio(toWhole(x, "down"));

/** @type {(mode: string) => (x: Ratio, places?: Ratio) => Ratio} */
const _round = (mode) => (x, places = ZERO) => toPlaces(x, wholePart(places), mode);

/** @type {(mode: string) => (x: Ratio, step: Ratio) => Ratio} */
const _round_to = (mode) => (x, step) => toMultiple(x, step, mode);

/** @type {(mode: string) => (x: Ratio, figures: Ratio) => Ratio} */
const _round_figures = (mode) => (x, figures) => toFigures(x, wholePart(figures), mode);
