/* Series. A function of whole series gives NaN, or a FAULT, where it has no value. Ties are settled
 * before it is called. `buffer` is the header's. No definition has a blank line: see parts.py. */

/* It may be one value, or a gap, that stands for every point. A point can only be at FAULT. */
typedef struct {
    const double *points;
    const unsigned char *faults; /* NULL if there are none */
    size_t length;
    double value;
    bool is_one;
    int gap;
} series;

static series one_value(double value, int gap) {
    const series result = {NULL, NULL, 0, value, true, gap};
    return result;
}

static series from_points(const double *points, size_t length) {
    const series result = {points, NULL, length, 0, false, 0};
    return points ? result : one_value(0, ABSENT);
}

static bool are_within(const double *points, size_t length, double low, double high) {
    for (size_t i = 0; i < length; i++) {
        if (!is_within(points[i], low, high)) return false;
    }
    return true;
}

static bool are_among(const double *points, size_t length, const double *allowed, size_t count) {
    for (size_t i = 0; i < length; i++) {
        if (table_item(allowed, count, row_of_choice(allowed, count, points[i])) != points[i]) {
            return false;
        }
    }
    return true;
}

static bool are_increasing(const double *points, size_t length) {
    for (size_t i = 1; i < length; i++) {
        if (points[i] <= points[i - 1]) return false;
    }
    return true;
}

static double point_at(const series *x, size_t i) {
    return x->is_one ? x->value : x->points[i];
}

static int gap_at(const series *x, size_t i) {
    return x->is_one ? x->gap : x->faults ? x->faults[i] : 0;
}

/* The result of an operation on each point, before they are put in. `gap` is that of the operands
 * that are single values, and `parts` ends with NULL. */
static series lined_up(buffer *to, int gap, const series *const *parts) {
    series result = one_value(0, 0);
    for (; *parts; parts++) {
        gap |= (*parts)->gap;
        if ((*parts)->is_one) continue;
        if (!result.is_one && result.length != (*parts)->length) return one_value(0, FAULT);
        result = from_points(to->points, (*parts)->length);
        result.faults = to->faults;
    }
    return gap && !result.is_one && !result.length ? one_value(0, gap) : result;
}

static bool has_point(const series *x, size_t i) {
    return !x->gap && i < (x->is_one ? 1 : x->length);
}

static void put_point(series *x, buffer *to, size_t i, double value, int gap) {
    if (x->is_one || (gap & ABSENT)) {
        *x = one_value(value, gap);
    } else {
        to->points[i] = value;
        to->faults[i] = (unsigned char)gap;
    }
}

/* For a function that leaves the points as they are. */
static int outer_gap(const series *x) {
    return x->is_one && !x->gap ? FAULT : x->gap;
}

static int whole_gap(const series *x) {
    for (size_t i = 0; x->faults && i < x->length; i++) {
        if (x->faults[i]) return FAULT;
    }
    return outer_gap(x);
}

static series filled(buffer *to, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (!is_moderate(to->points[i])) return one_value(0, FAULT);
    }
    return from_points(to->points, length);
}

/* Neumaier's sum, whose error does not grow with the number of terms. */
typedef struct {
    double sum, lost;
} tally;

static void add_term(tally *t, double term) {
    const double sum = t->sum + term;
    t->lost += fabs(t->sum) >= fabs(term) ? (t->sum - sum) + term : (term - sum) + t->sum;
    t->sum = sum;
}

static double count_of(const series *x) {
    return (double)x->length;
}

static double sum_of(const series *x) {
    tally t = {0, 0};
    for (size_t i = 0; i < x->length; i++) add_term(&t, x->points[i]);
    return t.sum + t.lost;
}

static double least_of(const series *x) {
    double found = x->length ? x->points[0] : (double)NAN;
    for (size_t i = 1; i < x->length; i++) found = lesser(found, x->points[i]);
    return found;
}

static double greatest_of(const series *x) {
    double found = x->length ? x->points[0] : (double)NAN;
    for (size_t i = 1; i < x->length; i++) found = greater(found, x->points[i]);
    return found;
}

