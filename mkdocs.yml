# Zensical reads this; tools/build_manual.py runs it.
site_name: specengine
site_description: Laboratory formulas as versioned, unit-checked, provable data
theme:
  font: false  # so that the site loads nothing from elsewhere
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]
nav:
  - Start: index.md
  - workbench.md
  - Analysts: [running.md, columns.md, bases.md, files.md, lab-day.md, routine-day.md, reports.md, register.md, solving.md, uncertainty.md]
  - Authors:
      - tutorial.md
      - from-excel.md
      - cookbook.md
      - language.md
      - dates.md
      - formulas.md
      - units.md
      - tables.md
      - series.md
      - terms.md
      - editors.md
      - messages.md
  - Auditors: [auditing.md, proofs.md, comparing.md, releasing.md, validation.md]
  - Programmers: [embedding.md, packages.md, exporting.md, speed.md]
  - Reference:
      - glossary.md
      - commands.md
      - python.md
      - library.md
      - library/coal.md
      - library/d5865.md
      - library/epa19.md
      - library/ets.md
      - library/fuel.md
      - library/gb213.md
      - library/iso1928.md
      - library/pellets.md
      - library/qc.md
      - library/shale.md
  - Maintainers: [architecture.md, contributing.md]
