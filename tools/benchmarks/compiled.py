"""The C export over ten million rows, beside hand-written C, numexpr and Numba."""

import ctypes
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.cases import Case
from benchmarks.in_memory import ROWS, peers_of
from benchmarks.timing import Figure, medians
from specengine.export import ExportOptions
from specengine.workspace import Workspace

_BY_HAND = Path(__file__).parent / "by_hand"
_LOOP = """
#include "method.h"
void rows(size_t count, const double **columns, double *values, unsigned char *statuses) {{
    {prefix}_inputs in;
    {prefix}_results out;
    {prefix}_clear(&in);
    for (size_t i = 0; i < count; i++) {{
        {reads}
        statuses[i] = (unsigned char){prefix}_evaluate(&in, &out);
        values[i] = out.results.{output}.value;
    }}
}}
"""


def c_export(case: Case, folder: Path) -> Iterator[Figure]:
    """Both are called once a row from another file, so neither knows which inputs are absent."""
    workspace, arrays, prefix = Workspace(), case.arrays(ROWS), case.spec.replace(".", "_")
    options = ExportOptions(outputs=[case.output])
    workspace.save_export(workspace.load(case.spec), "c", options, folder / "method.c")
    reads = [f"in.{name} = columns[{at}][i];" for at, name in enumerate(arrays)]
    reads += [f"in.{n} = {f'{prefix}_choice_{word}'.upper()};" for n, word in case.choices.items()]
    loop = _LOOP.format(prefix=prefix, reads=" ".join(reads), output=case.output)
    (folder / "loop.c").write_text(loop)
    peers = peers_of(case, arrays)
    ours = _built(folder / "method.c", folder / f"{prefix}.so", arrays)
    rivals = {
        "hand-written C": _built(_BY_HAND / f"{prefix}.c", folder / f"{prefix}_hand.so", arrays),
        "numexpr, no checks": peers["numexpr"],
        "Numba, no checks": peers["Numba"],
    }
    found = ours()
    assert all(np.allclose(found, rival(), rtol=1e-12) for rival in rivals.values())
    time, *others = medians(7, ours, *rivals.values())
    for name, theirs, target in zip(rivals, others, (1.2, None, None), strict=True):
        yield Figure(f"C export / {name}", case.spec, time, theirs, target)


def _built(source: Path, library: Path, arrays: dict[str, Any]) -> Callable[[], Any]:
    command = ["cc", "-std=c99", "-O2", "-shared", "-fPIC", "-Wl,-Bsymbolic", "-I.", "loop.c"]
    subprocess.run([*command, source, "-o", library, "-lm"], cwd=library.parent, check=True)
    rows = ctypes.CDLL(str(library)).rows
    columns = (ctypes.c_void_p * len(arrays))(*(each.ctypes.data for each in arrays.values()))

    def run() -> Any:
        values, statuses = np.empty(ROWS), np.empty(ROWS, np.uint8)
        rows(ctypes.c_size_t(ROWS), columns, values.ctypes, statuses.ctypes)
        assert statuses.max() == 1  # ok
        return values

    return run
