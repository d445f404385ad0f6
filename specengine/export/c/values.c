/* Operations on single values. No definition has a blank line: see parts.py. */

/* Whether a product of it can neither overflow nor underflow. NaN is not. */
static inline bool is_moderate(double x) {
    return (fabs(x) >= 1e-100 && fabs(x) <= 1e100) || x == 0;
}

static COPIED bool is_within(double x, double low, double high) {
    if (RARELY(!(x >= (low > 1e-30 ? low : 1e-30)))) {
        return x >= low && x <= high && (x == 0 || x <= -1e-30);
    }
    return x <= high;
}

/* As floor, which many targets have only as a call. */
static COPIED double whole_below(double x) {
    if (RARELY(!(fabs(x) < 2e9))) return floor(x);
    const double whole = (double)(long)x;
    return whole > x ? whole - 1 : whole;
}

static inline double lesser(double x, double y) {
    return y < x ? y : x;
}

static inline double greater(double x, double y) {
    return y > x ? y : x;
}

/* NaN where it has underflowed, so that it does not pass for 0. */
static inline double power(double x, double y) {
    const double result = pow(x, y);
    return result == 0 && x != 0 ? (double)NAN : result;
}

static inline double exponential(double x) {
    return x > -700 ? exp(x) : (double)NAN;
}

static inline double sine(double degrees) {
    return sin(fmod(degrees, 360) * 0.017453292519943295);
}

/* Adding 0 turns -0, whose direction would be -180 degrees, into 0. */
static inline double direction(double y, double x) {
    return atan2(y + 0.0, x) * 57.29577951308232;
}

/* Rows count from 1. A row that has a gap can be any number, so the ends are checked. */
static inline double table_item(const double *items, size_t count, double row) {
    return row >= 1 && row <= (double)count ? items[(size_t)row - 1] : 0;
}

/* The last row at or below the key, or else the first. */
static double row_of_number(const double *keys, size_t count, double key) {
    size_t low = 0, high = count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (keys[middle] <= key) low = middle;
        else high = middle;
    }
    return (double)low + 1;
}

/* The first row if it has none. */
static double row_of_choice(const double *keys, size_t count, double key) {
    for (size_t i = 0; i < count; i++) {
        if (keys[i] == key) return (double)i + 1;
    }
    return 1;
}
