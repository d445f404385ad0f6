"""What a library holds: its methods, and the files that do not load."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from specengine.errors import SpecEngineError
from specengine.ir.program import Program
from specengine.language.spec import is_validated, looks_like_spec, read_spec, read_text
from specengine.library.files import spec_files
from specengine.library.packages import MethodOrigin
from specengine.library.ranking import Index
from specengine.library.search import Library


@dataclass(frozen=True)
class Listing:
    """An id, with the words of its newest version."""

    id: str
    versions: list[str]
    title: str
    description: str
    error: str = ""
    """What keeps any of its versions from loading."""
    matched: str = ""
    """In a search, why it was found, unless the title shows it."""
    origins: dict[str, MethodOrigin] = field(default_factory=dict)
    """The package or the folder that each version comes from."""

    def as_json(self) -> dict[str, object]:
        """Its entry in what `specengine list` prints as JSON."""
        return vars(self) | {"origins": {v: each.as_json() for v, each in self.origins.items()}}


@dataclass(frozen=True)
class LoadFailure:
    name: str
    """An `id@version`, or the path of a file that does not say which it is."""
    error: str


class Catalogue:
    def __init__(self, library: Library) -> None:
        self._library = library

    @cached_property
    def listings(self) -> list[Listing]:
        return [self._listing(spec_id, each) for spec_id, each in self._versions.items() if each]

    @cached_property
    def faults(self) -> list[LoadFailure]:
        library = self._library
        labels = [f"{each}@{v}" for each, versions in self._versions.items() for v in versions]
        # Compiling takes long, and the texts that the tests have validated are known to load,
        # unless another file takes the place of one that they use.
        tested, own = set[str](), set[str]()
        for entry in library.entries:
            (tested if _is_tested(entry.path) else own).add(entry.label)
        replaces_one = not own.isdisjoint(tested)
        doubted = [label for label in labels if replaces_one or label in own]
        return list(self._loading([*doubted, *self._nameless_files()]))

    def faulty_text(self, name: str) -> str | None:
        """What is in the file of one of the `faults`. None for any other name."""
        if all(fault.name != name for fault in self.faults):
            return None
        named = (each.path for each in self._library.entries if each.label == name)
        return read_text(next(named, Path(name))).text

    @cached_property
    def programs(self) -> dict[str, Program]:
        """What each id stands for, if that loads."""
        found = {}
        for listing in self.listings:
            with suppress(SpecEngineError):
                found[listing.id] = self._library.load(listing.id)
        return found

    def version_to_use(self, listing: Listing) -> tuple[str, str]:
        """The label of the newest version in force. Failing that, the newest, and why it is not."""
        policy = replace(self._library.policy, released_only=True)
        labels = [f"{listing.id}@{version}" for version in reversed(listing.versions)]
        found = [(label, policy.objection(self._library.approval(label))) for label in labels]
        return next((pair for pair in found if not pair[1]), found[0])

    def in_force(self) -> Iterator[Program]:
        """Each id's version in force, or else its draft, if that loads."""
        for listing in self.listings:
            label, objection = self.version_to_use(listing)
            with suppress(SpecEngineError):
                if (program := self._library.load(label)).draft or not objection:
                    yield program

    def search(self, words: str) -> list[Listing]:
        """The methods that have all of the words, best first. With no words, all of them."""
        if not words.strip():
            return self.listings
        by_id = {each.id: each for each in self.listings}
        return [replace(by_id[hit.id], matched=hit.reason) for hit in self._index.search(words)]

    @cached_property
    def _index(self) -> Index:
        return Index({each.id: each.title for each in self.listings}, self.programs)

    @cached_property
    def _versions(self) -> dict[str, list[str]]:
        library, policy = self._library, self._library.policy

        def is_listed(label: str) -> bool:
            return not (policy.is_strict and policy.objection(library.approval(label)))

        return {
            spec_id: [v for v in library.versions(spec_id) if is_listed(f"{spec_id}@{v}")]
            for spec_id in library.ids
        }

    def _listing(self, spec_id: str, versions: list[str]) -> Listing:
        labels = [f"{spec_id}@{version}" for version in versions]
        error = "\n\n".join(fault.error for fault in self.faults if fault.name in labels)
        first = {each.label: each for each in reversed(self._library.entries) if each.id == spec_id}
        origins = {first[label].version: first[label].origin for label in labels}
        for label in reversed(labels):
            with suppress(SpecEngineError):
                spec = read_spec(self._library.find(label).path)
                title = spec.title or spec_id
                return Listing(spec_id, versions, title, spec.about.description, error, "", origins)
        return Listing(spec_id, versions, spec_id, "", error, "", origins)

    def _nameless_files(self) -> list[Path]:
        named = {entry.path for entry in self._library.entries}
        files = (path for folder in self._library.folders for path in spec_files(folder))
        return [path for path in dict.fromkeys(files) if path not in named and _may_be_spec(path)]

    def _loading(self, references: Sequence[str | Path]) -> Iterator[LoadFailure]:
        for reference in references:
            try:
                self._library.load(reference)
            except SpecEngineError as error:
                yield LoadFailure(str(reference), str(error))


def _may_be_spec(path: Path) -> bool:
    try:
        return looks_like_spec(read_text(path).text)
    except SpecEngineError:
        return True


def _is_tested(path: Path) -> bool:
    try:
        return is_validated(read_text(path))
    except SpecEngineError:
        return False
