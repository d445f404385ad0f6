import multiprocessing
import pickle
import pickletools
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from support import cli, spec_text, write_spec

import specengine

SAMPLE = {"gcv": 13021, "ash": 9.65, "sulfur": 1.21, "moisture": 0}
UNIT_GCV = 100 * (13021 - 50 * 1.21) / (100 - 1.08 * 9.65 - 0.55 * 1.21)


@pytest.fixture(scope="module")
def parr():
    return specengine.load("coal.parr@1.0.0")


def test_a_result_holds_what_can_be_computed(parr):
    result = parr(**SAMPLE)
    assert dict(result) == pytest.approx({"mineral_matter": 11.0875, "unit_gcv": UNIT_GCV})
    assert result.units == {"mineral_matter": "wt%", "unit_gcv": "Btu/lb"}
    assert result.warnings == []
    assert "unit_volatile_matter" not in result
    with pytest.raises(specengine.MissingInput, match="volatile_matter"):
        result["unit_volatile_matter"]


@pytest.mark.parametrize(
    "ash",
    [
        9.65,
        "9.65",
        "9.65 %",
        "0.0965 fraction",
        Decimal("9.65"),
        Fraction(193, 20),
        np.float32(9.65),
        np.float64(9.65),
    ],
)
def test_any_kind_of_number_gives_a_float(parr, ash):
    for value in (
        parr(**SAMPLE | {"ash": ash})["unit_gcv"],
        parr.function("unit_gcv")(**SAMPLE | {"ash": ash}),
    ):
        assert type(value) is float
        assert value == pytest.approx(UNIT_GCV, rel=1e-12)


def test_numpy_integers_do_not_wrap_around():
    method = specengine.loads(spec_text(inputs={"x": {}}, outputs={"y": {"expr": "x * x > 0"}}))
    assert method.function("y")(x=np.int16(200)) is True


@pytest.mark.parametrize(
    "ash", [101, -0.1, float("nan"), "9,65", "high", [9.65], np.ones(2), 1j, 10**400]
)
def test_a_bad_value_is_refused(parr, ash):
    for call in (parr, parr.function("unit_gcv")):
        with pytest.raises(specengine.SampleRefused, match=r"^ash "):
            call(**SAMPLE | {"ash": ash})


def test_a_wrong_name_or_unit_is_a_usage_error(parr):
    with pytest.raises(specengine.UsageError, match="did you mean `sulfur`"):
        parr(sulphur=1)
    with pytest.raises(specengine.UsageError, match="gcv: kg cannot be converted"):
        parr(gcv="3 kg")
    with pytest.raises(specengine.UsageError, match="did you mean `unit_gcv`"):
        parr.function("unitgcv")


def test_a_function_warns_and_needs_its_inputs(parr):
    unit_gcv = parr.function("unit_gcv")
    with pytest.warns(specengine.SpecWarning):
        unit_gcv(**SAMPLE | {"gcv": 7000.0})
    with pytest.raises(specengine.MissingInput, match="moisture"):
        unit_gcv(gcv=13021, ash=9.65, sulfur=1.21)


def test_no_text_of_a_spec_is_run():
    hostile = "'); raise SystemExit('"
    inputs = {"kind": {"choices": ["plain", hostile]}}
    method = specengine.loads(
        spec_text(inputs=inputs, outputs={"y": {"expr": f'kind == "{hostile}"'}})
    )
    assert method.function("y")(kind=hostile) is True


def errors(parr):
    attempts = [
        lambda: parr(ash=200),
        lambda: parr(),
        lambda: parr(nothing=1),
        lambda: parr(gcv="1 kg"),
        lambda: specengine.loads("format: 1\n"),
    ]
    for attempt in attempts:
        with pytest.raises(specengine.SpecEngineError) as caught:
            attempt()
        yield caught.value


