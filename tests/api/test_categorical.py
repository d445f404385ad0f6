"""`table(categorical=True)` says what `table()` says, in less memory."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import specengine

PARR = specengine.load("coal.parr@1.0.0")
COLUMNS = {
    "gcv": [13021.0, 6000.0, 13021.0, 13021.0],
    "ash": [9.65, 9.65, 109.0, 9.65],
    "sulfur": [1.21, 1.21, 1.21, None],
    "moisture": [0.0] * 4,
}
STATUSES = ["ok", "warning", "refused", "incomplete"]


@pytest.mark.parametrize("rows", [0, 1, 4])
@pytest.mark.parametrize("kind", [pl.DataFrame, pl.LazyFrame, pd.DataFrame, pa.table, dict])
def test_the_texts_are_the_same(kind, rows):
    columns = pl.DataFrame(COLUMNS).head(rows).to_dict(as_series=False)
    plain, coded = (PARR.table(kind(columns), ["unit_gcv"], categorical=c) for c in (False, True))
    if kind is pl.LazyFrame:
        plain, coded = plain.collect(), coded.collect()
    assert [*map(str, coded["status"])] == STATUSES[:rows]
    assert [*map(str, coded["notes"])] == [*map(str, plain["notes"])]


def test_each_frame_gets_its_own_kind_of_category():
    pl.Series(["someone else's"], dtype=pl.Categorical)
    frames = (
        PARR.table(k(COLUMNS), categorical=True) for k in (pl.DataFrame, pd.DataFrame, pa.table)
    )
    polars, pandas, arrow = frames
    assert (polars["status"].dtype, polars["notes"].dtype) == (pl.Enum, pl.Categorical)
    assert set(pandas["notes"].cat.categories) == set(polars["notes"])
    assert pa.types.is_dictionary(arrow.schema.field("notes").type)
    arrays = {name: np.array(column[:3]) for name, column in COLUMNS.items()}
    assert [*PARR.table(arrays, ["unit_gcv"], categorical=True)["status"]] == STATUSES[:3]
