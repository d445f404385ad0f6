"""The API as another program meets it: its notes, its schema, other origins, and mounted."""

import asyncio
import gc
import pickle
import re
from threading import BoundedSemaphore

import httpx
import jsonschema
import pytest
from fastapi import FastAPI
from small_day import Day
from starlette.applications import Starlette
from starlette.routing import Mount
from support import ROOT, cli, serve, spec_text, write_spec

import specengine
from specengine.web import site

LIMS = "https://lims.example.org"
EVAL, BATCH = "/api/specs/lab.test/eval", "/api/specs/lab.test/batch"
SPEC = spec_text(
    inputs={"x": {"range": [-10, 10]}, "z": {}, "w": {}},
    outputs={"y": {"expr": "x * x", "decimals": 2}, "sum": {"expr": "x + z"}},
    rules={"small": {"advise": "w < 1", "message": "w is large"}},
)
LARGE, BENT = ("advice", "small"), ("first-order", "y")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_spec(tmp_path_factory.mktemp("specs"), SPEC).parent


class InProcess(httpx.ASGITransport, httpx.BaseTransport):
    """Calls an app with no socket, and never runs its lifespan."""

    def handle_request(self, request):
        async def call():
            reply = await self.handle_async_request(request)
            return httpx.Response(
                reply.status_code, headers=reply.headers, content=await reply.aread()
            )

        request.read()
        return asyncio.run(call())


def client_of(app, host="localhost", **options):
    return httpx.Client(transport=InProcess(app, **options), base_url=f"http://{host}")


@pytest.fixture(scope="module")
def api(folder):
    return client_of(specengine.asgi_app(specs=folder, origins=LIMS))


def warned(notes):
    return [(note["code"], note["subject"]) for note in notes if note["status"] == "warning"]


@pytest.mark.parametrize(
    ("given", "outputs", "status", "expected"),
    [
        ({"x": 1, "z": 1, "w": 2}, [], 200, [LARGE]),
        ({"x": 1, "w": 2}, [], 200, [LARGE]),
        ({"w": 2}, [], 422, [LARGE]),
        ({"x": "0 +- 1", "w": 2}, [], 200, [LARGE, BENT]),
        ({"x": "0 +- 1", "w": 2}, ["y", "sum"], 422, [LARGE, BENT]),
    ],
)
def test_no_front_loses_a_warning(api, folder, given, outputs, status, expected):
    options = {"outputs": outputs or None, "explain": True}
    reply = api.post(EVAL, json={"inputs": given} | options)
    assert (reply.status_code, warned(reply.json()["notes"])) == (status, expected)
    [each] = api.post(BATCH, json={"samples": [given]} | options).json()["results"]
    assert all(each[key] == reply.json()[key] for key in ("notes", "reported", "explanation"))
    words = ["eval", folder / "spec.yaml", *(f"{name}={value}" for name, value in given.items())]
    words += [f"--output={name}" for name in outputs]
    printed = cli(*words, "--json", "--explain")
    assert (printed.code, printed.json) == (0 if status == 200 else 2, reply.json())
    assert re.findall(r"^warning: .* \[(.*): (.*)\]$", cli(*words).err, re.M) == expected
    try:
        result = specengine.loads(SPEC)(**given)
    except specengine.MissingInput as error:
        result = pickle.loads(pickle.dumps(error))
    else:
        assert (result.explain(), result.reported) == (each["explanation"], each["reported"])
    assert result.notes == each["notes"]


def closed(schema):
    """With no keys allowed but those that are declared."""
    if isinstance(schema, list):
        return [*map(closed, schema)]
    if not isinstance(schema, dict):
        return schema
    extra = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | extra


