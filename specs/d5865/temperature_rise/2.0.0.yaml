format: 1
id: d5865.temperature_rise
version: 2.0.0
title: Temperature rise from a thermometer log
description: >-
  Corrects the rise in one run's temperature log for heat exchanged with the jacket (the radiation
  or cooling correction), by the Dickinson and the Regnault-Pfaundler formulas. Use the same one for
  calibration and for samples. An adiabatic calorimeter needs no correction, so there the two rises
  are the same. Readings may come at any interval, even or not. All of the log before firing counts
  as the preliminary period and all of it after final_at as the final period, so trim off anything
  else. Apply the thermometer's certificate to the readings first. A liquid-in-glass thermometer
  also needs d5865.stem_correction.

sources:
  d5865: ASTM D5865-13, Standard Test Method for Gross Calorific Value of Coal and Coke

inputs:
  time:
    description: Time of each reading, from any zero
    unit: min
    range: [0, inf]
    series: true
    increasing: true
    aliases: [elapsed time]
  temperature:
    description: Temperature of the calorimeter vessel at each reading
    unit: degC
    range: [0, 60]
    series: true
    aliases: [temp, bucket temperature, vessel temperature, calorimeter temperature]
  fired_at:
    description: >-
      Time of firing, a; it has to be the time of a reading. Left out, it is the last reading before
      the temperature leaves its drift.
    unit: min
    range: [0, inf]
    aliases: [firing time, ignition time]
    default: found_firing
    source: d5865
    at: 10.5.3
  final_at:
    description: >-
      Time from which the temperature drifts at a steady rate, c. Left out, it is 2 min after the
      readings come within 0.001 K of the drift at the end of the log.
    unit: min
    range: [0, inf]
    aliases: [final time]
    default: found_final
    source: d5865
    at: 10.5.4
  sixty_percent_at:
    description: >-
      Time at which 60 % of the rise is reached, b. Left out, it is interpolated between readings.
      Table A1.1 takes the nearest reading.
    unit: min
    range: [0, inf]
    default: crossing(where(temperature, fired), where(time, fired), sixty_percent_temperature)
    source: d5865
    at: A1.1.2.1
  jacket:
    description: >-
      Whether the jacket follows the vessel (adiabatic) or is held constant (isoperibol). Left out,
      the log is corrected for whatever drift it shows.
    choices: [adiabatic, isoperibol]
    default: isoperibol
    source: d5865
    at: 1.1 and 10.7.1

constants:
  dickinson_fraction:
    description: Part of the rise at which Dickinson changes from the first drift to the second
    value: 0.60
    source: d5865
    at: A1.1.2.1
  longest_interval:
    description: Longest time allowed between readings after firing
    value: 1
    unit: min
    source: d5865
    at: 10.5.4
  steady_within:
    description: >-
      Largest change in a rate that counts as steady. The standard compares three successive
      readings at the end. This library compares the two halves of each period, which does not
      depend on the logging interval.
    value: 0.001
    unit: K/min
    source: d5865
    at: 10.5.4
  fastest_drift:
    description: Fastest drift allowed before firing an automated calorimeter, 0.001 K/s
    value: 0.06
    unit: K/min
    source: d5865
    at: 10.4.1
  onset_fraction:
    description: Part of the log's whole rise by which the charge has surely been fired
    value: 0.1
    own_choice: true
  steady_period:
    description: Time that three successive readings span, a minute apart
    value: 2
    unit: min
    source: d5865
    at: 10.5.4
  settled_within:
    description: Furthest that a reading may be from the last drift and count as part of it
    value: 0.001
    unit: K
    source: d5865
    at: 10.5.4

