from functools import partial

import export_targets as targets
import pytest
from c_target import in_c
from js_target import in_node, start_node


@pytest.fixture(scope="session")
def postgres():
    with targets.postgres() as address:
        yield address


@pytest.fixture(scope="session")
def spark():
    with targets.spark() as session:
        yield session


@pytest.fixture(scope="session")
def node():
    with start_node() as process:
        yield process


def _target(request, folder):
    match request.param:
        case "postgres":
            return partial(targets.in_postgres, request.getfixturevalue("postgres"))
        case "spark":
            return partial(targets.in_spark, request.getfixturevalue("spark"), folder)
        case "libreoffice":
            return partial(targets.in_libreoffice, folder)
        case "node":
            return partial(in_node, request.getfixturevalue("node"))
        case "c":
            return partial(in_c, folder)
    return getattr(targets, f"in_{request.param}")


WITH_SERIES = ["python", *map(targets.outside, ["node", "c"])]


@pytest.fixture(
    params=[*WITH_SERIES, "duckdb", *map(targets.outside, ["postgres", "spark", "libreoffice"])]
)
def target(request, tmp_path):
    return _target(request, tmp_path)


@pytest.fixture(params=WITH_SERIES)
def series_target(request, tmp_path):
    return _target(request, tmp_path)
