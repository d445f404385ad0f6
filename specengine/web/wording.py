"""Remedies as the fields of a page, or of a JSON request."""

from collections.abc import Mapping, Sequence

from specengine.notes import Placeholder, Remedy, Wording
from specengine.tables.binding.matching import BY_NUMBER
from specengine.tables.options import NO_COLUMN, RunOptions, declared


class _Fields(Wording):
    """For one page. A remedy that it has no field for is left out."""

    def __init__(self, labels: Mapping[str, str]) -> None:
        """Each field's label by its option's name."""
        self._labels = labels

    def setting(self, remedy: Remedy) -> str:
        field, value = self._field(remedy), _value(remedy)
        return f"{field} set to {value}" if field and value else field

    def advice(self, remedies: Sequence[Remedy]) -> str:
        offered = ((self._action(each), each.condition) for each in remedies)
        return ", or ".join(f"{action} {when}".rstrip() for action, when in offered if action)

    def _field(self, remedy: Remedy) -> str:
        if not (label := self._labels.get(remedy.option)):
            return ""
        is_named = remedy.name and not isinstance(remedy.name, Placeholder)
        return f"“{label}” of {remedy.name}" if is_named else f"“{label}”"

    def _action(self, remedy: Remedy) -> str:
        field, value = self._field(remedy), _value(remedy)
        return field and (f"set {field} to {value}" if value else f"set {field}")


class _FileForm(_Fields):
    def _action(self, remedy: Remedy) -> str:
        name, value = _input(remedy), _value(remedy)
        match remedy.option:
            case "columns" if value == NO_COLUMN:
                return f"choose “no column” for {name}"
            case "columns" if value:
                column = value if value.isdecimal() else f"`{value}`"
                return f"choose {column} as the column of {name}"
            case "columns":
                return f"choose the column of {name}"
            case "values":
                return f"give {name} {f'the value {value}' if value else 'one value'}"
            case "units":
                return f"type {f'{value} as ' if value else ''}the unit of {name}"
            case "bases" if remedy.name:
                return f"choose {f'{value} as ' if value else ''}the basis of {name}"
            case "group_by" if value != NO_COLUMN:
                column = f"`{value}`" if value else "the column that names the samples"
                return f"choose {column} under “Samples”"
        return super()._action(remedy)


class _Sample(_Fields):
    """Where one sample is given, with no columns."""

    def __init__(self, labels: Mapping[str, str], **actions: str) -> None:
        super().__init__(labels)
        self._actions = actions

    def advice(self, remedies: Sequence[Remedy]) -> str:
        # Their conditions speak of rows and columns.
        fit = [each for each in remedies if each.name and each.option in self._actions]
        actions = (self._actions[each.option].format(name=_input(each)) for each in fit)
        return ", or ".join(actions) or super().advice(remedies)


class _Json(_Sample):
    def _field(self, remedy: Remedy) -> str:
        return f"`{remedy.option}`" if remedy.option in self._labels else ""


def _value(remedy: Remedy) -> str:
    return "" if isinstance(remedy.value, Placeholder) else remedy.value.removeprefix(BY_NUMBER)


def _input(remedy: Remedy) -> str:
    return remedy.name if remedy.name and not isinstance(remedy.name, Placeholder) else "each input"


NO_FIELDS = _Fields({})
COMPARE_PAGE = _Fields(
    {"where": "Only where", "columns": "Cell", "values": "Value"}
    | {"units": "Unit", "bases": "Basis"}
)
RECALL_PAGE = _Fields({"replacement": "In its place"})
FILE_FORM = _FileForm(
    {name: option.label for name, option in declared(RunOptions).items()}
    | {"columns": "Column", "values": "One value", "bases": "Basis of the file"}
    | {"summary": "one row for each"}
)
CALCULATOR = _Sample(
    {},
    values="fill in {name}",
    bases="choose the basis of {name}",
    units="choose the unit of {name}",
)
JSON_API = _Json(
    {name: name for name in ("where", "outputs", "units")},
    values="give `{name}` among the inputs",
    bases="write the basis of `{name}` after its value",
    units="give the unit of `{name}` in `units`",
)