steps:
  adiabatic:
    description: Whether no heat is exchanged with the jacket
    expr: jacket == "adiabatic"
  step_end:
    description: Time of each reading but the first
    expr: last(time, count(time) - 1)
  step_length:
    description: Time up to each of those readings from the one before
    expr: differences(time)
    unit: min
  step_rate:
    description: Rate of rise up to each of those readings from the one before
    expr: differences(temperature) / step_length
    unit: K/min
  before_onset:
    description: Whether each of those readings comes before a tenth of the whole rise
    expr: >-
      step_end < crossing(
      temperature, time, first(temperature) + onset_fraction * (max(temperature) - first(temperature)))
  early_drift:
    description: The usual rate before the rise
    expr: median(where(step_rate, before_onset))
    unit: K/min
  found_firing:
    description: The last reading before the rise that was reached at no more than the usual rate
    cases:
      - when: count(before_onset) > 0 and abs(early_drift) <= fastest_drift
        then: last(where(step_end, before_onset and step_rate <= early_drift + steady_within))
      - refuse: the log shows no steady drift and then a rise; give fired_at, or check for a misfire
    unit: min
  closing:
    description: Whether each reading is among the fewest that cover the last 2 min
    expr: time >= last(where(time, time <= max(first(time), last(time) - steady_period)))
  closing_drift:
    description: Least-squares rate of those readings
    expr: slope(where(temperature, closing), where(time, closing))
    unit: K/min
  settled:
    description: Whether each reading after firing lies on the line of that drift
    expr: >-
      time > fired_at and abs(temperature - mean(where(temperature, closing))
      - closing_drift * (time - mean(where(time, closing)))) <= settled_within
  steady_until:
    description: End of the first 2 min on that line
    expr: first(where(time, settled)) + steady_period
    unit: min
  ends_steadily:
    description: >-
      Whether an adiabatic log ends level, or an isoperibol one has a further minute of its drift
    cases:
      - when: not any(settled)
        then: false
      - when: adiabatic
        then: abs(closing_drift) <= steady_within
      - else: steady_until + longest_interval <= last(time)
  found_final:
    description: The last reading of those 2 min
    cases:
      - when: ends_steadily
        then: last(where(time, time <= steady_until))
      - refuse: the log ends before the temperature is steady; give final_at, or log for longer
    unit: min
  fired:
    description: Whether each reading is at or after firing
    expr: time >= fired_at
  preliminary_period:
    description: Time from the first reading to firing
    expr: fired_at - first(time)
    unit: min
  combustion_period:
    description: Time from firing to the final temperature, c - a
    expr: final_at - fired_at
    unit: min
  final_period:
    description: Time from the final temperature to the last reading
    expr: last(time) - final_at
    unit: min
  observed_rise:
    description: The rise before any correction, tc - ta
    expr: final_temperature - initial_temperature
    unit: K
  preliminary_rate:
    description: Drift before firing, r1, from the two ends of the period; negative when cooling
    expr: (initial_temperature - first(temperature)) / preliminary_period
    unit: K/min
    source: d5865
    at: Table A1.1
  final_rate:
    description: Drift in the final period, r2, from its two ends; negative when cooling
    expr: (last(temperature) - final_temperature) / final_period
    unit: K/min
    source: d5865
    at: Table A1.1
  sixty_percent_temperature:
    description: The temperature that defines time b
    expr: initial_temperature + dickinson_fraction * observed_rise
    unit: degC
    source: d5865
    at: A1.1.2.1
  preliminary_mean:
    description: Average temperature of the preliminary period, t', midway between its ends
    expr: first(temperature) + (initial_temperature - first(temperature)) / 2
    unit: degC
    source: d5865
    at: Table A1.1
  final_mean:
    description: Average temperature of the final period, t'', midway between its ends
    expr: final_temperature + (last(temperature) - final_temperature) / 2
    unit: degC
    source: d5865
    at: Table A1.1
  combustion_mean:
    description: >-
      Average temperature of the combustion period, tm, by trapezoids. For evenly spaced readings
      this is the standard's sum exactly.
    expr: >-
      initial_temperature
      + integral(temperature - initial_temperature, time, fired_at, final_at) / combustion_period
    unit: degC
    source: d5865
    at: Eq A1.4
  cooling_constant:
    description: Drift lost for each kelvin that the vessel warms, k
    expr: (preliminary_rate - final_rate) / (final_mean - preliminary_mean)
    unit: 1/min
    source: d5865
    at: Eq A1.3
  preliminary_rate_change:
    description: Drift in the second half of the preliminary period, less that in the first half
    expr: >-
      4 * (preliminary_mean - interpolate(temperature, time, fired_at - preliminary_period / 2))
      / preliminary_period
    unit: K/min
  final_rate_change:
    description: Drift in the second half of the final period, less that in the first half
    expr: >-
      4 * (final_mean - interpolate(temperature, time, final_at + final_period / 2)) / final_period
    unit: K/min

