#include <stdio.h>

/* One value, or one point of a series, that an example states. */
typedef struct {
    int probe;
    const char *name;
    size_t point, points;
    double value, tolerance;
} expectation;

struct example {
    const char *name;
    const expectation *expected;
    size_t count, met;
};

static inline void probe(struct example *trial, int which, const series *found) {
    for (size_t i = 0; trial && i < trial->count; i++) {
        const expectation *e = &trial->expected[i];
        if (e->probe != which) continue;
        if ((found->is_one ? 1 : found->length) != e->points || gap_at(found, e->point)) continue;
        const double value = point_at(found, e->point);
        /* A value that is exactly at the end of its tolerance has to pass in doubles too. */
        const double slack = 1e-12 * (fabs(e->value) + e->tolerance);
        if (fabs(value - e->value) <= e->tolerance + slack) trial->met++;
        else printf("%s: %s is %.15g, not %.15g\n", trial->name, e->name, value, e->value);
    }
}

static inline int failures_in(const struct example *trial, bool is_judged_rightly) {
    const bool passes = is_judged_rightly && trial->met == trial->count;
    printf("%s: %s\n", passes ? "ok" : "FAILED", trial->name);
    return !passes;
}
