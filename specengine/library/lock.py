"""The lock file: what each released version means and who approved it, kept beside the specs."""

import json
import os
import re
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

from specengine.errors import UsageError
from specengine.ir.fingerprint import fingerprint
from specengine.ir.program import Program
from specengine.library.approval import Approval, Decision
from specengine.library.signing import Signed, sign

LOCK_NAME = "specengine.lock"
FORMAT = 3
"""A lock with no signature stays in format 2, which earlier engines read."""
_LABEL = re.compile(r"[\w.]+@[0-9]{1,9}\.[0-9]{1,9}\.[0-9]{1,9}")


@dataclass(frozen=True)
class Release:
    fingerprint: str
    aliases: tuple[str, ...]
    """Its `input=alias` pairs, which decide what column of a lab's file feeds each input."""
    units: tuple[str, ...] | None
    """The size of each unit that it adds, in which a lab's file may give its values. None for a
    release in format 1, which held no units and allowed more aliases."""
    approval: Approval = field(default_factory=Approval)
    signature: str | None = None
    withdrawal_signature: str | None = None

    @staticmethod
    def of(program: Program, approval: Approval) -> "Release":
        return Release(fingerprint(program), _aliases(program), _units(program), approval)

    def holds(self, program: Program) -> bool:
        if self.fingerprint != fingerprint(program):
            return False
        if self.units is None:
            return set(self.aliases) <= set(_aliases(program))
        return set(self.aliases) == set(_aliases(program)) and self.units == _units(program)

    def added_aliases(self, program: Program) -> list[str]:
        return [pair for pair in _aliases(program) if pair not in self.aliases]

    def with_signature(self, label: str, key: Path | None) -> "Release":
        """With no key, it is left as it is."""
        if key is None:
            return self
        return replace(self, signature=sign(_message("release", label, _stored(self)), key))

    def withdrawn(self, label: str, decision: Decision, key: Path | None = None) -> "Release":
        held = replace(self, approval=replace(self.approval, withdrawal=decision))
        if key is None:
            return held
        signature = sign(_message("withdrawal", label, _stored(held)), key)
        return replace(held, withdrawal_signature=signature)


@dataclass(frozen=True)
class Lock:
    path: Path
    released: Mapping[str, Release] = field(default_factory=dict)
    """By `id@version`."""
    _as_read: dict[str, dict[str, object]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )
    """The file's own sections. A signature is held to these, as it is when checked by hand."""

    @staticmethod
    def of(folder: Path) -> "Lock":
        """The nearest one in or above the folder, or else an empty one in it."""
        path = Lock.path_for(folder)
        return _read(path) if path.is_file() else Lock(path)

    @staticmethod
    def path_for(folder: Path) -> Path:
        folder = folder.absolute()
        paths = (place / LOCK_NAME for place in (folder, *folder.parents))
        return next(filter(Path.is_file, paths), folder / LOCK_NAME)

    @staticmethod
    @lru_cache(16)  # each spec that is opened asks for its lock
    def decode(content: bytes, path: Path) -> "Lock":
        with suppress(ValueError, RecursionError):
            match document := json.loads(content):
                case {"format": int(number)} if number > FORMAT:
                    raise UsageError(f"{path} is in format {number}; install a newer specengine")
                case {"format": 1, "released": released, "aliases": aliases}:
                    return _lock_of(path, [released, aliases, {}, {}, {}, {}, {}, {}])
                case {"format": 2}:
                    # Signatures are read here too, or a changed number would hide them.
                    signatures = (document.get(name, {}) for name in _SIGNATURES)
                    return _lock_of(path, [*map(document.get, _PLAIN), *signatures])
                case {"format": 3}:
                    return _lock_of(path, [*map(document.get, _SECTIONS)])
        raise UsageError(f"{path} is damaged; restore it from version control or a backup")

    def encode(self) -> bytes:
        sections: dict[str, dict[str, object]] = {name: {} for name in _SECTIONS}
        for label, held in sorted(self.released.items()):
            for name, value in _stored(held).items():
                if value is not None:
                    sections[name][label] = value
        is_signed = any(sections[name] for name in _SIGNATURES)
        number, names = (FORMAT, _SECTIONS) if is_signed else (2, _PLAIN)
        parts = [f'  "format": {number}', *(_section(name, sections[name]) for name in names)]
        return ("{\n" + ",\n".join(parts) + "\n}\n").encode(errors="backslashreplace")

    def signed(self, label: str) -> dict[str, Signed]:
        """Under `release`, and under `withdrawal` if it has one or the signature of one."""
        held = self.released[label]
        entry = {name: each.get(label) for name, each in self._as_read.items()} or _stored(held)

        def one(kind: str, decision: Decision | None, signature: str | None) -> Signed:
            made = decision or Decision()
            return Signed(_message(kind, label, entry), signature, made.by, made.time)

        found = {"release": one("release", held.approval.release, held.signature)}
        withdrawal, signature = held.approval.withdrawal, held.withdrawal_signature
        if withdrawal or signature is not None:
            found["withdrawal"] = one("withdrawal", withdrawal, signature)
        return found

    def stray_signatures(self) -> list[str]:
        """The labels that have a signature and no release."""
        signed = {label for name in _SIGNATURES for label in self._as_read.get(name, {})}
        return sorted(signed - self.released.keys())

    def holds(self, program: Program) -> bool:
        """Whether this is what was released under its name."""
        return program.label in self.released and self.released[program.label].holds(program)

    def withdrawn_from(self, label: str) -> date:
        """The last day there is, if it is not withdrawn."""
        withdrawal = self.released[label].approval.withdrawal
        return withdrawal.effective if withdrawal else date.max

    @contextmanager
    def exclusively(self) -> Iterator["Lock"]:
        """The lock as it is now. Any other writer waits for the end of the block."""
        from filelock import FileLock

        from specengine.saving.drafts import blaming

        # Saving replaces the lock file, so the writers queue at another. That is empty, and every
        # account has to be able to open it.
        guard = self.path.resolve().with_name(f".{LOCK_NAME}.guard")
        with ExitStack() as stack:
            with blaming(guard):
                stack.enter_context(FileLock(guard, mode=0o666))
            yield _read(self.path) if self.path.is_file() else Lock(self.path)

    def save(self, label: str, release: Release) -> None:
        """Call it on the lock that `exclusively` gives."""
        from specengine.saving import whole_or_nothing

        if strays := self.stray_signatures():  # saving would remove the last trace
            raise UsageError(
                f"{self.path} has a signature of {strays[0]}, whose release has been deleted; "
                "restore it from version control or a backup"
            )
        with whole_or_nothing(self.path) as file:
            file.write(Lock(self.path, {**self.released, label: release}).encode())
            _share(file.fileno(), self.path.resolve())

    def withdraw(self, label: str, decision: Decision, key: Path | None = None) -> None:
        self.save(label, self.released[label].withdrawn(label, decision, key))


