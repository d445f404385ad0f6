"""A procedure with a lab's own method, whose results can be worked out by eye."""

import html
import re

from support import cli, write_spec

SPEC = """\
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
"""
PROCEDURE = """\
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
"""
HEADER = "sample,customer,tested,wet [g],dried [g]\n"
ROWS = (
    "A,Mill,2025-03-03,5,4.5\nB,Mill,2025-03-03,5,4.25\n"
    "wet,Mine,2025-03-03,5,3\nblank,Mine,2025-03-03,5,\n"
)


def text_of(page):
    body = re.sub(r"<style>.*?</style>", "", page.read_text(encoding="utf-8"), flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


class Day:
    def __init__(self, folder):
        self.folder, self.specs = folder, folder / "specs"
        self.procedure, self.masses = folder / "day.yaml", folder / "masses.csv"
        self.out, self.register = folder / "out", folder / "register"
        self.spec = write_spec(self.specs, SPEC, "lab/loss/1.0.0.yaml")
        self.procedure.write_text(PROCEDURE)
        self.masses.write_text(HEADER + ROWS)

    def cli(self, *arguments):
        return cli(*arguments, "--specs", self.specs)

    def release(self, *more):
        done = self.cli("release", self.specs, "--by", "QM", *more)
        assert done.code == 0, done.err
        return self

    def run(self, *more):
        done = self.cli("procedure", self.procedure, "-o", self.out, *more)
        assert done.code == 0, done.err
        return self

    def issue(self, *more):
        return self.cli("issue", self.out, "--register", self.register, "--by", "QM", *more)

    def report(self, count):
        return next(self.register.glob(f"*/R-{count:06d}.html"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
