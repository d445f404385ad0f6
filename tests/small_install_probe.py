"""Run by test_install.py, where only Lark and PyYAML are installed beside specengine."""

import sys
from pathlib import Path

import specengine
from specengine.library.search import Library

for label in Library().labels():
    method, computed = specengine.load(label), 0
    for example in method._program.spec.examples:
        given = {
            name.text: [item.text for item in node.items] if hasattr(node, "items") else node.text
            for name, node in example.get("given").entries
        }
        try:
            computed += len(method(**given).as_json()["values"])
        except specengine.SampleRefused:
            assert "refused" in example, label
    assert computed, label
    for output in method.outputs:
        method.function(output)

parr, sample = specengine.load("coal.parr@1.1.0"), {"ash": 10.0, "sulfur": 1.0, "moisture": 0.0}
assert round(parr(gcv="30.238 MJ/kg dry", **sample)["unit_gcv"]) == 14608
assert round(parr.function("unit_gcv")(gcv=13000.0, **sample)) == 14608
packaged = specengine.load("acme.dry", released_only=True)
assert packaged(gcv="24 MJ/kg", moisture=20)["dry_gcv"] == 30000

HEAD = "format: 1\nid: lab.x\nversion: 1.0.0\ntitle: X\ninputs: {x: {unit: deg}}\n"
assert specengine.loads(HEAD + "outputs: {y: {expr: 2 * x, unit: deg}}")(x=2)["y"] == 4
sine = specengine.loads(HEAD + "outputs: {y: {expr: sin(x)}}")
Path("draft.yaml").write_text(HEAD + "outputs: {y: {expr: x, unit: deg}}")
Path("in.csv").write_text("gcv\n1\n")
wanted = {"unit_gcv": 14000, "gcv": 12500, "sulfur": 1, "moisture": 0}
JOBS = {
    "mistake": lambda: specengine.loads(HEAD + "outputs: {y: {expr: x, unti: deg}}"),
    "sine": lambda: sine(x=10),
    "table": lambda: parr.table([sample]),
    "run": lambda: specengine.run(parr, "in.csv", "out.csv"),
    "suggest": lambda: specengine.suggest("in.csv"),
    "plot": lambda: specengine.plot(parr, "in.csv", "out.svg"),
    "procedure": lambda: specengine.procedure("day.yaml", "day"),
    "verify": lambda: specengine.verify("out.csv"),
    "check": lambda: specengine.check("coal.parr"),
    "diff": lambda: specengine.diff("coal.parr_carbonate@1.0.0", "coal.parr_carbonate@2.0.0"),
    "dossier": lambda: specengine.dossier("coal.parr"),
    "release": lambda: specengine.release("draft.yaml"),
    "solve": lambda: parr.solve("ash", **wanted),
    "sympy": lambda: parr.sympy("unit_gcv"),
    "sql": lambda: parr.export("sql"),
    "xlsx": lambda: parr.export("xlsx"),
    "trials": lambda: parr(gcv="13000 ± 30", **sample).monte_carlo(1000),
    "report": lambda: specengine.RunReport,
}
for name, job in JOBS.items():
    try:
        job()
    except specengine.MissingPackage as error:
        print(f"{name}: {error}")
    else:
        sys.exit(f"{name} needed nothing")