outputs:
  initial_temperature:
    description: Temperature at firing, ta
    expr: interpolate(temperature, time, fired_at)
    unit: degC
    decimals: 4
    source: d5865
    at: 10.5.3
  final_temperature:
    description: Temperature at final_at, tc
    expr: interpolate(temperature, time, final_at)
    unit: degC
    decimals: 4
    source: d5865
    at: 10.5.4
  radiation_dickinson:
    description: Radiation correction by Dickinson's formula, to be added to the observed rise
    cases:
      - when: adiabatic
        then: 0
      - else: >-
          -preliminary_rate * (sixty_percent_at - fired_at) - final_rate * (final_at - sixty_percent_at)
    unit: K
    difference: true
    decimals: 4
    source: d5865
    at: Eq A1.1
  radiation_regnault_pfaundler:
    description: Radiation correction by the Regnault-Pfaundler formula, to be added likewise
    cases:
      - when: adiabatic
        then: 0
      - else: >-
          combustion_period * (cooling_constant * (combustion_mean - preliminary_mean) - preliminary_rate)
    unit: K
    difference: true
    decimals: 4
    source: d5865
    at: Eq A1.2
  rise_dickinson:
    description: Temperature rise with Dickinson's correction
    expr: observed_rise + radiation_dickinson
    unit: K
    difference: true
    decimals: 4
    source: d5865
    at: Eq 6 and Table A1.1
  rise_regnault_pfaundler:
    description: Temperature rise with the Regnault-Pfaundler correction
    expr: observed_rise + radiation_regnault_pfaundler
    unit: K
    difference: true
    decimals: 4
    source: d5865
    at: Eq 6 and Table A1.1
  combustion_start:
    description: fired_at, as given or as found
    expr: fired_at
    unit: min
    decimals: 2
  combustion_end:
    description: final_at, as given or as found
    expr: final_at
    unit: min
    decimals: 2

rules:
  time_moves_on:
    description: A rate is divided by the time between two readings
    require: all(step_length > 0)
    message: each reading has to be later than the one before
  readings_before_firing:
    description: The first drift is measured over this period
    require: preliminary_period > 0 or (adiabatic and preliminary_period == 0)
    message: the log has to start before fired_at
  final_follows_firing:
    description: The combustion period needs a length
    require: combustion_period > 0
    message: final_at has to be later than fired_at
  readings_after_final:
    description: The second drift is measured over this period
    require: final_period > 0 or (adiabatic and final_period == 0)
    message: the log has to go on after final_at
  reading_at_firing:
    description: Interpolating across the firing would put part of the rise into ta
    require: any(time == fired_at)
    message: no reading was taken at fired_at; give the time of the last reading up to firing
  temperature_rises:
    description: Burning the sample has to warm the vessel
    require: observed_rise > 0
    message: the temperature does not rise from fired_at to final_at; check for a misfire
  final_period_is_warmer:
    description: The cooling constant is divided by this difference
    require: adiabatic or final_mean - preliminary_mean > 0
    message: the final period is no warmer than the preliminary period; check the log
  sixty_percent_in_period:
    description: Checks a time b that the user gives
    require: sixty_percent_at > fired_at and sixty_percent_at < final_at
    message: sixty_percent_at has to lie between fired_at and final_at
  rise_outweighs_drift:
    description: In a misfire the drift alone can raise the temperature
    require: >-
      observed_rise > 2 * max(abs(radiation_dickinson), abs(radiation_regnault_pfaundler))
    message: >-
      the radiation correction is half of the rise or more; check for a misfire, and check fired_at
  steady_before_firing:
    description: Catches a late fired_at, and a log that starts before the vessel has settled
    advise: >-
      adiabatic
      or (abs(preliminary_rate_change) <= steady_within and abs(preliminary_rate) <= fastest_drift)
    message: the drift before firing is fast or unsteady; check fired_at and the start of the log
  steady_at_the_end:
    description: Catches a final_at at which heat is still leaving the bomb
    advise: adiabatic or abs(final_rate_change) <= steady_within
    message: the drift after final_at is not steady; check final_at and the end of the log
  level_when_adiabatic:
    description: Drift that is not corrected counts as heat from the sample
    advise: >-
      not adiabatic
      or ((preliminary_period == 0 or abs(preliminary_rate) <= steady_within)
      and (final_period == 0 or abs(final_rate) <= steady_within))
    message: the temperature drifts, and an adiabatic run is not corrected for it; check the jacket
    source: d5865
    at: 10.4.1 and 10.5.4
  frequent_readings:
    description: Both formulas draw straight lines between readings
    advise: adiabatic or all(differences(where(time, fired)) <= longest_interval)
    message: readings after firing are more than 1 min apart; check that time is in minutes