def _share(draft: int, path: Path) -> None:
    """Those who may write in a folder may add to its lock. One that exists keeps its own rights."""
    if sys.platform == "win32":
        return
    folder = path.parent.stat()
    writers = 0 if folder.st_mode & stat.S_ISVTX else folder.st_mode & 0o022
    with suppress(OSError):  # not every file system has owners, nor is everyone in the group
        if path.exists():
            os.fchown(draft, -1, path.stat().st_gid)
        elif writers:
            os.fchown(draft, -1, folder.st_gid if writers == stat.S_IWGRP else -1)
            os.fchmod(draft, os.fstat(draft).st_mode | writers | writers << 1)


def _aliases(program: Program) -> tuple[str, ...]:
    pairs = (f"{item.name}={alias}" for item in program.inputs.values() for alias in item.aliases)
    return tuple(sorted(pairs))


def _units(program: Program) -> tuple[str, ...]:
    sizes = []
    for name, unit in sorted(program.units.added.items()):
        powers = "".join(f" {base}^{power}" for base, power in unit.dimension)
        zero = f" from {unit.zero}" if unit.zero else ""
        sizes.append(f"{name}={unit.scale}{powers}{zero}")
    return tuple(sizes)


_PLAIN = ("released", "aliases", "units", "approvals", "gaps", "withdrawals")
_SIGNATURES = ("release_signatures", "withdrawal_signatures")
_SECTIONS = (*_PLAIN, *_SIGNATURES)
# A withdrawal leaves out what a release in format 1 may yet be given.
_COVERED = {"release": _PLAIN[:-1], "withdrawal": ("released", "withdrawals")}


def _stored(held: Release) -> dict[str, object]:
    """Its entry in each of the sections, or None."""
    approval = held.approval
    values = (
        held.fingerprint,
        held.aliases or None,
        held.units,
        approval.release.as_json() if approval.release else None,
        approval.gaps or None,
        approval.withdrawal.as_json() if approval.withdrawal else None,
        held.signature,
        held.withdrawal_signature,
    )
    return dict(zip(_SECTIONS, values, strict=True))


def _message(kind: str, label: str, entry: Mapping[str, object]) -> bytes:
    """What is signed: byte for byte what `jq -c` prints, which also escapes DEL."""
    values = [kind, label, *(entry[name] for name in _COVERED[kind])]
    text = json.dumps(values, ensure_ascii=False, separators=(",", ":"))
    return (text.replace("\x7f", "\\u007f") + "\n").encode(errors="backslashreplace")


def _section(name: str, entries: Mapping[str, object]) -> str:
    """A line for each version, so that releases merge well."""
    lines = (
        f"\n    {json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in entries.items()
    )
    return f'  "{name}": {{{",".join(lines)}\n  }}'


def _read(path: Path) -> Lock:
    try:
        return Lock.decode(path.read_bytes(), path)
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None


def _lock_of(path: Path, sections: list[Any]) -> Lock:
    lock = Lock(path, _releases(sections))
    lock._as_read.update(zip(_SECTIONS, sections, strict=True))
    return lock


def _releases(sections: list[Any]) -> dict[str, Release]:
    """Raises ValueError if a section is damaged."""
    if not all(isinstance(section, dict) for section in sections):
        raise ValueError("sections")
    released, aliases, units, approvals, gaps, withdrawals, *signatures = sections
    _texts([text for section in signatures for text in section.values()])
    releases = {}
    for label, digest in released.items():
        if not (_LABEL.fullmatch(label) and isinstance(digest, str)):
            raise ValueError(label)
        approval = Approval(
            Decision.from_json(approvals[label]) if label in approvals else None,
            Decision.from_json(withdrawals[label]) if label in withdrawals else None,
            _texts(gaps.get(label, [])),
        )
        sizes = _texts(units[label]) if label in units else None
        signed = (section.get(label) for section in signatures)
        releases[label] = Release(digest, _texts(aliases.get(label, [])), sizes, approval, *signed)
    return releases


def _texts(entry: object) -> tuple[str, ...]:
    if not (isinstance(entry, list) and all(isinstance(text, str) for text in entry)):
        raise ValueError(entry)
    return tuple(entry)
