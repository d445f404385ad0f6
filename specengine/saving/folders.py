"""A folder of results, replaced as one change."""

import ctypes
import errno
import json
import os
import shutil
import stat
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path

from specengine.errors import UsageError
from specengine.saving.drafts import (
    Moves,
    abandoned,
    blaming,
    clear_files,
    draft_name,
    drafted,
    lock,
    mark,
    move_in,
    sync,
    turn_at,
    uninterrupted,
)

_MOST_LINKS = 20_000
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def replace_folder(folder: Path, contents: Mapping[str, bytes], outdated: Collection[str]) -> None:
    """Writes `contents` and drops `outdated` as one change, and leaves other files alone.

    Where no copy can stand in for the folder (see `_stand_in`), a kill during the renames can leave
    part of one set, though never parts of both. The last of `contents` is the last to come.
    """
    if create_folder(folder, contents):
        return
    with blaming(folder):
        real = folder.resolve()
        with turn_at(real), ExitStack() as stack:
            paths = [(real / name).resolve() for name in contents]
            for parent in sorted({p for path in paths for p in path.parents if not p.exists()}):
                stack.callback(_remove_if_empty, parent)
                parent.mkdir()
            gone = [real / name for name in outdated if name not in contents]
            for parent in {path.parent for path in gone}:
                clear_files(parent)
            drafts, streams = stack.enter_context(drafted(paths))
            for stream, content in zip(streams, contents.values(), strict=True):
                stream.write(content)
            sync(streams)
            # The outdated go first, while the old record is still there to name them.
            moves: Moves = {**drafts, **dict.fromkeys(gone)}
            with uninterrupted(), _stand_in(real, moves) as moved:
                move_in(moved)


def create_folder(folder: Path, contents: Mapping[str, bytes]) -> bool:
    """Whole or not at all. False if it is there already, and it is then left as it is."""
    with blaming(folder):
        real = folder.resolve()
        if any(each.exists() and not each.is_dir() for each in (real, *real.parents)):
            raise UsageError(f"cannot make the folder {folder}: a file is in its way")
        _clear_drafts_of(real)
        return _created(real, contents)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


@contextmanager
def _draft_folder(folder: Path) -> Iterator[Path]:
    """A private folder beside `folder`."""
    with ExitStack() as locks:
        while True:
            draft = draft_name(folder)
            try:
                draft.mkdir(0o700)
                if lock(draft, locks) is not False:
                    yield draft
                    return
            finally:
                with uninterrupted():
                    _discard(draft, folder)


def _clear_drafts_of(folder: Path) -> None:
    for each in (folder, *folder.parents):  # A new folder's parents may have been new too.
        for draft in abandoned(each.parent):
            if draft.name.startswith(mark(each)):
                _discard(draft, each)


def _created(folder: Path, contents: Mapping[str, bytes]) -> bool:
    """A new folder comes in one rename, with any new parents. False if it is there already."""
    while missing := [each for each in (folder, *folder.parents) if not each.exists()]:
        top = missing[-1]
        with _draft_folder(top) as draft:
            inner = draft / "new" / folder.relative_to(top)
            inner.mkdir(parents=True)
            for name, content in contents.items():
                (inner / name).parent.mkdir(parents=True, exist_ok=True)
                with (inner / name).open("xb") as stream:
                    stream.write(content)
                    sync([stream])
            try:
                (draft / "new").rename(top)
                return True
            except OSError:
                if not top.is_dir():  # Otherwise another writer was quicker.
                    raise
    return False


@contextmanager
def _stand_in(folder: Path, moves: Moves) -> Iterator[Moves]:
    """Hides the folder while it is changed, with a hard-linked copy in its place.

    A kill then leaves the whole old set. The folder itself comes back, so a shell or a window that
    has it open notices nothing. This gives the moves as they are to be made meanwhile.
    """
    with ExitStack() as stack:
        try:
            if Path().resolve().is_relative_to(folder):
                raise OSError("a kill would leave the user's shell in the hidden folder")
            if any(p.parent != p.parent.resolve() or folder not in p.parents for p in moves):
                raise OSError("a link leads out of the folder")
            draft = stack.enter_context(_draft_folder(folder))
            known = _link_copy(folder, hidden := draft / "copy")
            known += [_identity(new, p.relative_to(folder)) for p, new in moves.items() if new]
            (draft / "list").write_text(json.dumps(known))
            (draft / "list").rename(draft / "known")
            lock(hidden, stack)  # Another writer must wait at the copy too.
            _exchange(folder, hidden)
        except (OSError, ValueError):  # The root folder has no name to make a draft's from.
            hidden = folder
        else:
            stack.callback(_exchange, folder, hidden)

        def moved(path: Path) -> Path:
            return path if hidden == folder else hidden / path.relative_to(folder)

        yield {moved(path): new and moved(new) for path, new in moves.items()}


def _exchange(one: Path, other: Path) -> None:
    if sys.platform != "linux" or not hasattr(c := ctypes.CDLL(None, use_errno=True), "renameat2"):
        raise OSError(errno.ENOSYS, "this system cannot exchange two folders")
    if c.renameat2(_AT_FDCWD, bytes(one), _AT_FDCWD, bytes(other), _RENAME_EXCHANGE):
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def _tree(folder: Path) -> Iterator[tuple[Path, bool]]:
    """Each path, and whether it is a folder. A folder comes before what it holds."""
    waiting = [folder]
    while waiting:
        path = waiting.pop()
        is_folder = stat.S_ISDIR(path.lstat().st_mode)
        yield path, is_folder
        waiting += path.iterdir() if is_folder else ()


def _identity(path: Path, name: Path) -> str:
    return f"{path.lstat().st_ino} {name}"


def _link_copy(folder: Path, copy: Path) -> list[str]:
    """Gives the identity of each file."""
    tree = list(islice(_tree(folder), _MOST_LINKS))
    if sys.platform != "linux" or len(tree) == _MOST_LINKS:
        raise OSError("not worth copying")
    known = []
    for path, is_folder in tree:
        name = path.relative_to(folder)
        if is_folder:
            (copy / name).mkdir()
        else:
            os.link(path, copy / name, follow_symlinks=False)
            known.append(_identity(copy / name, name))
    for path in (path for path, is_folder in reversed(tree) if is_folder):
        os.chown(twin := copy / path.relative_to(folder), path.stat().st_uid, path.stat().st_gid)
        shutil.copystat(path, twin)
    return known


def _discard(draft: Path, folder: Path) -> None:
    """A file that someone saved in the copy, or in the hidden folder, goes to the folder first."""
    with suppress(OSError, ValueError):
        was_used = (draft / "known").exists()
        known = set(json.loads((draft / "known").read_text())) if was_used else set()
        for path, is_folder in _tree(draft / "copy") if (draft / "copy").exists() else ():
            name = path.relative_to(draft / "copy")
            if is_folder:
                path.chmod(0o700)  # A read-only folder cannot be emptied.
            elif was_used and _identity(path, name) not in known:
                home = folder / name
                if os.path.lexists(home) and _identity(home, name) not in known:
                    home = home.with_stem(f"{home.stem}-{os.urandom(4).hex()}")
                home.parent.mkdir(parents=True, exist_ok=True)
                path.rename(home)
        (draft / "known").unlink(missing_ok=True)
        shutil.rmtree(draft)