def assert_described(api, reply, status):
    assert reply.status_code == status, reply.text
    document = closed(api.get("/openapi.json").json())
    route = re.sub(r"(?<=/specs/)[^/]+", "{spec}", reply.request.url.path)
    described = document["paths"][route][reply.request.method.lower()]["responses"][str(status)]
    schema = described["content"]["application/json"]["schema"]
    assert schema
    jsonschema.validate(reply.json(), schema | {"components": document["components"]})
    assert reply.headers["Access-Control-Allow-Origin"] == LIMS


PARR = (ROOT / "specs/coal/parr/1.0.0.yaml").read_text()
BASED = {"gcv": "11700 +- 30 ar", "ash": "10 dry", "sulfur": "1 dry", "moisture": "10 ar"}
MIXED = [{"x": 1, "id": 1}, {"x": 11}, {}, {"q": 1}, {"x": "0 +- 1", "w": 2}, {"x": "a"}]


@pytest.mark.parametrize(
    ("path", "body", "status", "code"),
    [
        ("/api/specs", None, 200, None),
        ("/api/specs/coal.parr", None, 200, None),
        ("/api/specs/d5865.calibration", None, 200, None),
        ("/api/specs/coal.parr/eval", {"inputs": BASED, "explain": True}, 200, None),
        (BATCH, {"samples": MIXED, "explain": True}, 200, None),
        ("/api/check", {"spec": "coal.parr"}, 200, None),
        ("/api/check", {"text": PARR.replace("* ash +", "* ahs +")}, 200, None),
        ("/api/diff", {"old": "coal.parr", "text": PARR.replace("1.08", "1.09")}, 200, None),
        ("/api/diff", {"old": "lab.test", "text": SPEC.replace("10]", "9]")}, 200, None),
        ("/api/specs/lab.none", None, 404, "not-found"),
        ("/api/specs/lab.none/eval", {"inputs": {}}, 404, "not-found"),
        (EVAL, {"inputs": {"x": "1" * 2_000_001}}, 413, "too-large"),
        (EVAL, {"inputs": {"x": 11}, "explain": True}, 422, "out-of-range"),
        (EVAL, {"inputs": {}}, 422, "missing-input"),
        (EVAL, {"inputs": {"q": 1}}, 422, "bad-request"),
        (EVAL, {"input": {}}, 422, "bad-request"),
        (BATCH, {"samples": [], "outputs": ["q"]}, 422, "bad-request"),
        ("/api/diff", {"old": "lab.test", "text": "format: 1"}, 422, "bad-spec"),
    ],
)
def test_replies_are_as_described(api, path, body, status, code):
    reply = api.request("POST" if body else "GET", path, json=body, headers={"Origin": LIMS})
    assert_described(api, reply, status)
    assert code is None or reply.json()["code"] == code


def test_so_are_the_servers_own_troubles(api, folder, monkeypatch):
    sent = {"Origin": LIMS, "Content-Type": "application/json"}
    assert_described(api, api.get("/api/specs", headers=sent | {"Host": "lab.example"}), 400)
    assert_described(api, api.post(EVAL, content=b'"\xff"', headers=sent), 400)
    monkeypatch.setattr(site, "_PLACES", BoundedSemaphore(0))
    assert_described(api, api.post("/api/check", json={"spec": "lab.test"}, headers=sent), 503)
    monkeypatch.setattr(site.Site, "evaluate", None)
    lenient = client_of(specengine.asgi_app(specs=folder, origins=LIMS), raise_app_exceptions=False)
    assert_described(api, lenient.post(EVAL, json={"inputs": {}}, headers=sent), 500)


def asking(client, origin, path=EVAL):
    wanted = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "x-key"}
    return client.options(path, headers={"Origin": origin} | wanted)


def test_serve_takes_origins():
    options = ["--allow-origin", "HTTPS://LIMS.example.org:443", "--allow-origin", "http://[::1]:3"]
    with serve(*options) as address, httpx.Client(base_url=address, trust_env=False) as client:
        for origin in (LIMS, "http://[::1]:3"):
            reply = asking(client, origin)
            assert (reply.status_code, reply.headers["Vary"]) == (204, "Origin")
            assert reply.headers["Access-Control-Allow-Origin"] == origin
            assert reply.headers["Access-Control-Allow-Headers"] == "x-key"


