# Frozen: a lock file in format 2, and a run record with a time. Never edit what is in this folder.
format: 1
id: lab.all
version: 1.0.0
title: Most of the language at once
sources: {manual: A lab's manual}
units: {therm: 100000 Btu}
uses:
  parr: {spec: coal.parr@1.0.0, with: {moisture: 0}}
inputs:
  gcv: {like: parr.gcv}
  ash: {like: parr.ash}
  sulfur: {like: parr.sulfur, default: 1}
  market: {choices: [home, export], default: home}
  washed: {type: boolean, default: false}
  readings: {unit: degC, series: true, range: [0, 100]}
constants:
  limit: {value: 44/4, unit: wt%, source: manual, at: page 1}
tables:
  bonus: {rows: {home: 1, export: 1.1}, source: manual}
  drift:
    {key_unit: degC, rows: {0: 1, 50: 2}, between: linear, below: refuse, above: hold, source: manual}
outputs:
  paid: {expr: "convert(parr.unit_gcv, [J/g]) * bonus(market)", unit: J/g, decimals: 1}
  factor: {expr: "round(drift(mean(readings)), 2)"}
  grade:
    choices: [good, fair]
    cases:
      - {when: washed or ash < limit, then: good}
      - {else: fair}
rules:
  steady: {advise: "stdev(readings) < 5 [K]", message: the readings scatter}
claims:
  never_negative: {claim: parr.mineral_matter >= 0}
charts:
  log: {x: position(readings), marks: [{points: readings}]}
examples:
  - name: calculated independently, as 12950 / 0.8865 x 2.326
    given: {gcv: 13000, ash: 10, readings: [24, 26]}
    expect: {paid: 33978.2, factor: 1.5, grade: good}