/* Kept among the points, so that equal points have exactly their own mean and no spread. */
static double mean_of(const series *x) {
    if (!x->length) return NAN;
    return lesser(greater(sum_of(x) / count_of(x), least_of(x)), greatest_of(x));
}

static double all_of(const series *x) {
    return sum_of(x) == count_of(x);
}

static double any_of(const series *x) {
    return sum_of(x) > 0;
}

static double weighted_mean_of(const series *x, const series *weights) {
    tally t = {0, 0};
    if (x->length != weights->length || !(least_of(weights) >= 0) || !any_of(weights)) return NAN;
    for (size_t i = 0; i < x->length; i++) add_term(&t, x->points[i] * weights->points[i]);
    return (t.sum + t.lost) / sum_of(weights);
}

static double covariation(const series *y, const series *x) {
    const double mean_y = mean_of(y), mean_x = mean_of(x);
    tally t = {0, 0};
    for (size_t i = 0; i < x->length; i++) {
        add_term(&t, (y->points[i] - mean_y) * (x->points[i] - mean_x));
    }
    return t.sum + t.lost;
}

static double stdev_of(const series *x) {
    return x->length < 2 ? (double)NAN : sqrt(covariation(x, x) / (count_of(x) - 1));
}

static double slope_of(const series *y, const series *x) {
    if (y->length != x->length || !(least_of(x) < greatest_of(x))) return NAN;
    return covariation(y, x) / covariation(x, x);
}

static double intercept_of(const series *y, const series *x) {
    return mean_of(y) - slope_of(y, x) * mean_of(x);
}

static bool comes_before(const double *keys, size_t a, size_t b) {
    return keys[a] < keys[b] || (keys[a] == keys[b] && a < b);
}

static void sift_down(size_t *order, const double *keys, size_t root, size_t end) {
    const size_t moved = order[root];
    for (size_t child; (child = 2 * root + 1) < end; root = child) {
        if (child + 1 < end && comes_before(keys, order[child], order[child + 1])) child++;
        if (!comes_before(keys, moved, order[child])) break;
        order[root] = order[child];
    }
    order[root] = moved;
}

/* The positions of the points from least to greatest, by heapsort. Equal ones keep their order. */
static void put_in_order(size_t *order, const series *x) {
    for (size_t i = 0; i < x->length; i++) order[i] = i;
    for (size_t i = x->length / 2; i > 0; i--) sift_down(order, x->points, i - 1, x->length);
    for (size_t end = x->length; end > 1; end--) {
        const size_t top = order[0];
        order[0] = order[end - 1];
        order[end - 1] = top;
        sift_down(order, x->points, 0, end - 1);
    }
}

static double percentile_of(size_t *order, const series *x, double share) {
    if (!x->length || !(share >= 0 && share <= 1)) return NAN;
    put_in_order(order, x);
    const double place = share * (count_of(x) - 1);
    const double low = x->points[order[(size_t)place]];
    return low + (x->points[order[(size_t)ceil(place)]] - low) * (place - floor(place));
}

static double median_of(size_t *order, const series *x) {
    return percentile_of(order, x, 0.5);
}

static series sort_each(buffer *to, size_t *order, const series *y, const series *x) {
    if (y->length != x->length) return one_value(0, FAULT);
    put_in_order(order, x);
    for (size_t i = 0; i < x->length; i++) to->points[i] = y->points[order[i]];
    return filled(to, x->length);
}

static series tied_each(buffer *to, size_t *order, const series *x, const series *slack) {
    if (slack->length != x->length) return one_value(0, FAULT);
    put_in_order(order, x);
    for (size_t i = 0, first = 0; i < x->length; i++) {
        const size_t a = order[first], b = order[i];
        if (x->points[b] - x->points[a] > slack->points[a] + slack->points[b]) first = i;
        to->points[b] = x->points[order[first]];
    }
    return filled(to, x->length);
}