def test_methods_results_and_errors_cross_a_process_pool(parr):
    parr.function("unit_gcv")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(parr, **SAMPLE).result() == parr(**SAMPLE)
        assert isinstance(pool.submit(parr, ash=200).exception(), specengine.SampleRefused)
        for error in errors(parr):
            copy = pool.submit(pickle.loads, pickle.dumps(error)).result()
            assert (type(copy), str(copy)) == (type(error), str(error))


def test_threads_share_a_method(parr):
    with ThreadPoolExecutor(8) as pool:
        values = set(pool.map(lambda _: parr.function("unit_gcv")(**SAMPLE), range(64)))
    assert list(values) == [pytest.approx(UNIT_GCV)]


def fresh_process(code):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout


@pytest.mark.slow
def test_eight_threads_load_at_once_in_a_new_process(parr):
    code = """
import sys, specengine, concurrent.futures as futures
sys.setswitchinterval(1e-6)
methods = futures.ThreadPoolExecutor(8).map(specengine.load, ["coal.parr@1.0.0"] * 8)
print(*{method.fingerprint for method in methods})
"""
    assert fresh_process(code).split() == [parr.fingerprint]


def test_a_pickle_carries_the_specs_and_needs_no_folder(tmp_path):
    lab, mass = tmp_path / "lab", {"mass": {"unit": "g"}}
    inner = spec_text(inputs=mass, outputs={"twice": {"expr": "2 * mass", "unit": "g"}})
    write_spec(lab, inner.replace("lab.test", "lab.inner"), "inner.yaml")
    outer = spec_text(
        uses={"inner": {"spec": "lab.inner@1.0.0"}},
        inputs=mass,
        outputs={"y": {"expr": "inner.twice + mass", "unit": "g"}},
    )
    write_spec(lab, outer)
    draft = specengine.load("lab.test", specs=lab)
    assert cli("release", lab).code == 0
    released = specengine.load("lab.test", specs=lab)
    shutil.rmtree(lab)
    for method, is_draft in ((draft, True), (released, False)):
        pickled = pickle.dumps(method, protocol=2)
        named = [name for code, name, _ in pickletools.genops(pickled) if code.name == "GLOBAL"]
        assert named == ["specengine.api.method _unpickle"]
        code = f"""
import pickle
method = pickle.loads({pickled!r})
print(method.fingerprint, method.draft, method(mass=2)["y"])
"""
        assert fresh_process(code) == f"{method.fingerprint} {is_draft} 6.0\n"


@pytest.mark.slow
def test_only_a_spec_that_is_not_built_in_imports_jsonschema():
    code = f"""
import sys, specengine, specengine.cli
from specengine.library.search import Library
methods = [specengine.load(label) for label in Library().labels()]
print("jsonschema" in sys.modules)
specengine.loads({spec_text(inputs={}, outputs={"y": {"expr": "1"}})!r})
print("jsonschema" in sys.modules)
"""
    assert fresh_process(code).split() == ["False", "True"]


def test_one_sample_imports_nothing_heavy():
    code = f"""
import sys, specengine, specengine.cli
parr = specengine.load("coal.parr")
parr(**{SAMPLE}), parr.function("unit_gcv")(**{SAMPLE})
print(sorted({{"sympy", "z3", "polars", "numpy", "pandas"}} & set(sys.modules)))
"""
    assert fresh_process(code) == "[]\n"


def test_a_result_names_the_basis_that_its_inputs_were_brought_to():
    parr = specengine.load("coal.parr@1.1.0")
    result = parr(gcv="11500 ar", ash="10 dry", sulfur="0.92 ar", total_moisture=8)
    # As received the ash is 9.2 %, and 1.08 * 9.2 + 0.55 * 0.92 is 10.442.
    assert (result["mineral_matter"], result.bases) == (10.442, {"mineral_matter": "as received"})
    assert result.as_json()["bases"] == result.bases
    assert parr(ash=10, sulfur=1).bases == {}
