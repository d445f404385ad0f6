# Zensical reads this; tools/build_manual.py runs it.
site_name: specengine
site_description: Laboratory formulas as versioned, unit-checked, provable data
theme:
  font: false  # so that the site loads nothing from elsewhere
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]
nav:
  - Start: index.md
  - workbench.md
  - Analysts:
      - running.md
      - columns.md
      - bases.md
      - More: [files.md, uncertainty.md, solving.md]
  - Lab managers:
      - lab-day.md
      - reports.md
      - register.md
      - More: [procedures.md, routine-day.md]
  - Method authors:
      - tutorial.md
      - cookbook.md
      - language.md
      - More: [from-excel.md, formulas.md, units.md, tables.md, series.md, dates.md, terms.md, editors.md, messages.md]
  - Auditors:
      - auditing.md
      - comparing.md
      - releasing.md
      - More: [proofs.md, validation.md]
  - Programmers:
      - embedding.md
      - exporting.md
      - packages.md
      - More: [http.md, speed.md]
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
  - Maintainers: [maintaining.md, architecture.md, contributing.md]
