#define NAMED(name) COAL_PARR_##name
#include "checks.h"

coal_parr_status coal_parr_evaluate(const coal_parr_inputs *in, coal_parr_results *out) {
    START(unit_gcv);
    RANGE(gcv, GCV, 0, 20000);
    RANGE(ash, ASH, 0, 100);
    RANGE(sulfur, SULFUR, 0, 100);
    RANGE(moisture, MOISTURE, 0, 100);
    RANGE(volatile_matter, VOLATILE_MATTER, 0, 100);
    RANGE(fixed_carbon, FIXED_CARBON, 0, 100);
    const double gcv = READ(gcv), ash = READ(ash), sulfur = READ(sulfur), moisture = READ(moisture);
    const double pure = 100 - moisture - (1.08 * ash + 0.55 * sulfur);
    REFUSE_IF(pure <= 0, SOME_COAL);
    if (GIVEN(volatile_matter) || GIVEN(fixed_carbon)) {
        const double matter = READ(volatile_matter), rest = 100 - moisture - ash - matter;
        const double carbon = GIVEN(fixed_carbon) ? in->fixed_carbon : rest;
        const double unit_carbon = 100 * (carbon - 0.15 * sulfur) / pure;
        REFUSE_IF(carbon < 0 || carbon > 100, FIXED_CARBON_RANGE);
        WARN_IF(fabs(rest - carbon) > 0.5, PROXIMATE_SUM);
        WARN_IF(unit_carbon < 0 || unit_carbon > 100 || matter < 0.08 * ash + 0.4 * sulfur,
                CORRECTIONS_FIT);
    }
    const double unit_gcv = 100 * (gcv - 50 * sulfur) / pure;
    WARN_IF(unit_gcv < 10000, GCV_NOT_TOO_LOW);
    WARN_IF(unit_gcv > 17000, GCV_NOT_TOO_HIGH);
    WARN_IF(gcv < 200, GCV_USUAL);
    WARN_IF(ash > 90, ASH_USUAL);
    WARN_IF(sulfur > 20, SULFUR_USUAL);
    WARN_IF(moisture > 80, MOISTURE_USUAL);
    FINISH(unit_gcv);
}