def test_the_app_shows_a_register(tmp_path):
    day = Day(tmp_path)
    assert day.release().run().issue().code == 0
    client = client_of(specengine.asgi_app(register=str(day.register)))
    assert "R-000001" in client.get("/register/reports/R-000001.html").text


def test_only_those_origins_and_only_the_api(api):
    others = ["http://lims.example.org", f"{LIMS}:8443", f"{LIMS}.example", "null", ""]
    replies = [asking(api, origin) for origin in others]
    replies += [api.get("/api/specs", headers={"Origin": origin}) for origin in others]
    replies += [api.get(path, headers={"Origin": LIMS}) for path in ("/", "/run", "/api")]
    replies += [asking(api, LIMS, "/run"), asking(client_of(specengine.asgi_app()), LIMS)]
    for reply in replies:
        assert (reply.status_code, "Access-Control-Allow-Origin" in reply.headers) == (403, False)


@pytest.mark.parametrize(
    "origin",
    ["*", "null", "", "lims.example.org", f"{LIMS}/", f"{LIMS}:99999", "https://*.a", "http://[:]"],
)
def test_a_malformed_origin_is_an_error(origin):
    with pytest.raises(specengine.UsageError, match="`origins` takes"):
        specengine.asgi_app(origins=[origin])
    assert "--allow-origin takes" in cli("serve", "--port", "0", "--allow-origin", origin).err


@pytest.mark.parametrize(
    ("outer", "sent", "shown"),
    [
        (FastAPI, "/lab/x", "/lab/x"),
        (Starlette, "/lab/x", "/lab/x"),
        (FastAPI, "/lab/x", "/p/lab/x"),
        (FastAPI, "/p/lab/x", "/p/lab/x"),
        (lambda routes: Starlette(routes=[Mount("/api", routes=routes)]), *["/api/lab/x"] * 2),
    ],
)
def test_it_is_mounted_under_a_prefix(folder, outer, sent, shown):
    app = specengine.asgi_app(specs=folder, origins=[LIMS], hosts="lab.example")
    proxy = "/p" if shown.startswith("/p/") else ""
    client = client_of(outer(routes=[Mount("/lab/x", app)]), "lab.example", root_path=proxy)
    assert client.post(sent + EVAL, json={"inputs": {"x": 2}}).json()["reported"] == {"y": "4.00"}
    assert client.get(f"{sent}/api/specs/none").json()["code"] == "not-found"
    assert asking(client, LIMS, sent + EVAL).status_code == 204
    assert client.get(f"{sent}/openapi.json").json()["servers"] == [{"url": shown}]
    assert f"curl http://lab.example{shown}/api/specs/" in client.get(f"{sent}/api").text
    links = re.findall(r'(?:href|src|action)="(/[^"]*)', client.get(f"{sent}/specs/lab.test").text)
    assert links
    assert all(link.startswith(f"{shown}/") for link in links)
    assert client.get(f"{sent}/static/workbench.css").status_code == 200
    files = {"file": ("in.csv", b"x\n1\n")}
    dropped = client.post(f"{sent}/run", files=files, follow_redirects=False)
    assert dropped.headers["Location"].startswith(f"{shown}/run/")


def test_the_app_keeps_to_the_version_policy(folder):
    client = client_of(specengine.asgi_app(specs=folder, released_only=True))
    assert "draft" in client.post(EVAL, json={"inputs": {"x": 1}}).json()["reason"]
    with pytest.raises(specengine.UsageError, match="no folder"):
        specengine.asgi_app(specs=folder / "none")


def test_uploads_go_with_the_app(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    app = specengine.asgi_app()
    assert list(tmp_path.iterdir())
    del app
    gc.collect()
    assert not list(tmp_path.iterdir())
