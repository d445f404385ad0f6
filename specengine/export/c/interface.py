"""What the caller sees: the names, the codes and the header."""

import zlib
from collections.abc import Iterator, Sequence
from fractions import Fraction
from string import Template
from typing import NamedTuple

from specengine.export.c.parts import source
from specengine.export.c.text import block, comment, identifier, indented, literal, member, string
from specengine.export.common import Names, complaint
from specengine.ir.inputs import Input
from specengine.ir.needs import lacking
from specengine.ir.program import Output, Program
from specengine.ir.types import Point, Type

INPUT_EXPONENT = 30
"""An input is 0, or lies between 10 to the power of minus this and of this."""
USUAL_POINTS = 256


class CCode(NamedTuple):
    """A reason for a refusal or a warning."""

    symbol: str
    name: str
    message: str


class CInterface:
    def __init__(self, program: Program, outputs: Sequence[Output]) -> None:
        self.program, self.outputs = program, outputs
        self.prefix = identifier(program.spec.id)
        self.capitals = self.prefix.upper()
        self.inputs, self.results = Names(member, ["cleared"]), Names(member)
        self._symbols = Names(self._symbol)
        self.choices: dict[str, str] = {}
        for item in program.inputs.values():
            self.inputs[item.name]
        for definition in program.definitions.values():
            for choice in definition.type.choices:
                self.point(choice)
        self.has_series = any(item.type.series for item in program.definitions.values())
        self.essential = _essential(program, outputs)
        self.codes: list[CCode] = []
        self._code("no code", "", "")
        self.not_cleared = self._code(
            "not cleared",
            "not-cleared",
            "the inputs were not cleared first, or were cleared with another header or capacity",
        )
        self.too_long = self._code(
            "too many points", "too-many-points", "a series is longer than the workspace allows"
        )
        self.undecided = self._code("undecided", "no-value", "a rule has no value for this sample")
        self.bad_input = {
            name: self._code(f"input {name}", name, _complaint(item))
            for name, item in program.inputs.items()
        }
        self.no_value = {
            o.name: self._code(
                f"no value {o.name}", o.name, f"{o.name} has no value for this sample"
            )
            for o in outputs
        }
        self.rules = [self._code(f"rule {r.name}", r.name, r.message) for r in program.rules]

    def _symbol(self, key: str) -> str:
        """What follows a NUL only tells keys apart."""
        return "_".join([self.capitals, identifier(key.partition("\0")[0]).upper()])

    def _code(self, words: str, name: str, message: str) -> str:
        self.codes.append(CCode(self._symbols[f"{words}\0{len(self.codes)}"], name, message))
        return self.codes[-1].symbol

    def point(self, value: Point) -> str:
        if isinstance(value, str):
            return self.choices.setdefault(value, self._symbols[f"choice {value}"])
        return literal(value) if isinstance(value, Fraction) else str(int(value))

    def absent(self, kind: Type) -> str:
        return f"{self.capitals}_{'ABSENT' if kind.kind == 'number' else 'UNSET'}"

    @property
    def parameters(self) -> str:
        work = f", {self.prefix}_workspace *work" * self.has_series
        return f"const {self.prefix}_inputs *in, {self.prefix}_results *out{work}"

    def _type(self, kind: Type) -> str:
        if kind.series:
            return f"{self.prefix}_series"
        return "double" if kind.kind == "number" else "int"

    def _about(self, item: Input | Output) -> str:
        kind, basis = item.type, self.program.basis_title(item.type)
        words = [f"{item.name}: {kind}", *[basis] * bool(basis)]
        if isinstance(item, Output):
            words += [f"reported to {item.rounding}"] * bool(item.rounding)
        else:
            words += [item.range.describe(kind.unit)] * (kind.kind == "number")
            words += ["has a default"] * (item.default is not None)
        return comment("; ".join(words))

    def _members(self) -> Iterator[str]:
        for name, item in self.program.inputs.items():
            yield from (self._about(item), f"{self._type(item.type)} {self.inputs[name]};")

    def _clearing(self) -> Iterator[str]:
        for name, item in self.program.inputs.items():
            field = f"in->{self.inputs[name]}"
            if item.type.series:
                yield from (f"{field}.points = NULL;", f"{field}.length = 0;")
            else:
                yield f"{field} = {self.absent(item.type)};"

    def _results(self) -> Iterator[str]:
        for output in self.outputs:
            fields = f"{self._type(output.type)} value, reported; bool is_present;"
            yield from (self._about(output), f"struct {{ {fields} }} {self.results[output.name]};")

    def header(self, buffers: int, points: int) -> str:
        """Only once the code is written, since that may meet further choices."""
        choices = [f"{symbol} = {at}," for at, symbol in enumerate(self.choices.values(), 2)]
        parts = {
            "choices": choices,
            "codes": [f"{code.symbol}," for code in self.codes],
            "inputs": self._members(),
            "clearing": self._clearing(),
            "results": self._results(),
        }
        values = {name: "\n".join(indented(lines)) for name, lines in parts.items()}
        values |= {"p": self.prefix, "P": self.capitals, "parameters": self.parameters}
        series = Template(source("series.h")).substitute(
            values, buffers=buffers or 1, points=points
        )
        values["series"] = f"\n{series}" * self.has_series
        stamp = f"{zlib.crc32(repr((values, self.choices)).encode()) >> 2 | 1:#x}ul"
        stamp += f" + 2ul * ({self.capitals}_MAX_POINTS)" * self.has_series
        return Template(source("method.h")).substitute(values, stamp=stamp)

    def wording(self) -> Iterator[str]:
        """The functions that give a code's or a choice's text."""
        texts = {
            f"code_name({self.prefix}_code which)": [(c.symbol, c.name) for c in self.codes],
            f"code_message({self.prefix}_code which)": [(c.symbol, c.message) for c in self.codes],
            "choice_name(int which)": [(symbol, text) for text, symbol in self.choices.items()],
        }
        for signature, pairs in texts.items():
            cases = [f"case {symbol}: return {string(text)};" for symbol, text in pairs]
            switch = block("switch (which)", [*cases, 'default: return "";'])
            yield block(f"const char *{self.prefix}_{signature}", [switch])


def _essential(program: Program, outputs: Sequence[Output]) -> list[str]:
    """The inputs that every output lacks if they are not given, so a usual sample has them."""

    def is_essential(name: str) -> bool:
        lacks = lacking(program, [other for other in program.inputs if other != name])
        return all(output.name in lacks for output in outputs)

    return [] if program.has_series else list(filter(is_essential, program.inputs))


def _complaint(item: Input) -> str:
    extreme = ", or is too large or too small" * (item.type.kind == "number")
    return complaint(item) + extreme + ", or does not increase" * item.increasing
