"""Columns to and from NumPy, pandas and Arrow.

None of those is a dependency, so they are imported only for those who pass their objects.

A result is taken as a frame and a name. Polars holds a frame's column of one repeated text, such
as `ok`, as that one value, and would write it out for every row to make a Series.
"""

import sys
from datetime import timedelta
from typing import Any

import polars as pl

from specengine.tables.cells.text import mixed, span_text


def as_series(column: Any) -> pl.Series:
    if is_instance(column, "pandas", "Series", "Index") or is_instance(
        column, "pandas.api.extensions", "ExtensionArray"
    ):
        return _from_pandas(column)
    if is_instance(column, "numpy.ma", "MaskedArray"):
        masks = sys.modules["numpy.ma"].getmaskarray(column)
        return _from_values(column.data).set(pl.Series(masks), None)
    return _from_values(column)


def to_numpy(results: pl.DataFrame, name: str) -> Any:
    """Rows with the same text share one Python string, since making them is slow."""
    if _is_categorical(results, name):
        categories, codes = _coded(results[name])
        return categories.to_numpy()[codes.to_numpy()]
    if results.schema[name] != pl.String or results.is_empty():
        return results[name].to_numpy(writable=True)
    first = results.head(1)[name]
    array = first.to_numpy().repeat(results.height)
    if (differs := _differs_from_first(results, name)).any():
        others = results[name].filter(differs)
        distinct = others.unique()
        codes = others.replace_strict(distinct, pl.int_range(len(distinct), eager=True))
        array[differs.to_numpy()] = distinct.to_numpy()[codes.to_numpy()]
    return array


def to_arrow(results: pl.DataFrame, name: str) -> Any:
    import pyarrow

    if _is_categorical(results, name):
        categories, codes = _coded(results[name])
        return pyarrow.DictionaryArray.from_arrays(codes.to_arrow(), categories.to_arrow())
    is_text = results.schema[name] == pl.String and not results.is_empty()
    if is_text and not _differs_from_first(results, name).any():
        return pyarrow.repeat(results.head(1)[name].to_arrow()[0], results.height)
    return results[name].to_arrow()


def to_pandas(results: pl.DataFrame, name: str) -> Any:
    """An array. Text has the type that pandas gives to text, which its version and options set."""
    import pandas

    if _is_categorical(results, name):
        categories, codes = _coded(results[name])
        return pandas.Categorical.from_codes(codes.to_numpy(), categories.to_list())
    if results.schema[name] == pl.Boolean:
        return pandas.array(to_numpy(results, name), dtype="boolean")
    if results.schema[name] == pl.String and results.select(pl.col(name).count()).item():
        dtype = pandas.Series([""]).dtype
        if getattr(dtype, "storage", None) == "pyarrow":
            return pandas.array(to_arrow(results, name), dtype=dtype)
    return to_numpy(results, name)


def _is_categorical(results: pl.DataFrame, name: str) -> bool:
    return isinstance(results.schema[name], pl.Enum | pl.Categorical)


def _coded(column: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Its own categories, and each row's. Those of a Categorical are shared with other frames."""
    if not isinstance(kind := column.dtype, pl.Enum):
        kind = pl.Enum(column.unique().cast(pl.String).sort())
    return kind.categories, column.cast(kind).to_physical().cast(pl.Int32).rechunk()


def _differs_from_first(results: pl.DataFrame, name: str) -> pl.Series:
    first = pl.lit(results.head(1)[name].item(), pl.String)
    return results.select(pl.col(name).ne_missing(first)).to_series()


def _from_pandas(column: Any) -> pl.Series:
    """NaN is how pandas spells a blank, so here it is absent."""
    import pandas

    column = pandas.Series(column, copy=False)
    if isinstance(column.dtype, pandas.SparseDtype):
        # Left to itself, pandas would widen 32-bit floats, and so change their decimals.
        own = column.dtype.subtype
        column = pandas.Series(column.to_numpy(own if own.kind == "f" else None))
    if isinstance(column.dtype, pandas.CategoricalDtype):  # with a blank, integers would be floats
        codes = pl.Series(column.cat.codes.to_numpy("i8")).replace(-1, None)
        return _from_pandas(column.cat.categories).gather(codes)
    if column.dtype.kind in "iu":  # as floats, two long ids could become one
        numbers = pl.Series(column.to_numpy(f"{column.dtype.kind}8", na_value=0))
        return numbers.set(pl.Series(column.isna().to_numpy()), None) if column.hasnans else numbers
    if column.dtype.kind == "f":
        size = column.dtype.itemsize
        return pl.Series(column.to_numpy(f"f{size}", na_value=float("nan")), nan_to_null=True)
    if column.dtype.kind == "M":  # NaT would stay, as a date that is none
        column = column.astype(object).where(column.notna(), None)
    return _from_values(column.to_numpy(object, na_value=None))


def _from_values(column: Any) -> pl.Series:
    if (
        isinstance(column, pl.Series)
        or is_instance(column, "pyarrow", "Array", "ChunkedArray")
        or (is_instance(column, "numpy", "ndarray") and column.dtype.kind in "fiub")
    ):
        return pl.Series(column)
    if is_instance(column, "numpy", "ndarray") and column.dtype.kind in "Mm":
        return pl.Series(column.astype(f"{column.dtype.kind}8[us]"))
    if all(value is None or type(value) is float for value in column):
        return pl.Series(list(column), dtype=pl.Float64)
    # Text holds any mixture exactly, and lets a cell of the wrong kind refuse just its own row.
    text = pl.Series([None if value is None else _text(value) for value in column], dtype=pl.String)
    typed = [not (value is None or isinstance(value, str)) for value in column]
    return mixed(text, pl.Series(typed)) if any(typed) else text


def _text(cell: Any) -> str:
    if isinstance(cell, list | tuple) or getattr(cell, "ndim", 0) == 1:
        # A comma inside a point would split it in two.
        points = ("" if point is None else str(point).replace(",", ";") for point in cell)
        return f"[{', '.join(points)}]"
    return span_text(cell) if isinstance(cell, timedelta) else str(cell)


def is_instance(value: object, module: str, *classes: str) -> bool:
    """`isinstance`, without importing a library that nobody is using."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, c) for c in classes))
