#define NAMED(name) D5865_GROSS_##name
#include "checks.h"

d5865_gross_status d5865_gross_evaluate(const d5865_gross_inputs *in, d5865_gross_results *out) {
    START(gcv);
    const bool titrated = in->acid_method == NAMED(CHOICE_TITRATION);
    const bool calculated = in->acid_method == NAMED(CHOICE_CALCULATED);
    const bool chromel = in->fuse == NAMED(CHOICE_CHROMEL), iron = in->fuse == NAMED(CHOICE_IRON);
    const bool platinum = in->fuse == NAMED(CHOICE_PLATINUM);
    const bool cotton = in->fuse == NAMED(CHOICE_COTTON);
    const int substance = in->nitrogen_test_substance;
    if (!(titrated || calculated || in->acid_method == -1)) REFUSE(NAMED(INPUT_ACID_METHOD));
    if (!(chromel || iron || platinum || cotton || in->fuse == -1)) REFUSE(NAMED(INPUT_FUSE));
    if (substance < -1 || substance > 1) REFUSE(NAMED(INPUT_NITROGEN_TEST_SUBSTANCE));
    RANGE(heat_capacity, HEAT_CAPACITY, 0, 100000);
    RANGE(temperature_rise, TEMPERATURE_RISE, 0.01, 20);
    RANGE(mass, MASS, 0.01, 10);
    RANGE(sulfur, SULFUR, 0, 100);
    RANGE(titrant_volume, TITRANT_VOLUME, 0, 500);
    RANGE(titrant_normality, TITRANT_NORMALITY, 0.001, 2);
    RANGE(nitric_acid_factor, NITRIC_ACID_FACTOR, 0.1, 10);
    RANGE(nitrogen, NITROGEN, 0, 100);
    RANGE(fuse_length, FUSE_LENGTH, 0, 300);
    RANGE(original_fuse_length, ORIGINAL_FUSE_LENGTH, 0, 300);
    RANGE(remaining_fuse_length, REMAINING_FUSE_LENGTH, 0, 300);
    RANGE(fuse_mass, FUSE_MASS, 0, 100);
    RANGE(original_fuse_mass, ORIGINAL_FUSE_MASS, 0, 100);
    RANGE(remaining_fuse_mass, REMAINING_FUSE_MASS, 0, 100);
    RANGE(cotton_heat, COTTON_HEAT, 0, 1000);
    RANGE(aid_mass, AID_MASS, 0, 10);
    RANGE(aid_heat, AID_HEAT, 1000, 60000);
    RANGE(initial_temperature, INITIAL_TEMPERATURE, 0, 60);
    RANGE(calibration_temperature, CALIBRATION_TEMPERATURE, 0, 60);
    RANGE(lowest_rise, LOWEST_RISE, 0.01, 20);
    RANGE(highest_rise, HIGHEST_RISE, 0.01, 20);
    const double rise = READ(temperature_rise), mass = READ(mass), sulfur = READ(sulfur);
    const double heat = READ(heat_capacity) * rise;
    const double titrant = READ(titrant_volume) * READ(titrant_normality);
    const double shorter = READ(original_fuse_length) - READ(remaining_fuse_length);
    const double lighter = READ(original_fuse_mass) - READ(remaining_fuse_mass);
    const double length = GIVEN(fuse_length) ? in->fuse_length : shorter;
    const double weight = GIVEN(fuse_mass) ? in->fuse_mass : lighter;
    const bool measured = GIVEN(fuse_length) || GIVEN(remaining_fuse_length);
    const bool weighed = GIVEN(fuse_mass) || GIVEN(remaining_fuse_mass);
    const double aid = GIVEN(aid_mass) ? in->aid_mass : 0;
    double acids = NAN, wire = NAN;
    if (titrated) acids = titrant * 59.7 + 55.5 * sulfur * mass;
    if (calculated) {
        acids = READ(nitric_acid_factor) * heat * (substance == 1 ? 0.0015 : 0.001);
        acids += 92.7 * sulfur * mass;
    }
    if (platinum) wire = 0;
    else if (cotton) wire = READ(cotton_heat);
    else if (chromel) wire = weighed && !measured ? 5.9 * weight : 0.96 * length;
    else if (iron) wire = weighed && !measured ? 7.5 * weight : 1.13 * length;
    const double gcv = (heat - acids - wire - (aid == 0 ? 0 : READ(aid_heat) * aid)) / mass;
    REFUSE_IF(gcv < 0, SOME_HEAT);
    REFUSE_IF(shorter < 0, REMAINDER_IS_SHORTER);
    REFUSE_IF(lighter < 0, REMAINDER_IS_LIGHTER);
    WARN_IF(mass < 0.8 || mass > 1.2, USUAL_MASS);
    WARN_IF(aid != 0 && aid < 0.4, ENOUGH_AID);
    WARN_IF(!GIVEN(aid_mass) && GIVEN(aid_heat), AID_WAS_WEIGHED);
    WARN_IF(measured && weighed, ONE_FUSE_MEASURE);
    WARN_IF(GIVEN(fuse_length) && GIVEN(remaining_fuse_length) && length != shorter,
            FUSE_LENGTHS_AGREE);
    WARN_IF(GIVEN(fuse_mass) && GIVEN(remaining_fuse_mass) && weight != lighter, FUSE_MASSES_AGREE);
    WARN_IF(titrated && titrant < 8 * sulfur * mass / 16.03, ENOUGH_TITRANT);
    WARN_IF(fabs(READ(initial_temperature) - READ(calibration_temperature)) > 0.5,
            STARTS_AS_CALIBRATED);
    WARN_IF(rise < READ(lowest_rise), RISE_NOT_TOO_LOW);
    WARN_IF(rise > READ(highest_rise), RISE_NOT_TOO_HIGH);
    WARN_IF(calculated && substance != 1 && READ(nitrogen) > 2, LITTLE_NITROGEN);
    WARN_IF(gcv < 10000 || gcv > 38000, PLAUSIBLE_GCV);
    WARN_IF(sulfur > 20, SULFUR_USUAL);
    WARN_IF(READ(nitrogen) > 20, NITROGEN_USUAL);
    FINISH(gcv);
}
