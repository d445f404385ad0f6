"""A library of specs: finds one by id and version, and compiles it with those it uses."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import Literal

from specengine import shell
from specengine.errors import (
    Diagnostic,
    SpecError,
    UsageError,
    closest,
    mistake,
)
from specengine.ir.program import Program
from specengine.ir.terms import Terms
from specengine.language.spec import (
    Spec,
    parse_spec,
    read_spec,
    read_text,
)
from specengine.library.approval import Approval
from specengine.library.compiled import compiled
from specengine.library.files import (
    SUFFIXES,
    SpecFile,
    home_of,
    identify,
    is_procedure,
    origin_of_program,
    spec_files,
)
from specengine.library.lock import LOCK_NAME, Lock, Release
from specengine.library.packages import BUILT_IN as BUILT_IN
from specengine.library.packages import installed, origin_of, package_of
from specengine.library.selection import Approvals, VersionPolicy
from specengine.notes import Note, Remedy

PATH_VARIABLE = "SPECENGINE_PATH"
MAX_USES_DEPTH = 16

StrPath = str | os.PathLike[str]


class NotInForce(UsageError):
    """A version is a draft, withdrawn or not yet due, and the policy rules it out."""


def version_order(version: str) -> tuple[int, ...]:
    return tuple(map(int, version.split(".")))


def is_earlier(label: str, other: str) -> bool:
    """Whether one `id@version` is an earlier version of the other."""
    (spec_id, version), (other_id, other_version) = label.split("@"), other.split("@")
    return spec_id == other_id and version_order(version) < version_order(other_version)


def latest_before(label: str, labels: Iterable[str]) -> str:
    """The last of the earlier versions of an `id@version`; empty if there is none."""
    earlier = [each for each in labels if is_earlier(each, label)]
    return max(earlier, key=lambda each: version_order(each.partition("@")[2]), default="")


def earliest_after(label: str, labels: Iterable[str]) -> str:
    """The first of the later versions of an `id@version`; empty if there is none."""
    later = [each for each in labels if is_earlier(label, each)]
    return min(later, key=lambda each: version_order(each.partition("@")[2]), default="")


def is_path(reference: StrPath) -> bool:
    if not isinstance(reference, str):
        return True
    return reference.endswith(SUFFIXES) or "/" in reference or os.sep in reference


class Library:
    """Folders of specs: those given, those in the variable, then those of installed packages.

    The first to hold an `id@version` wins, but a released one has to mean the same in all.
    """

    def __init__(
        self,
        folders: StrPath | Iterable[StrPath] = (),
        home: tuple[Path, bool] | None = None,
        read: Callable[[Path], Spec] = read_spec,
        locked: bool = True,
        policy: VersionPolicy | None = None,
    ) -> None:
        """Not `locked`, it also opens a released version that was edited, to compare it."""
        self._read, self._locked = read, locked
        self.policy = policy or VersionPolicy()
        if isinstance(folders, str | os.PathLike):
            folders = [folders]
        listed = filter(None, os.environ.get(PATH_VARIABLE, "").split(os.pathsep))
        self.given = [Path(folder) for folder in folders]
        packaged = (each.folder for each in installed())
        self._folders = [(folder, True) for folder in (*self.given, *map(Path, listed), *packaged)]
        for folder, _ in self._folders:
            if not folder.is_dir():
                raise UsageError(f"there is no folder of specs at {folder}")
        if home:
            self._folders.insert(0, home)
        self.folders = [folder for folder, _ in self._folders]
        self._programs: dict[Path, Program | SpecError] = {}
        self._homes: dict[tuple[Path, bool], Library] = {}

    def unlocked(self, read: Callable[[Path], Spec] = read_spec) -> "Library":
        return Library(self.given, None, read, locked=False, policy=self.policy)

    def is_folder(self, target: StrPath) -> bool:
        """An id wins over a folder of the same name."""
        return Path(target).is_dir() and (is_path(target) or not self.versions(str(target)))

    def expand(self, target: StrPath) -> tuple["Library", list[StrPath]]:
        """One spec, or those in a folder, and the library to load them from."""
        if not self.is_folder(target):
            return self, [] if self.procedures_in(target) else [target]
        if not (files := spec_files(Path(target))):
            raise UsageError(f"there is no .yaml file in {target}")
        within = Library([target, *self.given], None, self._read, self._locked, self.policy)
        return within, [path for path in files if not is_procedure(path)]

    def procedures_in(self, target: StrPath) -> list[Path]:
        """The procedure that a path or an id stands for, or those in a folder."""
        if self.is_folder(target):
            return list(filter(is_procedure, spec_files(Path(target))))
        if is_path(target):
            return list(filter(is_procedure, [Path(target)]))
        named = [each for each in self.procedures if target in (each.id, each.label)]
        newest = sorted(named, key=lambda each: version_order(each.version))[-1:]
        return [each.path for each in newest if not self.versions(each.id)]

    def files(self) -> list[Path]:
        """All that bear on what it holds: the specs, and the locks."""
        return [path for top in self.folders for path in (*spec_files(top), Lock.of(top).path)]

    @cached_property
    def entries(self) -> list[SpecFile]:
        return [each for each in self.named_files if not each.is_procedure]

    @cached_property
    def procedures(self) -> list[SpecFile]:
        return [each for each in self.named_files if each.is_procedure]

    @cached_property
    def named_files(self) -> list[SpecFile]:
        files = ((path, top) for top, nested in self._folders for path in spec_files(top, nested))
        return [entry for path, top in files if (entry := identify(path, top))]

    @property
    def ids(self) -> list[str]:
        return sorted({entry.id for entry in self.entries})

    def versions(self, spec_id: str) -> list[str]:
        found = {entry.version for entry in self.entries if entry.id == spec_id}
        return sorted(found, key=version_order)

    def labels(self) -> list[str]:
        return [f"{each}@{version}" for each in self.ids for version in self.versions(each)]

    def find(self, reference: str, is_used: bool = False) -> SpecFile:
        """The file of an `id@version`, or of the newest version of an id.

        If it `is_used` by a spec, an error ends up in a diagnostic, which no front words.
        """
        spec_id, pinned, version = reference.partition("@")
        if not (versions := self.versions(spec_id)):
            match, remedies = closest(spec_id, self.ids), []
            advice = f"did you mean `{match}`?" if match else "`specengine list` shows them all"
            if Path("specs", *spec_id.split(".")).is_dir():  # where `new` puts it
                advice = f"./specs has one, but is not in {PATH_VARIABLE}"
                remedies = [] if is_used else [Remedy("specs", "specs")]
            if any(each.id == spec_id for each in self.procedures):
                advice = "it is a procedure, which `specengine procedure` carries out"
            text = f"there is no spec `{spec_id}`; {advice}"
            raise UsageError(Note.plain("no-spec", text, *remedies))
        if pinned and version not in versions:
            raise UsageError(f"{spec_id} has no version {version}; choose {', '.join(versions)}")
        label = f"{spec_id}@{version or versions[-1]}"
        first, *others = (entry for entry in self.entries if entry.label == label)
        for other in others:
            if other.folder == first.folder and not other.path.samefile(first.path):
                both = f"{first.path} and {other.path}"
                raise UsageError(f"{label} is both {both}; give one a new version")
        return first

    def load(self, reference: StrPath) -> Program:
        """The Program of an id, an `id@version` or a path."""
        if is_path(reference):
            spec = self._read(path := Path(reference))
            within = self.around(path, spec)
            program = within._held(path, within.compile(spec))
            # A draft that is named by its path is marked as one, and stands for no release.
            if self._locked and not program.draft:
                within._refuse_rivals(program, ())
            # A day alone lets `diff` hold a draft's file against what was in force then.
            if self._locked or self.policy.released_only:
                self.admit(program, within)
            return program
        label = self.choose(str(reference))
        program = self._resolve(label, ())
        if program.draft and not self._locked:
            program = self._original(label) or program
        self.admit(program, self)
        return program

    def choose(self, reference: str) -> str:
        """The `id@version` that a reference stands for. An id is its newest version in force."""
        label = self.find(reference).label
        if "@" in reference:
            return label
        return self.policy.choose(reference, self.approvals(reference))

    def admit(self, program: Program, within: "Library | None" = None) -> None:
        """Refuses a version that the policy rules out. `within` is the library with its lock."""
        if self.policy.is_strict:
            within = within or self.around_program(program)
            approval = None if program.draft else within.approval(program.label)
            if objection := self.policy.objection(approval):
                wanted = f"only what is released and in force on {self.policy.day} is asked for"
                raise NotInForce(f"{program.label} {objection}, and {wanted}")

    def _original(self, label: str) -> Program | None:
        """The version as it was released, where an edited copy comes before it."""
        for entry in self.entries:
            if entry.label == label and label in Lock.of(entry.path.parent).released:
                return self.load(entry.path)
        return None

    def around_program(self, program: Program) -> "Library":
        """The library that knows the lock of a Program that was loaded by its path."""
        path = Path(program.location.file)
        is_own = self._programs.get(path) is program
        return self.around(path, program.spec) if path.is_file() and not is_own else self

    def around(self, path: Path, spec: Spec) -> "Library":
        """This library, with the one that a file lies in before it."""
        return self._with_home(home_of(path, spec))

    def beside(self, path: Path) -> "Library":
        """This library, with the files and the lock that are next to a file."""
        return self._with_home((path.absolute().parent, False))

    def _with_home(self, home: tuple[Path, bool]) -> "Library":
        if home not in self._homes:
            self._homes[home] = Library(self.given, home, self._read, self._locked)
        return self._homes[home]

    def compile(self, spec: Spec, users: tuple[str, ...] = ()) -> Program:
        """`users` is the chain of specs whose `uses` have led to this one."""
        from specengine.compiler.build import compile_spec

        trail = (*users, f"{spec.id}@{spec.version}")
        return self._marked(compile_spec(spec, lambda reference: self._resolve(reference, trail)))

    def _marked(self, program: Program) -> Program:
        draft = not any(lock.holds(program) for lock in self.locks)
        return program if draft == program.draft else replace(program, draft=draft)

    def _is_installed(self, folder: Path) -> bool:
        return any(each.folder == folder for each in installed())

    def _compiled(self, entry: SpecFile, users: tuple[str, ...]) -> Program:
        """Only what is installed is kept, since there is no end to the other files."""
        if self._read is not read_spec or not self._is_installed(entry.folder):
            return self.compile(self._read(entry.path), users)
        source, trail = read_text(entry.path), (*users, entry.label)
        return self._marked(
            compiled(
                source,
                lambda: self.compile(parse_spec(source.text, source.file), users),
                lambda reference: self._resolve(reference, trail),
            )
        )

    def is_released(self, label: str) -> bool:
        """Whether any of the folders' locks holds this `id@version`, with whatever meaning."""
        return any(label in lock.released for lock in self.locks)

    def approval(self, label: str) -> Approval | None:
        """Who released this `id@version` and when, and its withdrawal. None if it is not released.

        It goes by the label alone: it does not speak for a Program that is a draft.
        """
        lock = self.lock_of(label)
        return lock.released[label].approval if lock else None

    def approvals(self, spec_id: str) -> Approvals:
        """Of every version that has a file or a release."""
        released = (label.split("@") for lock in self.locks for label in lock.released)
        filed = (each.version for each in self.named_files if each.id == spec_id)
        versions = {*filed, *(v for each, v in released if each == spec_id)}
        labels = (f"{spec_id}@{version}" for version in sorted(versions, key=version_order))
        return {label: self.approval(label) for label in labels}

    def lock_of(self, label: str) -> Lock | None:
        """The lock that an `id@version` is released in. Of several, the first to withdraw it."""
        return min(
            self.locks_with(label), key=lambda lock: lock.withdrawn_from(label), default=None
        )

    def locks_with(self, label: str) -> list[Lock]:
        found = {lock.path: lock for lock in self.locks if label in lock.released}
        # A folder of specs may hold a smaller library, with a lock of its own.
        for folder in (each.path.parent for each in self.named_files if each.label == label):
            if Lock.path_for(folder) not in found and label in (lock := Lock.of(folder)).released:
                found[lock.path] = lock
        return list(found.values())

    def _refuse_rivals(self, program: Program, users: tuple[str, ...]) -> None:
        if rival := next(self._rivals(program, users), None):
            raise SpecError([version_taken(program, "error", rival)])

    def _rivals(self, program: Program, users: tuple[str, ...]) -> Iterator[Path]:
        """The locks and the files that give its `id@version` another meaning."""
        label, path = program.label, Path(program.location.file)
        locks = self.locks_with(label)
        yield from (lock.path for lock in locks if not lock.holds(program))
        files = [each for each in self.entries if each.label == label]
        own = {each.folder.resolve() for each in files if each.path.resolve() == path.resolve()}
        others = [each.path for each in files if each.folder.resolve() not in own]
        if not locks:
            # A draft may hide another, but no one has put the packages in an order.
            others = [each for each in others if package_of(path) and package_of(each)]
        for other in others:
            with suppress(SpecError, UsageError):  # a file with mistakes has no meaning
                if read_text(other).text != program.spec.root.source.text:
                    held = locks[0].released[label] if locks else Release.of(program, Approval())
                    if not held.holds(self.compile(self._read(other), users)):
                        yield other

    @cached_property
    def locks(self) -> list[Lock]:
        return [Lock.of(folder) for folder in self.folders]

    def _held(self, path: Path, program: Program) -> Program:
        """Holds a file's Program to its release in the nearest lock."""
        lock = Lock.of(path.parent)
        if program.label not in lock.released:
            return program
        is_edited = not lock.holds(program)
        if is_edited and self._locked:
            message = f"{program.label} is released, and no longer means what {LOCK_NAME} holds"
            fix = (
                "copy this file under a new version number, then undo the edit here (or in a spec "
                "that it uses); `specengine diff` tells which number to raise"
            )
            raise mistake(program.spec.about.locate("version"), "released-edited", message, fix)
        return program if is_edited == program.draft else replace(program, draft=is_edited)

    def _resolve(self, reference: str, users: tuple[str, ...]) -> Program:
        if reference in users:
            circle = " -> ".join((*users, reference))
            raise UsageError(f"specs cannot use each other in a circle: {circle}; remove one use")
        if len(users) > MAX_USES_DEPTH:
            raise UsageError(f"`uses` goes more than {MAX_USES_DEPTH} deep; flatten the chain")
        path = (entry := self.find(reference, bool(users))).path
        if path not in self._programs:
            try:
                program = self._held(path, self._compiled(entry, users))
                if self._locked:
                    self._refuse_rivals(program, users)
                self._programs[path] = program
            except SpecError as error:
                # Kept too, or each use of a faulty spec would compile all that it uses again.
                self._programs[path] = error
        if isinstance(found := self._programs[path], SpecError):
            raise SpecError(found.diagnostics)
        return found


