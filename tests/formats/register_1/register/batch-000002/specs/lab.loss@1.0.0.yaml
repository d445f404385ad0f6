format: 1
id: lab.loss
version: 1.0.0
title: Loss on drying
sources: {sop: "Standard 12, Loss on drying"}
source: sop
inputs:
  wet: {description: Mass before, unit: g, range: [0.1, 100]}
  dried: {description: Mass after, unit: g, range: [0, 100]}
outputs:
  mass_lost: {description: Mass lost, unit: g, decimals: 2, expr: wet - dried}
  is_dry: {description: Whether at most 1 g was lost, expr: "mass_lost <= 1 [g]"}
examples:
  - {name: by eye, given: {wet: 5, dried: 4.5}, expect: {mass_lost: 0.50, is_dry: true}}
