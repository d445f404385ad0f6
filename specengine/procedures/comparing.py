"""What differs between two procedures, and how far the version has to rise."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from specengine.audit.diff.compare import compare
from specengine.audit.diff.findings import Bump, Change, ChangeSide, Edits
from specengine.audit.diff.targets import Side
from specengine.errors import UsageError
from specengine.language.nodes import in_one_line
from specengine.language.spec import as_spec_text
from specengine.library.search import latest_before
from specengine.procedures.procedure import Procedure
from specengine.procedures.reading import Surroundings, read_procedure
from specengine.proof.time_limit import TimeLimit

_LISTS = ("checks", "columns", "carries", "supplied")
"""A new item in one of these takes nothing away."""


def compare_sides(old: Side, new: Side, limit: TimeLimit) -> Iterator[Edits]:
    """Two files, or the procedures of two folders, whether or not they differ."""
    before, after = _read(old), _read(new)
    if not old.is_folder and not new.is_folder:
        first, second = (next(iter(each.values()), None) for each in (before, after))
        yield compare_procedures(first, second, limit)
        return
    named = [label for label, each in before.items() if "id" in each.root]
    for label in sorted({*before, *after}):
        earlier = before.get(label)
        if not earlier and "id" in after[label].root:
            earlier = before.get(latest_before(label, named))
        yield compare_procedures(earlier, after.get(label), limit)


def compare_procedures(old: Procedure | None, new: Procedure | None, limit: TimeLimit) -> Edits:
    if old and new:
        paths = dict.fromkeys([*old.settings, *new.settings])
        changes = [*filter(None, (_change(path, old, new, limit) for path in paths))]
        return Edits(old.label, new.label, (*changes, *_reordering(old, new)))
    before, after = (ChangeSide(each.title, each.location) if each else None for each in (old, new))
    was, now = (each.label if each else None for each in (old, new))
    level = Bump.MAJOR if old else Bump.MINOR
    return Edits(was, now, (Change("procedure", was or now or "", before, after, level),))


def _change(path: str, old: Procedure, new: Procedure, limit: TimeLimit) -> Change | None:
    before, after = _side(path, old), _side(path, new)
    was, now = old.meaning.get(path), new.meaning.get(path)
    if was == now:
        is_same = (before and before.text) == (after and after.text)
        return None if is_same else Change("wording", path, before, after)
    step, key = [*path.split("."), ""][1], path.rpartition(".")[2]
    if path == f"steps.{step}.method" and was and now:
        found = compare(old.steps[step].program, new.steps[step].program, limit=limit, sizes=False)
        level = Bump.largest([found.required_bump, Bump.PATCH])
        note = "`specengine diff` of the two methods shows what differs"
        return Change("method", path, before, after, level, note=note)
    if key in _LISTS and isinstance(now, list):
        only_gains = all(each in now for each in (was if isinstance(was, list) else []))
    else:
        is_new_step = path.startswith("steps.") and step not in old.steps
        only_gains = was is None and (is_new_step or path.startswith("report."))
    subject = "check" if key == "checks" else "setting"
    return Change(subject, path, before, after, Bump.MINOR if only_gains else Bump.MAJOR)


def _side(path: str, procedure: Procedure) -> ChangeSide | None:
    if not (node := procedure.settings.get(path)):
        return None
    text = in_one_line(node)
    if (content := procedure.attachments.get(text)) is not None:
        text += f" (SHA-256 {hashlib.sha256(content).hexdigest()[:12]})"
    return ChangeSide(text, node.location)


def _reordering(old: Procedure, new: Procedure) -> Iterator[Change]:
    """The order of the steps is that of the samples and of their notes."""
    orders = [[n for n in each.steps if n in old.steps and n in new.steps] for each in (old, new)]
    if orders[0] != orders[1]:
        pairs = zip(orders, (old, new), strict=True)
        before, after = (ChangeSide(", ".join(order), each.location) for order, each in pairs)
        yield Change("wording", "the order of the steps", before, after)


class _OnSide(Surroundings):
    def __init__(self, path: Path, side: Side) -> None:
        super().__init__(path.parent, side.library)
        self._side = side

    def content(self, name: str) -> bytes:
        revision = self._side.revision
        return revision.content(self.folder / name) if revision else super().content(name)


def _read(side: Side) -> dict[str, Procedure]:
    """By label, or by its place in the folder if it has no id."""
    found: dict[str, Procedure] = {}
    for path in side.procedures:
        revision = side.revision
        text = as_spec_text(path.read_bytes(), revision.called(path)) if revision else None
        procedure = read_procedure(path, _OnSide(path, side), text)
        name = procedure.label
        if side.is_folder and "id" not in procedure.root:
            name = path.relative_to(str(side.target)).as_posix()
        if found.setdefault(name, procedure).fingerprint != procedure.fingerprint:
            both = f"{found[name].location.file} and {procedure.location.file}"
            raise UsageError(f"{name} is both {both}; give one a new version")
    return found