static series where_each(buffer *to, const series *x, const series *condition) {
    series result = from_points(to->points, 0);
    if (x->length != condition->length) return one_value(0, FAULT);
    result.faults = to->faults;
    for (size_t i = 0; i < x->length; i++) {
        if (condition->points[i] == 0) continue;
        put_point(&result, to, result.length++, x->points[i], gap_at(x, i));
    }
    return result;
}

static series position_each(buffer *to, const series *x) {
    for (size_t i = 0; i < x->length; i++) to->points[i] = (double)i + 1;
    return filled(to, x->length);
}

static series differences_each(buffer *to, const series *x) {
    if (x->length < 2) return one_value(0, FAULT);
    for (size_t i = 1; i < x->length; i++) to->points[i - 1] = x->points[i] - x->points[i - 1];
    return filled(to, x->length - 1);
}

static bool is_count(double n) {
    return n >= 1 && n == floor(n);
}

static double first_of(const series *x) {
    return x->length ? x->points[0] : (double)NAN;
}

static double last_of(const series *x) {
    return x->length ? x->points[x->length - 1] : (double)NAN;
}

static series first_each(buffer *to, const series *x, double n) {
    if (!is_count(n) || n > count_of(x)) return one_value(0, FAULT);
    for (size_t i = 0; i < (size_t)n; i++) to->points[i] = x->points[i];
    return filled(to, (size_t)n);
}

static series last_each(buffer *to, const series *x, double n) {
    if (!is_count(n) || n > count_of(x)) return one_value(0, FAULT);
    const series end = from_points(x->points + (x->length - (size_t)n), (size_t)n);
    return first_each(to, &end, n);
}

/* Each window ends at its own point, so the first ones are shorter. */
static series moving_each(buffer *to, double (*summary)(const series *), const series *x,
                          double n) {
    if (!is_count(n)) return one_value(0, FAULT);
    for (size_t end = 1; end <= x->length; end++) {
        const size_t width = (size_t)lesser(n, (double)end);
        const series window = from_points(x->points + (end - width), width);
        to->points[end - 1] = summary(&window);
    }
    return filled(to, x->length);
}

static bool is_curve(const series *y, const series *x) {
    return y->length == x->length && x->length >= 2 && are_increasing(x->points, x->length);
}

/* Exact at both ends of the segment. */
static double on_segment(const double *y, const double *x, size_t end, double at) {
    if (at == x[end]) return y[end];
    return y[end - 1] + (y[end] - y[end - 1]) * (at - x[end - 1]) / (x[end] - x[end - 1]);
}

/* The point that ends the segment, or 0 if there is none. */
static size_t segment_at(const series *y, const series *x, double at) {
    if (!is_curve(y, x) || at < x->points[0]) return 0;
    for (size_t end = 1; end < x->length; end++) {
        if (at <= x->points[end]) return end;
    }
    return 0;
}

static size_t segment_across(const series *y, const series *x, double level) {
    if (!is_curve(y, x)) return 0;
    for (size_t end = 1; end < y->length; end++) {
        const double before = y->points[end - 1], after = y->points[end];
        if (lesser(before, after) <= level && level <= greater(before, after)) return end;
    }
    return 0;
}

static double interpolate_of(const series *y, const series *x, double at) {
    const size_t end = segment_at(y, x, at);
    return end ? on_segment(y->points, x->points, end, at) : (double)NAN;
}

static double steepness_of(const series *y, const series *x, double at) {
    const size_t end = segment_at(y, x, at);
    if (!end) return NAN;
    return fabs(y->points[end] - y->points[end - 1]) / (x->points[end] - x->points[end - 1]);
}

static double crossing_of(const series *y, const series *x, double level) {
    const size_t end = segment_across(y, x, level);
    if (!end) return NAN;
    if (y->points[end - 1] == level) return x->points[end - 1];
    return on_segment(x->points, y->points, end, level);
}

static double flatness_of(const series *y, const series *x, double level) {
    const size_t end = segment_across(y, x, level);
    if (!end) return NAN;
    if (y->points[end - 1] == level || y->points[end] == level) return 0;
    return (x->points[end] - x->points[end - 1]) / fabs(y->points[end] - y->points[end - 1]);
}

