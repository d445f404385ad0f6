"""What is typed into an exported workbook, and what Excel allows of its formulas."""

import io

import openpyxl
import pytest
from export_targets import exported, in_libreoffice, recalculated
from support import program_of

from specengine.errors import UsageError
from specengine.export.workbook.limits import excess
from specengine.library.search import Library

FIRST_ROW = 4
ECHOES = program_of(
    inputs={
        "ash": {"unit": "wt%", "range": [0, 100], "default": 0},
        "share": {"range": [0, 1], "default": 0},
        "trace": {"unit": "ppm", "default": 0},
        "time": {"unit": "min", "default": 0},
    },
    outputs={
        "y_ash": {"expr": "ash", "unit": "wt%"},
        "y_share": {"expr": "share"},
        "y_trace": {"expr": "trace", "unit": "ppm"},
        "y_time": {"expr": "time", "unit": "min"},
    },
)


def in_office(test):
    return pytest.mark.runtimes(pytest.mark.xdist_group("libreoffice")(test))


def typed_in(folder, program, rows, has_cell_function=True):
    """Each row gives the stored value and the format of some inputs, as typing leaves them."""
    book = openpyxl.load_workbook(io.BytesIO(exported("xlsx", program)))
    sheet = book["Samples"]
    sheet.delete_rows(FIRST_ROW + len(rows), sheet.max_row)
    for at, row in enumerate(rows, FIRST_ROW):
        for column, name in enumerate(program.inputs, 2):
            cell = sheet.cell(at, column)
            cell.value, cell.number_format = row.get(name, (None, "General"))
        for cell in () if has_cell_function else sheet[at]:
            if cell.data_type == "f":
                cell.value = cell.value.replace('CELL("format"', 'CELL("unknown"')
    book.save(folder / "typed.xlsx")
    headers, *found = recalculated(folder / "typed.xlsx")["Samples"].iter_rows(3, values_only=True)
    names = [str(header).partition(" [")[0] for header in headers]
    return [dict(zip(names, row, strict=True)) for row in found[: len(rows)]]


@in_office
def test_parrs_example_typed_with_percent_signs(tmp_path):
    row = {"gcv": (13021, "General"), "ash": (0.0965, "0.00%"), "sulfur": (0.0121, "0.00%")}
    (found,) = typed_in(tmp_path, Library().load("coal.parr"), [row | {"moisture": (0, "0%")}])
    assert round(found["unit_gcv"]) == 14577


def outcomes(folder, cases, **options):
    rows = typed_in(folder, ECHOES, [{name: cell} for name, cell, _ in cases], **options)
    return [
        (name, cell, row[f"y_{name}"] if row["status"] == "ok" else row["notes"])
        for (name, cell, _), row in zip(cases, rows, strict=True)
    ]


@in_office
def test_a_cell_is_read_as_it_is_shown(tmp_path):
    cases = [
        *(("ash", (0.07, code), 7) for code in ("0%", "0.00%", "#,##0.0 %", "0.0%;[Red]-0.0%")),
        *(("ash", (0.07, code), 0.07) for code in ("General", "0.00", '0.00"%"', r"0.00\%")),
        ("ash", (1, "0%"), 100),
        ("ash", (9.65, "0%"), "ash is outside its range (0 to 100 wt%), or is not a number"),
        ("share", (0.07, "0%"), 0.07),
        ("trace", (0.0007, "0.00%"), 700),
        ("time", (0.07, "0%"), "time is typed as a percentage, and is not one"),
        ("time", (0.0625, "hh:mm:ss AM/PM"), "time is typed as a date or a time"),
        ("time", (46024, "mm/dd/yy"), "time is typed as a date or a time"),
    ]
    assert outcomes(tmp_path, cases) == cases


@in_office
def test_a_program_that_cannot_ask_for_the_format_refuses_what_is_in_doubt(tmp_path):
    doubt = "ash may have been typed with %, which only desktop Excel or LibreOffice can tell"
    cases = [
        ("ash", (0.0965, "0.00%"), doubt),
        ("ash", (9.65, "General"), 9.65),
        ("ash", (0, "General"), 0),
        ("share", (0.07, "0%"), 0.07),
        ("time", (0.5, "General"), 0.5),
    ]
    assert outcomes(tmp_path, cases, has_cell_function=False) == cases


@pytest.mark.parametrize(
    ("formula", "most"),
    [
        (lambda n: "=" + "1" * (n - 1), 8192),
        (lambda n: "=" + "ABS(" * n + '"((("' + ")" * n, 64),
        (lambda n: '=MAX(MIN(1,2),",,,"' + ",1" * (n - 2) + ")", 255),
    ],
)
def test_each_limit_is_excels(formula, most):
    assert excess(formula(most)) is None
    assert str(most) in excess(formula(most + 1))


def sum_of(count, term):
    return f"({'+'.join([term] * count)})"


def cases_of(count):
    return {"cases": [*({"when": "b", "then": n} for n in range(count)), {"else": "a"}]}


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ({"expr": f"max({', '.join(['a'] * 256)})"}, "255 arguments"),
        ({"expr": sum_of(10, sum_of(10, sum_of(9, "a")))}, "8192 characters"),
        (cases_of(65), "64 levels"),
    ],
)
def test_a_formula_that_excel_would_not_open_is_refused(output, words):
    program = program_of(inputs={"a": {}, "b": {"type": "boolean"}}, outputs={"y": output})
    with pytest.raises(UsageError, match=f"`working: y` .* {words}; split it into steps"):
        exported("xlsx", program)


@in_office
def test_more_outputs_than_a_function_has_arguments(tmp_path, monkeypatch):
    monkeypatch.setattr("specengine.export.workbook.ROWS", 3)
    outputs = {f"y{n}": {"expr": f"1 / (a - {n})"} for n in range(260)}
    program = program_of(inputs={"a": {}}, outputs=outputs)
    rows = list(in_libreoffice(tmp_path, program, [{"a": 261}, {"a": 259}, {}]))
    assert [row["status"] for row in rows] == ["ok", "refused", "incomplete"]
    assert rows[0]["y259"] == 0.5
