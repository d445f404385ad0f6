format: 1
id: example.lab_day
version: 1.0.0
title: Certificate of analysis
description: Calorific value and rank of coal. The data are simulated.

laboratory:
  name: Example Fuel Laboratory
  address: 10 Example Street, Exampleton

# The standard uncertainties are this example's own. Use your lab's.
steps:
  calibration_rises:
    method: d5865.temperature_rise@1.0.0
    files: lab_day/calibration_log.csv
    group_by: run
    output: rise_dickinson
  capacities:
    method: d5865.heat_capacity@1.1.0
    files: lab_day/benzoic_acid_runs.csv
    key: run
    join: {calibration_rises: run}
    map: {temperature_rise: rise_dickinson}
    uncertainty: {mass: 0.1 mg, temperature_rise: 0.001 K}
  calibration:
    method: d5865.calibration@2.0.0
    from: capacities
    map: {temperature_rise: rise_dickinson}
    checks: [acceptable]

  rises:
    method: d5865.temperature_rise@1.0.0
    files: lab_day/sample_log.csv
    group_by: run
    output: rise_dickinson
  gross:
    method: d5865.gross@1.1.0
    files: lab_day/bomb_runs.csv
    key: run
    join: {rises: run, lab_day/analyses.csv: sample}
    take: {heat_capacity: calibration.mean_heat_capacity}
    map: {temperature_rise: rise_dickinson}
    uncertainty: {mass: 0.1 mg, temperature_rise: 0.001 K, sulfur: 0.03}
  range:
    method: d5865.calibration@2.0.0
    from: gross
    take:
      heat_capacity: capacities.heat_capacity
      temperature_rise: capacities.rise_dickinson
      mass: capacities.mass
    map: {sample_rise: rise_dickinson}
    output: rise_in_range
    checks: [rise_in_range]

  duplicates:
    method: d5865.precision@1.1.0
    from: range
    pair: sample
    map: {first_dry_gcv: first_gcv, second_dry_gcv: second_gcv}
    uncertainty: {air_dried_moisture: 0.07}
    checks: [repeatable]
  net:
    method: d5865.net@1.1.0
    from: duplicates
    uncertainty: {total_moisture: 0.2, hydrogen: 0.08}
  rank:
    method: coal.rank@1.1.0
    from: duplicates

results:
  key: sample
  columns:
    - net.as_received_gcv
    - net.as_received_ncv
    - net.dry_gcv
    - net.dry_ncv
    - duplicates.gcv
    - rank.rank

report:
  customer: {Name: net.customer, Address: net.address}
  sample: {Description: net.item, Condition on receipt: net.condition}
  dates: {sampled: net.sampled, received: net.received, tested: net.tested}
  supplied: [net.item, net.sampled]
  names: {rank.rank: Rank}
