/* What the hand-written methods share. They fill the export's own structs, with the same ranges,
 * rules and codes. They compare and round plainly, with no allowance for limits or ties. */
#include <math.h>
#include <string.h>

#include "method.h"

#define GIVEN(name) (in->name != -DBL_MAX)
#define REFUSE(code) \
    do { \
        out->failed[code] = true; \
        out->refusal = code; \
        return out->status = NAMED(REFUSED); \
    } while (0)
#define RANGE(name, NAME, low, high) \
    if (GIVEN(name) && !(in->name >= low && in->name <= high)) REFUSE(NAMED(INPUT_##NAME))
#define REFUSE_IF(fails, NAME) if (fails) REFUSE(NAMED(RULE_##NAME))
#define WARN_IF(fails, NAME) if (fails) warns = out->failed[NAMED(RULE_##NAME)] = true
/* An absent input is NaN from here on, which fails no rule. */
#define READ(name) (GIVEN(name) ? in->name : NAN)
#define START(name) \
    bool warns = false; \
    memset(out->failed, 0, sizeof out->failed); \
    out->results.name.is_present = false; \
    out->results.name.value = out->results.name.reported = NAN; \
    if (in->cleared != NAMED(CLEARED)) REFUSE(NAMED(NOT_CLEARED))
#define FINISH(name) \
    out->refusal = NAMED(NO_CODE); \
    out->results.name.is_present = !isnan(name); \
    out->results.name.value = name; \
    out->results.name.reported = nearbyint(name); \
    return out->status = isnan(name) ? NAMED(INCOMPLETE) : warns ? NAMED(WARNING) : NAMED(OK)
