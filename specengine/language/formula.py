"""A formula's text to a tree in which every part knows its place."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from specengine.errors import Diagnostic, Edit, Location, Repair, SpecError, mistake
from specengine.language.dates import ISO_DATE, read_date_value
from specengine.language.decimals import parse_decimal
from specengine.language.editing import rewritten
from specengine.language.grammar import parse
from specengine.language.nodes import Scalar
from specengine.language.notation import FormulaWords, Mending, Slip, comma_advice, slips_in

if TYPE_CHECKING:
    from lark import Token, Tree

MAX_DEPTH = 100
MAX_LENGTH = 10_000
# One character for one, so that columns still match the file.
_TYPESET = str.maketrans("×·⋅∗÷−–“”‘’\u200b", "****/--\"\"'' ")
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!="}


@dataclass(frozen=True)
class Span:
    scalar: Scalar
    start: int
    end: int

    @property
    def text(self) -> str:
        return " ".join(self.scalar.text[self.start : self.end].split())

    @property
    def location(self) -> Location:
        return self.scalar.locate(self.start, self.end - self.start)

    def to(self, other: "Span") -> "Span":
        return replace(self, end=other.end)

    def replaced(self, title: str, text: str, is_safe: bool = False) -> Repair:
        return Repair(title, (rewritten(self.scalar, [Edit(self.start, self.end, text)]),), is_safe)

    def surrounded(self, title: str, before: str, after: str) -> Repair:
        """Changes only its ends, so that a long formula keeps its lines."""
        if self.end - self.start == 1:
            return self.replaced(title, before + self.text + after)
        text, last = self.scalar.text, self.end - 1
        opening = Edit(self.start, self.start + 1, before + text[self.start])
        closing = Edit(last, self.end, text[last] + after)
        return Repair(title, (rewritten(self.scalar, [opening, closing]),))


@dataclass(frozen=True)
class UnitText:
    span: Span
    text: str


@dataclass(frozen=True)
class Number:
    span: Span
    value: Fraction
    unit: UnitText | None


@dataclass(frozen=True)
class QuotedText:
    span: Span
    text: str


@dataclass(frozen=True)
class Name:
    span: Span
    name: str


@dataclass(frozen=True)
class Apply:
    """An operator or a function, on its operands."""

    span: Span
    function: str
    function_span: Span
    operands: tuple["Formula", ...]


Formula = Number | UnitText | QuotedText | Name | Apply


def parse_formula(scalar: Scalar) -> Formula:
    """Raises SpecError."""
    formula, faults = read_formula(scalar, FormulaWords())
    if faults or not formula:
        raise SpecError(faults)
    return formula


def read_formula(scalar: Scalar, words: FormulaWords) -> tuple[Formula | None, list[Diagnostic]]:
    """Every fault of notation, and the tree of their likeliest reading if that can be parsed."""
    if len(scalar.text) > MAX_LENGTH:
        return None, list(_too_large(scalar).diagnostics)
    text = scalar.text.translate(_TYPESET)
    slips = slips_in(text, words)
    faults = [_as_diagnostic(scalar, slip) for slip in slips]
    # Where each character of the mended text starts and ends in the author's.
    mended, places = text, [(at, at + 1) for at in range(len(text) + 1)]
    changes = [change for slip in slips for change in slip.readings[0].changes]
    for start, end, new in sorted(changes, reverse=True):
        mended = mended[:start] + new + mended[end:]
        places[start:end] = [(start, end)] * len(new)
    from lark import UnexpectedInput

    try:
        tree = parse(mended, "formula")
        _refuse_date(scalar, text)
        return _Builder(scalar, places, faults).build(tree, 0), faults
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        index = len(text) if at_end else places[error.pos_in_stream or 0][0]
        return None, [*faults, *_explain(scalar, text, index).diagnostics]
    except SpecError as error:
        return None, [*faults, *error.diagnostics]


def _as_diagnostic(scalar: Scalar, slip: Slip) -> Diagnostic:
    def repair(reading: Mending) -> Repair:
        # An edit has to cover a character, so what is inserted takes its neighbour along.
        text, edits = scalar.text, []
        for start, end, new in reading.changes:
            if start < end:
                edits.append(Edit(start, end, new))
            elif new == ")":
                edits.append(Edit(start - 1, end, text[start - 1] + new))
            else:
                edits.append(Edit(start, end + 1, new + text[start]))
        return Repair(reading.title, (rewritten(scalar, edits),), slip.is_sure)

    fix = slip.advice or "; or ".join(reading.title for reading in slip.readings)
    repairs = tuple(map(repair, slip.readings)) if slip.is_offered else ()
    return Diagnostic(scalar.locate(slip.at), "syntax", slip.message, fix, repairs=repairs)


def numbers_in(formula: Formula) -> list[Number]:
    if isinstance(formula, Apply):
        return [number for operand in formula.operands for number in numbers_in(operand)]
    return [formula] if isinstance(formula, Number) else []


def names_in(formula: Formula) -> list[Name]:
    if isinstance(formula, Apply):
        return [name for operand in formula.operands for name in names_in(operand)]
    return [formula] if isinstance(formula, Name) else []


def _too_large(scalar: Scalar) -> SpecError:
    message = f"a formula has at most {MAX_LENGTH:,} characters, and is {MAX_DEPTH} operators deep"
    return mistake(scalar.location, "limit", message, "name its parts as steps")


_YEAR, _DAY = r"(?:19|20|21)\d\d", r"(?:0?[1-9]|[12]\d|3[01])"
# With the year last, 1/24/2000 is likelier to be pounds an hour in tons than a date.
_DATE = re.compile(
    rf"(?<![\w.])(?:{_YEAR}([-/]){_DAY}\1{_DAY}|{_DAY}([-/]){_DAY}\2(?!2000){_YEAR})(?![\w.])"
)


def _is_literal(text: str) -> bool:
    return bool(ISO_DATE.fullmatch(text)) and int(text[5:7]) <= 12


def _refuse_date(scalar: Scalar, text: str) -> None:
    unquoted = re.sub(r"\"[^\"]*\"|'[^']*'", lambda match: " " * len(match[0]), text)
    dates = (each for each in _DATE.finditer(unquoted) if not _is_literal(each[0]))
    if date := next(dates, None):
        message = f"`{date[0]}` is a date, which a formula would take for arithmetic"
        fix = "write a date as 2024-01-31; for arithmetic, put spaces in it"
        raise mistake(Span(scalar, *date.span()).location, "syntax", message, fix)


# Patterns around the fault, which § marks, and the mistake that each usually means.
_ADVICE = [
    (r"\d §\d{3}\b", "a number has a space in it", "write it with none, as in 12345.6"),
    (r"\d *§(wt)?%", "a unit goes in square brackets", "write it as in 100 [wt%]"),
    (r"§[²³]", "a raised digit is not an operator", "write the power after ^, or * to multiply"),
    (r"^§=", "a formula does not start with =", "remove it"),
    (r"§=", "a single = is not an operator", "write == to compare; the name is the key above"),
    (r"§[&|!]", "this is not an operator", "write and, or, not"),
    (r"§;", "arguments are separated by commas", "write , in its place"),
    (r"§(if|then|else)\b|^if §", "a formula has no `if`", "use `cases:` in place of `expr:`"),
    (r"NOT §", "and, or and not are lower-case", "write them so"),
    (r"[\w)] *§\[[^]]*]", "only a number takes a unit", "write convert(x, [unit]) to convert"),
    (r"§\[", "this [ is not closed", "close it with ]"),
    (r"§[\"']", "this quotation mark is not closed", "close it"),
    (r"\b(ln|log|log10|exp|sqrt|sin|cos|tan) +§", "a function needs brackets", "write ln(x)"),
    (r"\d *§\w+(/|\b)", "an operator is missing", "write * to multiply; a unit goes in [ ]"),
    (r"[\w)\]] *§[A-Za-z0-9(.]", "an operator is missing", "write * to multiply"),
    (r"[\w)\]] *§\)", "this ) closes nothing", "remove it, or add the ("),
    (r"[-+*/^<>=(,] *§([*/^<>),]|$)", "a value is missing", "add a number or a name"),
]


def _explain(scalar: Scalar, text: str, index: int) -> SpecError:
    location = scalar.locate(index)
    if index == len(text) and text.count("(") > text.count(")"):
        return mistake(location, "syntax", "a ( is not closed", "add the )")
    marked = re.sub(r"\s", " ", text[max(0, index - 20) : index] + "§" + text[index : index + 40])
    if re.search(r"\d§,\d", marked):
        return mistake(location, "syntax", "a number has a comma in it", comma_advice(text, index))
    for pattern, message, fix in _ADVICE:
        if re.search(pattern, marked):
            return mistake(location, "syntax", message, fix)
    found = f"`{text[index]}` is not expected here" if text[index:] else "the formula stops short"
    return mistake(location, "syntax", found, "use numbers, names, + - * / ^ and round brackets")


def _is_range(sign: str, left: "Tree[Any]") -> bool:
    """Whether a comparison goes on from one in the same direction, as in `a < x <= b`."""
    before = str(left.children[1]) if left.data == "binary" else " "
    return sign[0] in "<>" and _SIGNS.get(before, before)[0] == sign[0]


class _Builder:
    def __init__(
        self, scalar: Scalar, places: list[tuple[int, int]], faults: list[Diagnostic]
    ) -> None:
        self._scalar, self._places, self._faults = scalar, places, faults

    def build(self, tree: "Tree[Any]", depth: int) -> Formula:
        if depth > MAX_DEPTH:
            raise _too_large(self._scalar)
        parts: list[Any] = [child for child in tree.children if child is not None]
        inner = [self.build(part, depth + 1) for part in parts if not isinstance(part, str)]
        tokens: list[Any] = [part for part in parts if isinstance(part, str)]
        first, span = tokens[0], self._span(tokens[0]).to(self._span(tokens[-1]))
        match tree.data:
            case "number":
                return self._number(span, *tokens)
            case "date":
                return self._date(span)
            case "unit_argument":
                return UnitText(span, first[1:-1])
            case "text":
                return QuotedText(span, first[1:-1])
            case "name":
                return Name(span, str(first))
            case "group":
                return replace(inner[0], span=span)
            case "call":
                self._refuse_decimal_comma(first, inner)
                return Apply(span, str(first), self._span(first), tuple(inner))
            case "unary":
                self._refuse_ambiguity(first, parts[1], inner[0])
                function = {"-": "negative", "+": "positive"}.get(first, str(first))
                return Apply(span.to(inner[0].span), function, span, tuple(inner))
        # A binary operator. Powers group from the right, and all others from the left.
        function, (left, right) = _SIGNS.get(first, str(first)), inner
        if _is_range(function, parts[0]) and isinstance(left, Apply):
            last = left.operands[1] if left.function == "and" else left
            assert isinstance(last, Apply)
            middle = last.operands[1]
            right = Apply(middle.span.to(right.span), function, span, (middle, right))
            return Apply(left.span.to(right.span), "and", span, (left, right))
        side = 1 if first == "^" else 0
        self._refuse_ambiguity(first, parts[2 * side], inner[side], binary=True)
        return Apply(left.span.to(right.span), function, span, (left, right))

    def _span(self, token: "Token") -> Span:
        first, last = self._places[token.start_pos or 0], self._places[(token.end_pos or 1) - 1]
        return Span(self._scalar, first[0], last[1])

    def _date(self, span: Span) -> Number:
        try:
            return Number(span, read_date_value(span.text), None)
        except ValueError as reason:
            message, fix = f"`{span.text}` is {reason}", "write year-month-day"
            raise mistake(span.location, "syntax", message, fix) from None

    def _number(self, span: Span, digits: "Token", unit: "Token | None" = None) -> Number:
        try:
            value = parse_decimal(digits)
        except ValueError as reason:
            message, fix = f"this number {reason}", "use a shorter number, or another unit"
            raise mistake(span.location, "limit", message, fix) from None
        return Number(span, value, UnitText(self._span(unit), unit[1:-1]) if unit else None)

    def _refuse_ambiguity(
        self, outer: "Token", tree: "Tree[Any]", operand: Formula, binary: bool = False
    ) -> None:
        if tree.data != "binary" or not isinstance(operand, Apply):
            return
        inner: Any = tree.children[1]
        left, right = (part.span.text for part in operand.operands)
        if inner == "^" and outer == "-" and not binary:
            message = "tools disagree on whether the minus or the power comes first"
            fix = f"write -({left}^{right}) or (-{left})^{right}"
        elif inner == "^" and outer == "^":
            message = "tools disagree on which power comes first"
            fix = f"write a^({left}^{right}) or (a^{left})^{right}"
        elif inner.type == outer.type == "COMPARE":
            message = "comparisons can be chained only in one direction"
            fix = f"write {operand.span.text} and {right} {outer} ..."
        else:
            return
        self._faults.append(Diagnostic(self._span(outer).location, "needs-brackets", message, fix))

    def _refuse_decimal_comma(self, function: str, arguments: list[Formula]) -> None:
        """`max(x, 1,5)` and `round(x * 1,5)` would otherwise have an argument more, silently."""
        text = self._scalar.text
        if len(arguments) <= 2 and function not in ("round", "round_to", "round_figures"):
            return
        for argument in arguments[:-1]:
            comma = argument.span.end
            if re.search(r"(?<![\w.])\d+$", text[:comma]) and re.match(r",\d", text[comma:]):
                fix = f"{comma_advice(text, comma)}, or put a space after the comma"
                message = "this comma could be part of a number"
                raise mistake(self._scalar.locate(comma), "syntax", message, fix)
