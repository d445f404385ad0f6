import subprocess
import sys

import duckdb
import openpyxl
import pytest
from export_targets import module_of
from support import cli, program_of, spec_text, write_spec

import specengine

FINGERPRINT = specengine.load("coal.parr@1.0.0").fingerprint


@pytest.mark.slow
def test_the_python_module_stands_alone_and_is_typed(tmp_path):
    for name in ("coal.parr@1.0.0", "d5865.gross", "coal.rank"):
        path = tmp_path / f"{name.partition('@')[0].replace('.', '_')}.py"
        assert cli("export", name, "--to", "python", "-o", path).code == 0
    sample = "gcv=7466, ash=44.7, sulfur=2.06, moisture=0"
    script = f"import coal_parr as m; print(m.__doc__, m.unit_gcv({sample}))"
    run = {"cwd": tmp_path, "capture_output": True, "text": True}
    printed = subprocess.run([sys.executable, "-S", "-c", script], **run, check=True).stdout
    assert printed.startswith(f"coal.parr@1.0.0: Parr unit coal\nfingerprint {FINGERPRINT}")
    assert round(float(printed.split()[-1])) == 14554
    checked = subprocess.run([sys.executable, "-m", "mypy", "--strict", "."], **run, check=False)
    assert checked.returncode == 0, checked.stdout


def test_names_and_words_stay_data_in_python():
    words = 'a """ b \\\n\rraise SystemExit # \\N "'
    module = module_of(
        program_of(
            description=words,
            inputs={"lambda": {"description": words}, "abs": {}, "lambda_": {"default": 1}},
            steps={"class": {"expr": "abs(lambda) + abs + lambda_", "description": words}},
            outputs={"max": {"expr": "max(class, 0)", "description": words}},
            rules={"some": {"require": "class < 100", "message": words}},
        )
    )
    assert module.max_(lambda_=-2, abs=3) == 6
    with pytest.raises(module.SampleRefused, match="raise SystemExit"):
        module.max_(lambda_=200, abs=0)


def query(*flags):
    done = cli("export", *flags, "--to", "sql")
    assert done.code == 0, done.err
    return done.out


@pytest.mark.parametrize("dialect", ["duckdb", "postgres", "spark"])
def test_sqlglot_has_no_complaint(dialect, caplog):
    query("coal.parr", "--dialect", dialect)
    assert caplog.messages == []


def test_sql_adds_to_any_table():
    sql = query(
        *["coal.parr@1.0.0", "--table", 'lab.my "coal"', "--output", "unit_gcv"],
        *["--map", "gcv=Heat; --", "--unit", "gcv=kcal/kg"],
    )
    assert sql.startswith(f"-- coal.parr@1.0.0: Parr unit coal\n-- fingerprint {FINGERPRINT}")
    with duckdb.connect() as db:
        db.execute(
            'CREATE SCHEMA lab; CREATE TABLE lab."my ""coal""" '
            '("Heat; --" INT, ash TEXT, sulfur INT, moisture INT, refusal INT)'
        )
        cells = [(ash,) for ash in ("10", "<1", "", "100")]
        db.executemany('INSERT INTO lab."my ""coal""" VALUES (7000, ?, 2, 0, 1)', cells)
        found = db.sql(f"SELECT * FROM ({sql})")
        assert found.columns[3:] == ["moisture", "refusal", "unit_gcv", "status", "notes"]
        assert [row[5:7] for row in found.fetchall()] == [
            (pytest.approx(12500 / 0.881), "ok"),
            (None, "refused"),
            (None, "incomplete"),
            (None, "refused"),
        ]


def test_integer_columns_divide_as_reals(tmp_path):
    path = write_spec(
        tmp_path, spec_text(inputs={"a": {}, "b": {}}, outputs={"y": {"expr": "a / b + 1 / 2"}})
    )
    with duckdb.connect() as db:
        db.execute("CREATE TABLE samples AS SELECT 1 AS a, 4 AS b")
        assert db.sql(query(path)).fetchall() == [(1, 4, 0.75, "ok", "")]


def test_the_workbook_has_live_formulas_cited_constants_and_validation(tmp_path):
    assert cli("export", "coal.parr@1.0.0", "--to", "xlsx", "-o", tmp_path / "parr.xlsx").code == 0
    book = openpyxl.load_workbook(tmp_path / "parr.xlsx")
    sheet = book["Samples"]
    assert FINGERPRINT in sheet["A2"].value
    assert any(str(cell.value).startswith("=hydration*") for cell in sheet[4])
    ((title, address),) = book.defined_names["hydration"].destinations
    row = [cell.value for cell in book[title][book[title][address].row]]
    assert (row[1], "Thiessen (1934)" in row[4]) == (1.08, True)
    limits = {
        str(each.sqref): (each.formula1, each.formula2)
        for each in sheet.data_validations.dataValidation
    }
    assert tuple(map(float, limits["B4:B203"])) == (0, 20000)


@pytest.mark.parametrize("target", ["sql", "xlsx"])
def test_series_are_refused_by_name(target, tmp_path):
    done = cli("export", "d5865.calibration@1.0.0", "--to", target, "-o", tmp_path / "out")
    assert (done.code, list(tmp_path.iterdir())) == (2, [])
    assert "d5865.calibration@1.0.0 cannot be exported" in done.err
    assert "series (heat_capacity" in done.err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--dialect", "postgress"], "did you mean `postgres`"),
        (["--map", "ahs=x"], "no input `ahs`"),
        (["--map", "ash=0"], "needs ash"),
        (["--map", "ash=GCV"], "cannot tell gcv from GCV"),
        (["--table", "a..b"], "cannot be the name"),
    ],
)
def test_a_query_that_cannot_be_made(flags, words):
    done = cli("export", "coal.parr", "--to", "sql", *flags)
    assert (done.code, words in done.err) == (2, True)


def test_each_export_states_the_bases(tmp_path):
    def exported(target, suffix):
        path = tmp_path / f"parr.{suffix}"
        assert cli("export", "coal.parr@1.1.0", "--to", target, "-o", path).code == 0
        return path

    module = exported("python", "py").read_text(encoding="utf-8")
    assert "[Btu/lb; dry, mineral-matter-free]" in " ".join(module.split())
    query = exported("sql", "sql").read_text(encoding="utf-8")
    assert "-- ash: from column ash, in wt%; basis of the inputs" in query
    assert "-- unit_gcv: result, in Btu/lb; dry, mineral-matter-free" in query
    sheet = openpyxl.load_workbook(exported("xlsx", "xlsx"))["Samples"]
    notes = {cell.value: cell.comment.text for cell in sheet[3] if cell.comment}
    assert notes["unit_gcv [Btu/lb]"] == "dry, mineral-matter-free"
    assert all("Nothing is restated" in text for text in (module, query, sheet["A2"].value))
