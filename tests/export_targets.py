"""Each export on the real thing. A target takes a Program and samples, and gives a row for each:
the outputs by name, and `status`."""

import contextlib
import math
import os
import shutil
import socket
import subprocess
import tempfile
import types
import warnings
from pathlib import Path

import duckdb
import openpyxl
import polars as pl
import pytest

from specengine.export import TARGETS, ExportOptions
from specengine.export.workbook import HEADER_ROW

TYPES = {"number": "DOUBLE PRECISION", "boolean": "BOOLEAN", "choice": "VARCHAR(200)"}


def outside(name):
    return pytest.param(name, marks=[pytest.mark.runtimes, pytest.mark.xdist_group(name)])


def exported(target, program, **options):
    return TARGETS[target].export(program, ExportOptions(**options))


def module_of(program):
    module = types.ModuleType("exported")
    exec(exported("python", program), vars(module))
    return module


def in_python(program, samples):
    module = module_of(program)
    for sample in samples:
        row, statuses = {}, {"ok"}
        for name in program.outputs:
            with warnings.catch_warnings(record=True, action="always") as caught:
                try:
                    row[name] = getattr(module, name)(**sample)
                except module.MissingInput:
                    statuses.add("incomplete")
                except module.SampleRefused:
                    statuses.add("refused")
            statuses.update(["warning"] * len(caught))
        status = next(s for s in ("refused", "incomplete", "warning", "ok") if s in statuses)
        yield ({} if status == "refused" else row) | {"status": status}


def query_of(program, dialect):
    """An output may have an input's name in another spec, so the columns get names of their own."""
    columns = {name: f"in {at}" for at, name in enumerate(program.inputs)}
    return exported("sql", program, columns=columns, dialect=dialect).decode()


def cells_of(program, samples):
    return [(at, *map(sample.get, program.inputs)) for at, sample in enumerate(samples)]


def in_database(connection, dialect, mark, program, samples):
    columns = [f'"in {at}" {TYPES[i.type.kind]}' for at, i in enumerate(program.inputs.values())]
    cursor = connection.cursor()
    cursor.execute("DROP TABLE IF EXISTS samples")
    cursor.execute(f"CREATE TABLE samples (id INTEGER, {', '.join(columns)})")
    marks = ", ".join([mark] * (len(columns) + 1))
    cursor.executemany(f"INSERT INTO samples VALUES ({marks})", cells_of(program, samples))
    cursor.execute(query_of(program, dialect))
    names = [column[0] for column in cursor.description]
    rows = (dict(zip(names, row, strict=True)) for row in cursor.fetchall())
    return sorted(rows, key=lambda row: row["id"])


def in_duckdb(program, samples):
    with duckdb.connect() as connection:
        return in_database(connection, "duckdb", "?", program, samples)


@contextlib.contextmanager
def postgres():
    """The address of a server of its own, on loopback."""
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
    programs = programs or Path(shutil.which("pg_ctl")).parent
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        user = "postgres" if os.geteuid() == 0 else None  # it will not run as root
        if user:
            shutil.chown(folder, user)

        def run(name, *arguments):
            command = [programs / name, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-sync")
        run("pg_ctl", "-w", "-o", f"-h 127.0.0.1 -p {port} -k {folder} -F", "-l", "log", "start")
        try:
            yield {"host": "127.0.0.1", "port": port, "user": "test", "dbname": "postgres"}
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


def in_postgres(address, program, samples):
    import psycopg

    with psycopg.connect(**address, autocommit=True) as connection:
        return in_database(connection, "postgres", "%s", program, samples)


@contextlib.contextmanager
def spark():
    from pyspark.sql import SparkSession

    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    with tempfile.TemporaryDirectory() as folder:
        builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
        builder = builder.config("spark.driver.host", "127.0.0.1")
        session = builder.config("spark.sql.warehouse.dir", folder).getOrCreate()
        try:
            yield session
        finally:
            session.stop()


def in_spark(session, folder, program, samples):
    """Over a folder of Parquet files, as the docs have it."""
    kinds = {"number": pl.Float64, "boolean": pl.Boolean, "choice": pl.String}
    schema = {f"in {at}": kinds[i.type.kind] for at, i in enumerate(program.inputs.values())}
    frame = pl.DataFrame(cells_of(program, samples), {"id": pl.Int64, **schema}, orient="row")
    for part in (0, 1):
        frame.gather_every(2, part).write_parquet(folder / f"{part}.parquet")
    session.read.parquet(str(folder)).createOrReplaceTempView("samples")
    rows = (row.asDict() for row in session.sql(query_of(program, "spark")).collect())
    return sorted(rows, key=lambda row: row["id"])


def in_libreoffice(folder, program, samples):
    (path := folder / "method.xlsx").write_bytes(exported("xlsx", program))
    book = openpyxl.load_workbook(path)
    sheet, first = book["Samples"], HEADER_ROW + 2
    for row, cells in enumerate(cells_of(program, samples), first):
        for column, cell in enumerate(cells, 1):
            is_odd = isinstance(cell, float) and not math.isfinite(cell)
            sheet.cell(row, column).value = str(cell) if is_odd else cell
    sheet.delete_rows(first + len(samples), sheet.max_row)
    book.save(path)
    sheet = recalculated(path)["Samples"]
    start, names = len(program.inputs) + 1, [*program.outputs, "status"]
    for row in sheet.iter_rows(first, first + len(samples) - 1, values_only=True):
        yield {
            name: None if cell == "" else cell
            for name, cell in zip(names, row[start:], strict=False)
        }


def recalculated(path):
    profile = path.parent.parent / "office-profile"
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", path.parent / "done", path]
    subprocess.run(command, check=True, capture_output=True)
    return openpyxl.load_workbook(path.parent / "done" / path.name, data_only=True)
