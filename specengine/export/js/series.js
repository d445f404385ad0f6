// Series: operations point by point, and the functions of whole series.

/** @typedef {Value[]} Series */

/** @param {Series[]} series */
function sameLength(...series) {
  const [length = 0, other] = new Set(series.map((points) => points.length));
  if (other === undefined) return length;
  throw new Undefined(`series of unequal length (${length} and ${other} points)`);
}

/** @param {number | bigint} fewest @param {Series[]} series */
function enough(fewest, ...series) {
  const length = sameLength(...series);
  if (length >= fewest) return;
  throw new Undefined(`too few points (${length}, where ${fewest} are needed)`);
}

/** @param {(...points: Value[]) => Value} operation @param {Value[]} operands @returns {Value} */
function each(operation, ...operands) {
  const series = operands.filter(Array.isArray);
  if (!series.length) return operation(...operands);
  return attempt(() => {
    const points = Array.from({ length: sameLength(...series) }, (_, at) =>
      operation(...operands.map((x) => (Array.isArray(x) ? x[at] : x))),
    );
    const gap = gapIn(points.length ? points : operands);
    return gap instanceof Absent || (gap && !points.length) ? gap : points;
  });
}

/** @param {(...points: Value[]) => Value} operation @param {Value[]} operands */
function applyEach(operation, ...operands) {
  return each((...points) => apply(operation, ...points), ...operands);
}

/** @param {Value} x @param {Value} y */
const andEach = (x, y) => (x === false ? x : each(_and, x, y));

/** @param {Value} x @param {Value} y */
const orEach = (x, y) => (x === true ? x : each(_or, x, y));

/**
 * A condition that turns out to be one value picks a whole result.
 * @param {Value[]} parts
 */
function casesEach(...parts) {
  while (parts.length > 1 && parts[0] === false) parts = parts.slice(2);
  return parts.length > 1 && Array.isArray(parts[0]) ? each(cases, ...parts) : cases(...parts);
}

/**
 * A single condition can decide an `or` or an `and` for a series that is absent.
 * @param {(...operands: Value[]) => Value} operation @param {Value[]} operands @returns {Value}
 */
function applyToSeries(operation, ...operands) {
  if (!operands.some((x) => typeof x === "boolean")) return apply(operation, ...operands);
  return gapIn(operands) ?? new Fault("a series that is missing", true);
}

/** @param {(...operands: Value[]) => Value} operation @param {Value[]} operands */
function applyWhole(operation, ...operands) {
  return applyToSeries(operation, ...operands.map(whole));
}

/**
 * It does not look at the points that it picks from.
 * @param {Value} x @param {Value} holds
 */
const applyWhere = (x, holds) => applyToSeries(_where, x, whole(holds));

/** @param {Series} series @param {boolean[]} holds */
function _where(series, holds) {
  sameLength(series, holds);
  return series.filter((_, at) => holds[at]);
}

/** @param {Value} x */
const _repeat = (x) => x;

/** @param {Series} series */
const _count = (series) => integer(series.filter((point) => point !== false).length);

/** @param {Series} series @returns {Ratio} */
const _sum = (series) => series.reduce((total, point) => checked(_add, total, point), ZERO);

/** @param {Series} series @returns {Ratio} */
function _mean(series) {
  enough(1, series);
  return checked(over, _sum(series), integer(series.length));
}

/** @param {Series} series */
function _median(series) {
  enough(1, series);
  const ordered = [...series].sort(compare);
  return _mean([ordered[(series.length - 1) >> 1], ordered[series.length >> 1]]);
}

/** @param {Series} series @param {Ratio} share */
function _percentile(series, share) {
  enough(1, series);
  if (share.top < 0n || share.top > share.bottom) {
    throw new Undefined("a percentile that is not from 0 to 100 %");
  }
  const place = times(share, integer(series.length - 1));
  const below = wholePart(place);
  const ends = [...series].sort(compare).slice(below, below + 2);
  const rise = times(minus(ends[ends.length - 1], ends[0]), minus(place, integer(below)));
  return asSureAs(plus(ends[0], rise), ends);
}

/** @param {Series} series @param {Series} weights */
function _weighted_mean(series, weights) {
  enough(1, series, weights);
  if (weights.some((weight) => weight.top < 0n) || !weights.some((weight) => weight.top)) {
    throw new Undefined("weights that are negative, or all 0");
  }
  const products = series.map((point, at) => checked(times, point, weights[at]));
  return checked(over, _sum(products), _sum(weights));
}

/** @param {Series} series @returns {Ratio} */
function _least(series) {
  enough(1, series);
  return series.reduce(lesser);
}

/** @param {Series} series @returns {Ratio} */
function _greatest(series) {
  enough(1, series);
  return series.reduce(greater);
}

/** @param {boolean[]} series */
const _all = (series) => !series.includes(false);

/** @param {boolean[]} series */
const _any = (series) => series.includes(true);

/** @param {Series} y @param {Series} x */
function covariation(y, x) {
  const [meanY, meanX] = [_mean(y), _mean(x)];
  return _sum(y.map((point, at) => times(_subtract(point, meanY), _subtract(x[at], meanX))));
}

/** @param {Series} series */
function _stdev(series) {
  enough(2, series);
  return _sqrt(over(covariation(series, series), integer(series.length - 1)));
}

/** @param {Series} y @param {Series} x */
function _slope(y, x) {
  enough(2, y, x);
  const spread = covariation(x, x);
  if (!spread.top) throw new Undefined("a line through points that all have the same x");
  return over(covariation(y, x), spread);
}

/** @param {Series} y @param {Series} x */
const _intercept = (y, x) => plus(times(_negative(_slope(y, x)), _mean(x)), _mean(y));

