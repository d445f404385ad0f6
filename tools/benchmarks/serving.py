"""The JSON API's `eval`, asked by one client over one connection."""

import http.client
import json
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from benchmarks.timing import Figure, medians

_SPEC, _REQUESTS = "coal.parr", 1000
_SAMPLE = {"gcv": 13021, "ash": 9.65, "sulfur": 1.21, "moisture": 0}
_TRIVIAL = """
import fastapi, uvicorn
app = fastapi.FastAPI()
@app.post("/api/specs/{spec}/eval")
async def route():
    return {"status": "ok"}
uvicorn.run(app, port=0, access_log=False)
"""
_LAB_SPEC = """format: 1
id: lab.method_{0}
version: 1.0.0
title: Method {0}
inputs: {{x: {{}}}}
outputs: {{y: {{expr: {0} * x}}}}
"""


@contextmanager
def _requests_to(*arguments: str) -> Iterator[Callable[[], None]]:
    with subprocess.Popen(
        [sys.executable, *arguments], stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            ports = (re.search(r"127\.0\.0\.1:(\d+)", line) for line in server.stderr or ())
            port = int(next(filter(None, ports))[1])
            with closing(http.client.HTTPConnection("127.0.0.1", port)) as connection:
                yield lambda: _ask(connection)
        finally:
            server.terminate()


def _ask(connection: http.client.HTTPConnection) -> None:
    body, headers = json.dumps({"inputs": _SAMPLE}).encode(), {"Content-Type": "application/json"}
    for _ in range(_REQUESTS):
        connection.request("POST", f"/api/specs/{_SPEC}/eval", body, headers)
        reply = connection.getresponse()
        assert (reply.status, bool(reply.read())) == (200, True)


def http_eval(more_specs: int, folder: Path) -> Iterator[Figure]:
    (lab := folder / f"lab{more_specs}").mkdir()
    for number in range(more_specs):
        (home := lab / "lab" / f"method_{number}").mkdir(parents=True)
        (home / "1.0.0.yaml").write_text(_LAB_SPEC.format(number))
    with (
        _requests_to("-m", "specengine", "serve", "--port", "0", "--specs", str(lab)) as ours,
        _requests_to("-c", _TRIVIAL) as trivial,
    ):
        our_time, their_time = (each / _REQUESTS for each in medians(11, ours, trivial))
    work = "HTTP eval" + (f", {more_specs:,} more specs" if more_specs else "")
    yield Figure(f"{work} / trivial FastAPI route", _SPEC, our_time, their_time, 2)
