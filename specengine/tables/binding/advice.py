"""How to settle a doubt about a column: with a flag, by renaming a frame's, or in a form."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Advice:
    """Sentences with places for an input's `name`, and for a `column` as a shell would take it."""

    choose: str
    """How to say that this column holds the input."""
    supply: str
    """How to give an input that no column is known to hold."""
    ignore: str
    """How to say that no column holds the input."""
    state_unit: str
    state_basis: str
    state_table_basis: str
    group: str


FLAGS = Advice(
    choose="use --map {name}={column}",
    supply="use --map {name}=COLUMN, or --set {name}=VALUE for every row",
    ignore="use --map {name}=0",
    state_unit="use --unit {name}=UNIT",
    state_basis="use --basis {name}=BASIS, or --basis BASIS for every column that states none",
    state_table_basis="use --basis {basis}",
    group="if it holds several samples, use --group-by COLUMN",
)
RENAMING = Advice(
    choose="rename it so that it alone is named after `{name}`",
    supply="rename a column to `{name}`, or add one",
    ignore="rename it to something unlike `{name}`",
    state_unit="rename the column to `{name} [UNIT]`, or pass units={{{name!r}: UNIT}}",
    state_basis="rename the column to `{name} (BASIS)`, or pass bases={{{name!r}: BASIS}}",
    state_table_basis="pass bases={basis!r}",
    group="if it holds several samples, pass group_by=COLUMN",
)
FORM = Advice(
    choose="choose {column} as the column of {name}",
    supply="choose the column of {name}, or give it one value for every row",
    ignore="choose “no column” for {name}",
    state_unit="type the unit of {name}",
    state_basis="choose the basis of {name}, or a “Basis of the file” for every column with none",
    state_table_basis="set “Basis of the file” to {basis}",
    group="if it holds several samples, choose the column that names them under “Samples”",
)
