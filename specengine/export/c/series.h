/* A longer series is refused. To change it, define it alike for every file that uses the method. */
#ifndef ${P}_MAX_POINTS
#define ${P}_MAX_POINTS ${points}
#endif

/* It is absent if `points` is NULL. Choices, and true or false, are held as doubles too. */
typedef struct {
    const double *points;
    size_t length;
} ${p}_series;

typedef struct {
    double points[${P}_MAX_POINTS];
    unsigned char faults[${P}_MAX_POINTS];
} ${p}_buffer;

/* It needs no clearing, and serves one call at a time. A result that is a series points into it or
 * into an input, so copy that result before the next call. */
typedef struct {
    ${p}_buffer buffers[${buffers}];
    size_t order[${P}_MAX_POINTS];
} ${p}_workspace;