/**
 * Least squares by the normal equations, which lose nothing in rationals.
 * @param {Series} y @param {Series} x @param {number} degree @returns {Series}
 */
function polynomial(y, x, degree) {
  const size = degree + 1;
  enough(size, y, x);
  if (new Set(x.map((point) => `${point.top}/${point.bottom}`)).size < size) {
    throw new Undefined(`a fit of degree ${degree} through fewer than ${size} different x`);
  }
  /** @param {number} power */
  const powers = (power) => x.map((point) => raised(point, BigInt(power)));
  const moments = Array.from({ length: 2 * size - 1 }, (_, power) => _sum(powers(power)));
  /** @type {Value[]} */
  let rows = Array.from({ length: size }, (_, row) => [
    ...moments.slice(row, row + size),
    _sum(powers(row).map((point, at) => times(point, y[at]))),
  ]);
  for (let at = 0; at < size; at += 1) {
    // The matrix is positive definite, so no pivot is 0.
    /** @type {Series} */
    const pivot = rows[at].map((/** @type {Ratio} */ cell) => over(cell, rows[at][at]));
    rows = rows.map((row) => pivot.map((cell, column) => minus(row[column], times(row[at], cell))));
    rows[at] = pivot;
  }
  return rows.map((row) => row[size]);
}

/** @param {Series} y @param {Series} x @param {Ratio} degree @param {Ratio} power */
function _fit_coefficient(y, x, degree, power) {
  return asSureAs(polynomial(y, x, wholePart(degree))[wholePart(power)], [...y, ...x]);
}

/** @param {Series} y @param {Series} x @param {Ratio} degree @param {Ratio} [at] */
function _fitted(y, x, degree, at) {
  const coefficients = polynomial(y, x, wholePart(degree));
  const noisy = [...y, ...x].filter((point) => point.digits).slice(0, 1);
  /** @param {Ratio} place */
  const valueAt = (place) => {
    const total = coefficients.reduceRight((soFar, next) => plus(times(soFar, place), next));
    return asSureAs(total, [place, ...noisy]);
  };
  return at ? valueAt(at) : x.map(valueAt);
}

/** @param {Ratio} number */
function pointCount(number) {
  if (number.top >= 1n && number.bottom === 1n) return number.top;
  throw new Undefined("a number of points that is not 1, 2, 3, ...");
}

/**
 * Each window ends at its own point, so the first ones are shorter.
 * @type {(summary: (points: Series) => Ratio) => (series: Series, number: Ratio) => Series}
 */
const moving = (summary) => (series, number) => {
  const width = Number(pointCount(number));
  return series.map((_, at) => summary(series.slice(Math.max(at + 1 - width, 0), at + 1)));
};

const _moving_count = moving(_count);

const _moving_sum = moving(_sum);

const _moving_mean = moving(_mean);

const _moving_min = moving(_least);

const _moving_max = moving(_greatest);

/** @param {Series} series @param {Ratio} [number] */
function _first(series, number) {
  enough(number ? pointCount(number) : 1, series);
  return number ? series.slice(0, wholePart(number)) : series[0];
}

/** @param {Series} series @param {Ratio} [number] */
function _last(series, number) {
  const taken = _first([...series].reverse(), number);
  return number ? taken.reverse() : taken;
}

/** @param {Series} y @param {Series} x */
function _sort(y, x) {
  sameLength(y, x);
  return [...x.keys()].sort((one, other) => compare(x[one], x[other])).map((at) => y[at]);
}

/** @param {Series} series */
const _position = (series) => series.map((_, at) => integer(at + 1));

/** @param {Series} series */
function _differences(series) {
  enough(2, series);
  return series.slice(1).map((point, before) => _subtract(point, series[before]));
}

/** @param {Series} y @param {Series} x */
function checkCurve(y, x) {
  enough(2, y, x);
  if (x.some((point, at) => at && compare(point, x[at - 1]) <= 0)) {
    throw new Undefined("a curve whose x stands still or runs backwards");
  }
}

/** @param {Series} y @param {Series} x @param {number} end @param {Ratio} at */
function onSegment(y, x, end, at) {
  const share = over(minus(at, x[end - 1]), minus(x[end], x[end - 1]));
  return plus(y[end - 1], times(minus(y[end], y[end - 1]), share));
}

/** @param {Series} y @param {Series} x @param {Ratio} at */
function _interpolate(y, x, at) {
  checkCurve(y, x);
  const end = x.findIndex((point) => compare(point, at) >= 0);
  if (end < 0 || compare(at, x[0]) < 0) {
    throw new Undefined("a look-up beyond the ends of the series");
  }
  return onSegment(y, x, Math.max(end, 1), at);
}

/** @param {Series} y @param {Series} x @param {Ratio} level */
function _crossing(y, x, level) {
  checkCurve(y, x);
  const end = y.findIndex((to, at) => at && compare(y[at - 1], level) * compare(to, level) <= 0);
  if (end < 0) throw new Undefined("a level that the series never reaches");
  return compare(y[end - 1], level) ? onSegment(x, y, end, level) : x[end - 1];
}

/** @param {Series} y @param {Series} x @param {Ratio} start @param {Ratio} end */
function _integral(y, x, start = x[0], end = x[x.length - 1]) {
  checkCurve(y, x);
  if (compare(end, start) < 0) throw new Undefined("an integral that ends before it starts");
  const inside = x.map((point) => compare(start, point) < 0 && compare(point, end) < 0);
  const places = [start, ..._where(x, inside), end];
  const heights = [_interpolate(y, x, start), ..._where(y, inside), _interpolate(y, x, end)];
  const strips = places.slice(1).map((place, before) => {
    const height = over(plus(heights[before], heights[before + 1]), integer(2));
    return times(minus(place, places[before]), height);
  });
  return _sum(strips);
}
