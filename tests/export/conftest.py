from functools import partial

import export_targets as targets
import pytest
from c_target import in_c


@pytest.fixture(scope="session")
def postgres():
    with targets.postgres() as address:
        yield address


@pytest.fixture(scope="session")
def spark():
    with targets.spark() as session:
        yield session


@pytest.fixture(
    params=["python", "duckdb", *map(targets.outside, ["postgres", "spark", "libreoffice", "c"])]
)
def target(request, tmp_path):
    match request.param:
        case "postgres":
            return partial(targets.in_postgres, request.getfixturevalue("postgres"))
        case "spark":
            return partial(targets.in_spark, request.getfixturevalue("spark"), tmp_path)
        case "libreoffice":
            return partial(targets.in_libreoffice, tmp_path)
        case "c":
            return partial(in_c, tmp_path)
    return getattr(targets, f"in_{request.param}")