def version_taken(
    program: Program, severity: Literal["error", "warning"], rival: Path
) -> Diagnostic:
    """`rival` is the lock or the spec's file that gives the other meaning."""
    label, here = program.label, origin_of_program(program) or program.location.file
    there = origin_of(rival.parent)
    if rival.name == LOCK_NAME:
        message = (
            f"{label} is released elsewhere, with another meaning: in {there}, not as in {here}"
        )
    else:
        message = f"{label} has one meaning in {here}, and another in {there}"
    fix = "give one of them a new version or id, or take it out of the library"
    if rival.name != LOCK_NAME or program.draft:
        other = label if rival.name == LOCK_NAME else rival
        fix += f"; `specengine diff {shell.join(other, program.location.file)}` shows the edit"
    return Diagnostic(program.spec.about.locate("version"), "version-taken", message, fix, severity)


@cache
def _built_in() -> Library:
    return Library(BUILT_IN)


@cache
def built_in_terms() -> Terms:
    """For reading a file on behalf of a spec that has no terms."""
    library = _built_in()
    ids = (entry.id for entry in library.entries if b"\nbases:" in entry.path.read_bytes())
    terms = library.load(next(ids)).terms
    assert terms
    return terms


def successor_with_bases(program: Program) -> Program | None:
    """For a built-in version that names no basis, the newest one, if that does."""
    library = _built_in()
    if program.terms or program.draft or not library.is_released(program.label):
        return None
    newest = library.load(program.spec.id)
    return newest if newest.terms else None
