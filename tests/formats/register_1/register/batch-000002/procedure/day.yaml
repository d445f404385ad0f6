format: 1
id: lab.day
version: 1.0.0
title: Test report
laboratory: {name: Example Laboratory, address: 1 Example Street}
steps:
  drying:
    method: lab.loss@1.0.0
    files: masses*.csv
    key: sample
    uncertainty: {wet: 0.03, dried: 0.04}
    checks: [is_dry]
results:
  key: sample
  columns: [drying.mass_lost]
report:
  customer: {Name: drying.customer}
  dates: {tested: drying.tested}
