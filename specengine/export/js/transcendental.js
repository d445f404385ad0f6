// Roots, powers, logarithms and angles. Series are summed in fixed point, with so many `bits`.

const NEGATIVE_ROOT = "a root of a negative number";

/** @param {Ratio} x @param {bigint} bits */
const toFixedPoint = (x, bits) => (x.top << bits) / x.bottom;

/**
 * The calculation is handed its operands to ten digits more, and works to twenty more than that.
 * @param {(bits: bigint, ...operands: Ratio[]) => Ratio} calculation
 * @param {number} digits @param {Ratio[]} operands
 */
function irrational(calculation, digits, ...operands) {
  const bits = BigInt(Math.ceil((digits + 30) * 3.33));
  const found = calculation(bits, ...operands.map((x) => toFigures(x, digits + 10)));
  const result = toFigures(found, digits + 10);
  if (decade(result) > 300) throw new Undefined(TOO_LARGE);
  if (!result.top || decade(result) < -3000) throw new Undefined(TOO_SMALL);
  return approximate(result, digits);
}

/**
 * From 1/2 to 2, and as precise close to 1 as elsewhere.
 * @param {bigint} bits @param {Ratio} x
 */
function logNearOne(bits, x) {
  const z = over(minus(x, ONE), plus(x, ONE));
  const square = toFixedPoint(times(z, z), bits);
  let total = 0n;
  for (let term = 1n << bits, odd = 1n; term; term = (term * square) >> bits, odd += 2n) {
    total += term / odd;
  }
  return times(z, new Ratio(2n * total, 1n << bits));
}

/** @param {bigint} bits @param {Ratio} x */
function naturalLog(bits, x) {
  const twos = binaryOrder(x);
  const isNearOne = compare(x, integer(2)) <= 0 && compare(plus(x, x), ONE) >= 0;
  if (isNearOne) return logNearOne(bits, x);
  const rest = logNearOne(bits, shifted(x, 2n, -twos));
  return plus(rest, times(integer(twos), logNearOne(bits, integer(2))));
}

/** @param {bigint} bits @param {Ratio} x */
function exponential(bits, x) {
  if (compare(x, integer(700)) > 0) throw new Undefined(TOO_LARGE);
  if (compare(x, integer(-7000)) < 0) throw new Undefined(TOO_SMALL);
  const twos = Math.trunc(toDouble(x) / Math.LN2);
  const taken = twos ? times(integer(twos), logNearOne(bits, integer(2))) : ZERO;
  const rest = toFixedPoint(minus(x, taken), bits);
  let total = 0n;
  for (let term = 1n << bits, n = 1n; term; term = (term * rest) / (n << bits), n += 1n) {
    total += term;
  }
  return shifted(new Ratio(total), 2n, twos - Number(bits));
}

/** @param {bigint} bits @param {Ratio} x */
function squareRoot(bits, x) {
  return new Ratio(integerRoot((x.top * x.bottom) << (2n * bits), 2n), x.bottom << bits);
}

/** @param {Ratio} x */
function _sqrt(x) {
  if (x.top < 0n) throw new Undefined(NEGATIVE_ROOT);
  return exactRoot(x, 2n) ?? irrational(squareRoot, digitsOf([x]), x);
}

/** @param {bigint} bits @param {Ratio} x @param {Ratio} y */
const realPower = (bits, x, y) => exponential(bits, times(y, naturalLog(bits, x)));

/** @param {Ratio} x @param {Ratio} y */
function _power(x, y) {
  if (side(y, checked(_floor, y)) && x.top < 0n) throw new Undefined(NEGATIVE_ROOT);
  if (!x.top && y.top < 0n) throw new Undefined(ZERO_DIVISOR);
  if (!x.top) return y.top ? ZERO : ONE;
  const size = BigInt(Math.max(bitLength(x.top), bitLength(x.bottom)) - 1);
  if (size * magnitude(y.top) <= BigInt(MOST_BITS) * y.bottom) {
    const root = exactRoot(_abs(x), y.bottom);
    if (root) return raised(x.top < 0n ? _negative(root) : root, y.top);
  }
  const result = irrational(realPower, digitsOf([x, y]), _abs(x), y);
  return x.top < 0n && y.top % 2n ? inexact(_negative(result), result.digits) : result;
}

/** @param {Ratio} x */
const _exp = (x) => irrational(exponential, digitsAcross(-order(x)), x);

