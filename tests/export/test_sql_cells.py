"""Columns as real tables have them, in each database."""

import duckdb
import polars as pl
import pytest
from export_targets import exported, outside
from support import program_of

LIMIT = program_of(
    inputs={"sulfur": {}},
    outputs={"passes": {"expr": "sulfur <= 1.2"}, "echo": {"expr": "sulfur"}},
)


@pytest.fixture(params=["duckdb", outside("postgres"), outside("spark")])
def results_for(request):
    """Takes cells as text and the type to store them as; gives `passes`, `echo` and `status`."""
    dialect = request.param
    query = exported("sql", LIMIT, dialect=dialect).decode()
    query = f"SELECT passes, echo, status FROM ({query}) AS results ORDER BY id"

    def in_database(connection, mark, cells, kind):
        cursor = connection.cursor()
        cursor.execute("CREATE TEMP TABLE cells (id INTEGER, cell TEXT)")
        cursor.executemany(f"INSERT INTO cells VALUES ({mark}, {mark})", [*enumerate(cells)])
        cursor.execute(
            f"CREATE TEMP TABLE samples AS SELECT id, CAST(cell AS {kind}) AS sulfur FROM cells"
        )
        return cursor.execute(query).fetchall()

    def run(cells, kind):
        if dialect == "duckdb":
            with duckdb.connect() as connection:
                return in_database(connection, "?", cells, kind)
        if dialect == "postgres":
            import psycopg

            with psycopg.connect(**request.getfixturevalue("postgres")) as connection:
                return in_database(connection, "%s", cells, kind)
        spark, folder = map(request.getfixturevalue, ["spark", "tmp_path"])
        assert spark.conf.get("spark.sql.ansi.enabled") == "true"
        pl.DataFrame({"cell": cells}).with_row_index("id").write_parquet(folder / "cells.parquet")
        stored = spark.read.parquet(str(folder / "cells.parquet"))
        typed = stored.selectExpr("id", f"CAST(cell AS {kind}) AS sulfur")
        typed.createOrReplaceTempView("samples")
        return list(map(tuple, spark.sql(query).collect()))

    return run


NUMBERS = ["1.2", " 1.2 ", "1.2\r\n", "+1.20", "12e-1", ".5", "2.", "-3", "1E2"]
BLANKS = ["", "  ", None]
OTHERS = ["<0.01", "1d", "1f", "1.2D", "0x10", "0x1p3", "1_0", "1,2", "1 2", "1.2%", "1e", ".", "-"]
OTHERS += ["NaN", "Infinity", "inf", "1e999", "1e-999", "9" * 400, "true", "١", "1\u2028", "1\n2"]


def test_a_bad_cell_refuses_only_its_row(results_for):
    cells = [*NUMBERS, *BLANKS, *OTHERS]
    found = dict(zip(cells, results_for(cells, "VARCHAR(500)"), strict=True))
    assert found == {
        **{cell: (float(cell) <= 1.2, float(cell), "ok") for cell in NUMBERS},
        **dict.fromkeys(BLANKS, (None, None, "incomplete")),
        **dict.fromkeys(OTHERS, (None, None, "refused")),
    }


@pytest.mark.parametrize("kind", ["REAL", "DECIMAL(38, 20)"])
def test_a_column_gives_the_decimals_that_were_stored(results_for, kind):
    cells = ["1.2", "1.200001", "9.65", "0.0000123", "13021.7", "-0.07", "0", "12500000"]
    expected = [(float(cell) <= 1.2, float(cell), "ok") for cell in cells]
    assert results_for([*cells, None], kind) == [*expected, (None, None, "incomplete")]


@pytest.mark.parametrize("kind", ["SMALLINT", "INTEGER", "BIGINT"])
def test_whole_numbers(results_for, kind):
    expected = [(True, 1, "ok"), (False, 2, "ok"), (None, None, "incomplete")]
    assert results_for(["1", "2", None], kind) == expected


def test_true_is_not_a_number(results_for):
    assert results_for(["true"], "BOOLEAN") == [(None, None, "refused")]
