from functools import partial

import export_targets as targets
import pytest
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


@pytest.fixture(
    params=["python", "duckdb", *map(targets.outside, ["postgres", "spark", "libreoffice", "node"])]
)
def target(request, tmp_path):
    match request.param:
        case "postgres":
            return partial(targets.in_postgres, request.getfixturevalue("postgres"))
        case "spark":
            return partial(targets.in_spark, request.getfixturevalue("spark"), tmp_path)
        case "libreoffice":
            return partial(targets.in_libreoffice, tmp_path)
        case "node":
            return partial(in_node, request.getfixturevalue("node"))
    return getattr(targets, f"in_{request.param}")


@pytest.fixture(params=["python"])
def series_target(request):
    return getattr(targets, f"in_{request.param}")
