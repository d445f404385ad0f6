import json
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from export_targets import exported

from specengine.library.search import Library
from specengine.proof.samples import examples_of
from specengine.reports.sample import report_on
from specengine.runtime.exact import as_python

IMPORT = """
const [address, samples, done] = arguments;
import(address).then(
  ({ evaluate }) => done(JSON.stringify(samples.map(evaluate))),
  (error) => done(JSON.stringify(String(error))),
);
"""


@pytest.fixture
def folder_address(tmp_path):
    (tmp_path / "index.html").write_text('<!doctype html><link rel="icon" href="data:,">')
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.runtimes
@pytest.mark.xdist_group("web")
def test_a_module_gives_the_engines_answers_in_a_browser(browser, folder_address, tmp_path):
    library = Library()
    programs = map(library.load, library.labels())
    browser.driver.get(folder_address)
    for program in (library.load("coal.parr"), next(p for p in programs if p.has_series)):
        (tmp_path / f"{program.spec.id}.js").write_bytes(exported("js", program))
        samples = [{k: as_python(v) for k, v in each.items()} for each in examples_of(program)]
        address = f"{folder_address}/{program.spec.id}.js"
        found = browser.driver.execute_async_script(IMPORT, address, samples)
        assert json.loads(found) == [report_on(program, sample).as_json() for sample in samples]
    assert browser.driver.get_log("browser") == []
