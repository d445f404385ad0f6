"""The C export, compiled with a small driver that reads samples and prints their results."""

import subprocess

from export_targets import exported

from specengine.export.c.interface import CInterface
from specengine.runtime.arguments import spellings

STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
SANITIZED = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
STATUSES = [None, "ok", "warning", "incomplete", "refused"]
DRIVER = """
#include "method.c"
#include <stdio.h>
static double next(void) { double x = 0; return scanf("%lf", &x) == 1 ? x : 0; }
int main(void) {
    WORK
    for (PREFIX_inputs in; next();) {
        PREFIX_results out;
        PREFIX_clear(&in);
        READ
        printf("%d|", (int)PREFIX_evaluate(ARGUMENTS));
        for (int i = 0; i < (int)sizeof out.failed; i++) if (out.failed[i]) printf("%d ", i);
        PRINT
        puts("");
    }
    return 0;
}
"""


def built(folder, *arguments, compiler="gcc"):
    command = [compiler, *STRICT, *arguments, "-o", "built", "-lm"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[:3000]
    return folder / "built"


def _driver(interface):
    reads, prints = [], []
    for at, (name, item) in enumerate(interface.program.inputs.items()):
        field = f"in.{interface.inputs[name]}"
        if item.type.series:
            reads.append(
                f"static double p{at}[2000]; if (next()) {{ {field}.points = p{at}; "
                f"{field}.length = next(); "
                f"for (size_t i = 0; i < {field}.length; i++) p{at}[i] = next(); }}"
            )
        else:
            reads.append(f"if (next()) {field} = next();")
    for output in interface.outputs:
        result = f"out.results.{interface.results[output.name]}"
        for field in (f"{result}.value", f"{result}.reported"):
            shown = f'printf("%.17g", (double){field});'
            if output.type.series:
                shown = f"for (size_t i = 0; i < {field}.length; i++) "
                shown += f'printf("%.17g ", {field}.points[i]);'
            prints.append(f'printf("|"); if ({result}.is_present) {{ {shown} }} else printf("-");')
    text = DRIVER.replace("WORK", "static PREFIX_workspace work;" * interface.has_series)
    text = text.replace("ARGUMENTS", "&in, &out" + ", &work" * interface.has_series)
    text = text.replace("PREFIX", interface.prefix)
    return text.replace("PRINT", "\n".join(prints)).replace("READ", "\n".join(reads))


def in_c(folder, program, samples, flags=(), **options):
    """A row also has `reported` by output, and the names of the codes that `failed`."""
    interface = CInterface(program, program.select(options.get("outputs")))
    choices = [None, None, *interface.choices]

    def number(kind, value):
        if kind.kind == "number":
            return repr(float(value))
        known = spellings(kind).get(str(value).strip().casefold())
        return str(9999 if known is None else choices.index(known) if kind.choices else int(known))

    def cell(kind, value):
        if value is None:
            return "0"
        if kind.series:
            return f"1 {len(value)} {' '.join(number(kind, point) for point in value)}"
        return f"1 {number(kind, value)}"

    def result(kind, text):
        if text == "-":
            return None
        read = {"number": float, "boolean": lambda x: x == "1", "choice": lambda x: choices[int(x)]}
        points = list(map(read[kind.kind], text.split()))
        return points if kind.series else points[0]

    (folder / "method.c").write_bytes(exported("c", program, **options))
    (folder / "driver.c").write_text(_driver(interface))
    inputs = program.inputs.values()
    text = "\n".join(
        " ".join(["1", *(cell(i.type, s.get(i.name)) for i in inputs)]) for s in samples
    )
    command = [built(folder, "driver.c", *flags)]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    for line in done.stdout.splitlines():
        status, failed, *cells = line.split("|")
        values, reported = (
            {
                o.name: result(o.type, c)
                for o, c in zip(interface.outputs, cells[at::2], strict=True)
            }
            for at in (0, 1)
        )
        names = [interface.codes[int(code)].name for code in failed.split()]
        yield {"status": STATUSES[int(status)], "reported": reported, "failed": names} | values