static double integral_between(const series *y, const series *x, double start, double end) {
    double at = start, height = interpolate_of(y, x, start);
    const double last_height = interpolate_of(y, x, end);
    tally t = {0, 0};
    if (end < start || isnan(height) || isnan(last_height)) return NAN;
    for (size_t i = 0; i < x->length && x->points[i] < end; i++) {
        if (x->points[i] <= start) continue;
        add_term(&t, (x->points[i] - at) * (height + y->points[i]) / 2);
        at = x->points[i];
        height = y->points[i];
    }
    add_term(&t, (end - at) * (height + last_height) / 2);
    return t.sum + t.lost;
}

static double integral_of(const series *y, const series *x) {
    return integral_between(y, x, first_of(x), last_of(x));
}

/* In powers of (x - centre) / scale, which lies from -1 to 1. The degree is at most 10. */
typedef struct {
    double terms[11], centre, scale;
    int degree;
} polynomial;

static bool has_different(const series *x, int wanted) {
    double seen[11];
    int count = 0;
    for (size_t i = 0; i < x->length && count < wanted; i++) {
        int k = 0;
        while (k < count && seen[k] != x->points[i]) k++;
        if (k == count) seen[count++] = x->points[i];
    }
    return count == wanted;
}

/* Least squares by Givens rotations, since the normal equations would lose half of the digits.
 * False also if the points are so crowded that the fit would keep too few. */
static bool fit_curve(polynomial *p, const series *y, const series *x, double degree) {
    const int size = (int)degree + 1;
    double r[11][12] = {{0}};
    if (y->length != x->length || !has_different(x, size)) return false;
    const double level = mean_of(y);
    p->degree = size - 1;
    p->scale = (greatest_of(x) - least_of(x)) / 2;
    p->centre = least_of(x) + p->scale;
    for (size_t i = 0; i < x->length; i++) {
        double row[12] = {1};
        for (int k = 1; k < size; k++) row[k] = row[k - 1] * (x->points[i] - p->centre) / p->scale;
        row[size] = y->points[i] - level;
        for (int k = 0; k < size; k++) {
            if (row[k] == 0) continue;
            const double length = hypot(r[k][k], row[k]);
            const double c = r[k][k] / length, s = row[k] / length;
            for (int j = k; j <= size; j++) {
                const double above = r[k][j];
                r[k][j] = c * above + s * row[j];
                row[j] = c * row[j] - s * above;
            }
        }
    }
    for (int k = size - 1; k >= 0; k--) {
        if (!(r[k][k] > 1e-6 * r[0][0])) return false;
        p->terms[k] = r[k][size];
        for (int j = k + 1; j < size; j++) p->terms[k] -= r[k][j] * p->terms[j];
        p->terms[k] /= r[k][k];
    }
    p->terms[0] += level;
    return true;
}

static double height_at(const polynomial *p, double at) {
    double sum = 0;
    for (int k = p->degree; k >= 0; k--) sum = sum * (at - p->centre) / p->scale + p->terms[k];
    return sum;
}

static double fitted_of(const series *y, const series *x, double degree, double at) {
    polynomial p = {{0}, 0, 0, 0};
    return fit_curve(&p, y, x, degree) ? height_at(&p, at) : (double)NAN;
}

static series fitted_each(buffer *to, const series *y, const series *x, double degree) {
    polynomial p = {{0}, 0, 0, 0};
    if (!fit_curve(&p, y, x, degree)) return one_value(0, FAULT);
    for (size_t i = 0; i < x->length; i++) to->points[i] = height_at(&p, x->points[i]);
    return filled(to, x->length);
}

static double fit_coefficient_of(const series *y, const series *x, double degree, double which) {
    polynomial p = {{0}, 0, 0, 0};
    if (!fit_curve(&p, y, x, degree)) return NAN;
    for (int i = 0; i < p.degree; i++) { /* Horner's shift, to powers of x / scale */
        for (int k = p.degree - 1; k >= i; k--) p.terms[k] -= p.centre / p.scale * p.terms[k + 1];
    }
    return p.terms[(int)which] * power(p.scale, -which);
}
