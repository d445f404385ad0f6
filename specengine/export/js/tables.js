// Look-ups in tables.

/** @typedef {string | Fault | {value: Value}} Policy What a key that is on no row gives. */

/** @typedef {{keys: Value[], between: Policy, below: Policy, above: Policy}} Axis */

/**
 * The two rows of the line that a key is on, or what it gives.
 * @param {Axis} axis @param {Value} key
 */
function rowsFor({ keys, between, below, above }, key) {
  if (!(key instanceof Ratio)) {
    return keys.includes(key) ? [keys.indexOf(key), keys.indexOf(key)] : between;
  }
  // The nearest row decides, since a key within its noise of a row is on it.
  const last = keys.length - 1;
  let row = 0;
  for (let end = last; row < end; ) {
    const middle = (row + end) >> 1;
    if (compare(plus(keys[middle], keys[middle + 1]), plus(key, key)) < 0) row = middle + 1;
    else end = middle;
  }
  const sign = side(key, keys[row]);
  if (!sign) return [row, row];
  const next = sign < 0 ? row : row + 1;
  const policy = next === 0 ? below : next > last ? above : between;
  const [near, far] = next === 0 ? [0, 1] : next > last ? [last, last - 1] : [next - 1, next];
  if (typeof policy !== "string") return policy;
  if (policy === "linear" || policy === "extrapolate") return [near, far];
  return policy === "upper" ? [far, far] : [near, near];
}

/** @param {{axes: Axis[], values: Value[]}} table @param {Value[]} keys @returns {Value} */
function lookUp({ axes, values }, ...keys) {
  const gap = gapIn(keys);
  if (gap) return gap;
  /** @type {Value[]} */
  const found = axes.map((axis, index) => rowsFor(axis, keys[index]));
  const instead = gapIn(found) ?? found.find((rows) => !Array.isArray(rows))?.value;
  /** @type {(index: number, cell: number) => Value} */
  const along = (index, cell) => {
    const rows = axes[index]?.keys;
    if (!rows) return values[cell];
    const [near, far] = found[index];
    const start = along(index + 1, cell * rows.length + near);
    if (near === far) return start;
    const rise = checked(_subtract, along(index + 1, cell * rows.length + far), start);
    const gradient = checked(_divide, rise, minus(rows[far], rows[near]));
    const run = checked(_subtract, keys[index], rows[near]);
    return checked(_add, start, checked(_multiply, gradient, run));
  };
  return instead ?? attempt(() => along(0, 0));
}