/** @param {(bits: bigint, x: Ratio) => Ratio} calculation @param {Ratio} x */
function logarithm(calculation, x) {
  if (x.top <= 0n) throw new Undefined("a logarithm of zero or a negative number");
  if (!compare(x, ONE)) return ZERO;
  // The digits that told the value from 1 are the leading zeros of its logarithm.
  return approximate(irrational(calculation, x.digits || digitsAcross(-order(minus(x, ONE))), x));
}

/** @param {Ratio} x */
const _ln = (x) => logarithm(naturalLog, x);

/** @param {bigint} bits @param {Ratio} x */
const commonLog = (bits, x) => over(naturalLog(bits, x), naturalLog(bits, integer(10)));

/** @param {Ratio} x */
const _log10 = (x) => logarithm(commonLog, x);

const ANGLE_BITS = 360n;

/**
 * In radians, of 0 to 1, by Euler's series.
 * @param {Ratio} x
 */
function arcTangent(x) {
  const first = over(x, plus(ONE, times(x, x)));
  const step = toFixedPoint(times(x, first), ANGLE_BITS);
  let total = 0n;
  for (let term = 1n << ANGLE_BITS, even = 2n; term; even += 2n) {
    total += term;
    term = ((term * step * even) >> ANGLE_BITS) / (even + 1n);
  }
  return times(first, new Ratio(total, 1n << ANGLE_BITS));
}

const PI = times(integer(4), arcTangent(ONE));

/**
 * In degrees, in which the usual angles are exact.
 * @param {Ratio} angle
 */
function _sin(angle) {
  // From the nearest half turn, so that a sine close to 0 keeps its digits.
  const halfTurns = toWhole(over(angle, integer(180)));
  const beyond = _subtract(angle, new Ratio(180n * halfTurns));
  const rest = times(beyond, integer(halfTurns % 2n ? -1 : 1));
  if (rest.bottom === 1n && [0n, 30n, 90n].includes(magnitude(rest.top))) {
    return over(rest, integer(magnitude(rest.top) < 90n ? 60 : 90));
  }
  const x = times(over(rest, integer(180)), PI);
  const square = toFixedPoint(times(x, x), ANGLE_BITS);
  let total = 0n;
  for (let term = 1n << ANGLE_BITS, even = 2n; term; even += 2n) {
    total += term;
    term = (-term * square) / ((even * (even + 1n)) << ANGLE_BITS);
  }
  return approximate(times(x, new Ratio(total, 1n << ANGLE_BITS)));
}

/** @param {Ratio} angle */
const _cos = (angle) => _sin(_subtract(integer(90), angle));

/** @param {Ratio} angle */
function _tan(angle) {
  const cosine = _cos(angle);
  if (!cosine.top) throw new Undefined("the tangent of a right angle");
  const result = over(_sin(angle), cosine);
  return angle.bottom === 1n && angle.top % 45n === 0n ? result : approximate(result);
}

/** @param {Ratio} y @param {Ratio} x */
function _atan2(y, x) {
  if (!x.top && !y.top) throw new Undefined("the direction of a point at the origin");
  const steepness = compare(_abs(y), _abs(x));
  let radians = arcTangent(_abs(steepness > 0 ? over(x, y) : over(y, x)));
  if (steepness > 0) radians = minus(over(PI, integer(2)), radians);
  if (x.top < 0n) radians = minus(PI, radians);
  const halfTurn = integer(y.top < 0n ? -180 : 180);
  const angle = approximate(over(times(radians, halfTurn), approximate(PI)));
  return x.top && y.top && steepness ? angle : new Ratio(angle.top, angle.bottom);
}

/** @param {Ratio} x */
const _atan = (x) => _atan2(x, ONE);

/** @param {Ratio} x */
function otherSide(x) {
  if (side(checked(_abs, x), ONE) > 0) throw new Undefined("a sine or cosine beyond 1");
  return _sqrt(times(_subtract(ONE, x), _add(ONE, x)));
}

/** @param {Ratio} x */
const isHalf = (x) => magnitude(x.top) === 1n && x.bottom === 2n;

/** @param {Ratio} x */
const _asin = (x) => (isHalf(x) ? new Ratio(30n * x.top) : _atan2(x, otherSide(x)));

/** @param {Ratio} x */
const _acos = (x) => (isHalf(x) ? new Ratio(90n - 30n * x.top) : _atan2(otherSide(x), x));