charts:
  log:
    title: Temperature log
    x: time
    x_label: Time
    y_label: Temperature
    marks:
      - {line: temperature}
      - {points: temperature, label: Readings}
      - {vertical: fired_at, label: Firing}
      - {vertical: sixty_percent_at, label: 60 % of the rise}
      - {vertical: final_at, label: Final temperature}

examples:
  - name: the standard's run, with b read as 6 min
    source: d5865
    at: Table A1.1
    given:
      time: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
      temperature:
        [22.4132, 22.4207, 22.4284, 22.4361, 22.4436, 22.4512, 23.8350,
         24.4234, 24.5763, 24.6300, 24.6515, 24.6612, 24.6664, 24.6698,
         24.6725, 24.6750, 24.6773, 24.6795, 24.6816, 24.6839, 24.6860]
      fired_at: 5
      final_at: 15
      sixty_percent_at: 6
    expect:
      initial_temperature: 22.4512
      final_temperature: 24.6750
      preliminary_rate: 0.0076
      final_rate: 0.0022
      preliminary_mean: 22.4322
      final_mean: 24.6805
      cooling_constant: 0.0024
      combustion_mean: 24.4349
      radiation_dickinson: -0.0274
      radiation_regnault_pfaundler: -0.0279
      rise_dickinson: 2.1964
      rise_regnault_pfaundler: 2.1959
    warns: []
  - name: the standard's run, with b interpolated
    description: Calculated independently, with b = 5 + 1.33428 / 1.3838.
    given:
      time: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
      temperature:
        [22.4132, 22.4207, 22.4284, 22.4361, 22.4436, 22.4512, 23.8350,
         24.4234, 24.5763, 24.6300, 24.6515, 24.6612, 24.6664, 24.6698,
         24.6725, 24.6750, 24.6773, 24.6795, 24.6816, 24.6839, 24.6860]
      fired_at: 5
      final_at: 15
    expect: {radiation_dickinson: -0.027207, rise_dickinson: 2.196593}
    warns: []
  - name: the standard's run, with its two times found from the readings
    source: d5865
    at: Table A1.1
    given:
      time: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
      temperature:
        [22.4132, 22.4207, 22.4284, 22.4361, 22.4436, 22.4512, 23.8350,
         24.4234, 24.5763, 24.6300, 24.6515, 24.6612, 24.6664, 24.6698,
         24.6725, 24.6750, 24.6773, 24.6795, 24.6816, 24.6839, 24.6860]
    expect: {combustion_start: 5.00, combustion_end: 15.00, rise_regnault_pfaundler: 2.1959}
    warns: []
  - name: a log that stops while heat is leaving the bomb
    given:
      time: [3, 4, 5, 6, 7, 8, 9, 10]
      temperature: [22.4361, 22.4436, 22.4512, 23.8350, 24.4234, 24.5763, 24.6300, 24.6515]
    refused: the log ends before the temperature is steady
  - name: a log that starts at firing, with no time given
    given: {time: [0, 1, 2, 3, 4, 5], temperature: [22, 24, 24, 24, 24, 24]}
    refused: give fired_at
  - name: an adiabatic run from its two readings
    description: Calculated independently, as 24.675 - 22.451.
    given: {jacket: adiabatic, time: [0, 9], temperature: [22.451, 24.675], fired_at: 0, final_at: 9}
    expect: {rise_dickinson: 2.2240, rise_regnault_pfaundler: 2.2240}
    warns: []
  - name: an adiabatic log, with its two times found
    description: Calculated independently, as 24.5 - 22.
    given:
      jacket: adiabatic
      time: [0, 1, 2, 3, 4, 5, 6, 7, 8]
      temperature: [22, 22, 22, 23.6, 24.4, 24.49, 24.5, 24.5, 24.5]
    expect: {combustion_start: 2.00, rise_dickinson: 2.5000}
    warns: []
  - name: a drifting run called adiabatic
    description: Calculated independently, as 24.4 - 22.01.
    given:
      {jacket: adiabatic, time: [0, 1, 2, 3], temperature: [22, 22.01, 24.4, 24.4], fired_at: 1,
       final_at: 2}
    expect: {rise_dickinson: 2.3900}
    warns: [level_when_adiabatic]
  - name: the standard's run, ended too early
    description: Calculated independently.
    given:
      time: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
      temperature:
        [22.4132, 22.4207, 22.4284, 22.4361, 22.4436, 22.4512, 23.8350,
         24.4234, 24.5763, 24.6300, 24.6515, 24.6612, 24.6664, 24.6698,
         24.6725, 24.6750, 24.6773, 24.6795, 24.6816, 24.6839, 24.6860]
      fired_at: 5
      final_at: 9
    expect: {rise_dickinson: 2.156066}
    warns: [steady_at_the_end]
  - name: uneven readings, and a vessel that ends above its jacket
    description: Calculated independently.
    given:
      time: [0, 1, 2, 2.25, 2.5, 3, 4, 5, 6, 7]
      temperature: [24, 24.004, 24.008, 24.6, 25.5, 26.2, 26.48, 26.5, 26.497, 26.494]
      fired_at: 2
      final_at: 5
    expect: {rise_dickinson: 2.497484, rise_regnault_pfaundler: 2.497076}
    warns: []
  - name: readings five minutes apart
    description: Calculated independently, as 2.48 - 0.004 x 3 + 0.002 x 2.
    given: {time: [0, 5, 10, 15], temperature: [22, 22.02, 24.5, 24.49], fired_at: 5, final_at: 10}
    expect: {rise_dickinson: 2.4720}
    warns: [frequent_readings]
  - name: a vessel that had not settled
    description: Calculated independently, as 2.4 - 0.05 x 0.6.
    given:
      {time: [0, 1, 2, 3, 4], temperature: [21.9, 21.99, 22, 24.4, 24.4], fired_at: 2, final_at: 3}
    expect: {rise_dickinson: 2.3700}
    warns: [steady_before_firing]
  - name: fired between two readings
    given: {time: [0, 1, 2, 3], temperature: [22, 22, 24, 24], fired_at: 1.1, final_at: 2}
    refused: reading_at_firing
  - name: no preliminary period
    given: {time: [0, 1, 2, 3], temperature: [22, 23, 24, 24], fired_at: 0, final_at: 2}
    refused: readings_before_firing
  - name: no final period
    given: {time: [0, 1, 2, 3], temperature: [22, 22, 24, 24], fired_at: 1, final_at: 3}
    refused: readings_after_final
  - name: the two times swapped
    given: {time: [0, 1, 2, 3], temperature: [22, 22, 24, 24], fired_at: 2, final_at: 1}
    refused: final_follows_firing
  - name: a misfire
    given: {time: [0, 1, 2, 3], temperature: [22, 22, 22, 22], fired_at: 1, final_at: 2}
    refused: temperature_rises
  - name: a misfire in a warming vessel
    given: {time: [0, 1, 2, 3], temperature: [22, 22.008, 22.016, 22.023], fired_at: 1, final_at: 2}
    refused: rise_outweighs_drift

errata:
  - source: d5865
    at: Table A1.1, the two average temperatures
    printed: t'' and t''', with k = (r1 - r2) / (t'' - t''')
    used: t' and t'', with k = (r1 - r2) / (t'' - t')
    why: >-
      Each has one prime more than in Eq A1.3. Read with the table's own symbols, k would be
      -0.0024, where the table has 0.0024.
