"""Signatures with OpenSSH keys. As in git, `ssh-keygen -Y` makes and checks every one.

Every process reads a lock and few sign, so the larger modules are imported where they are used.
"""

import base64
import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from specengine.errors import UsageError
from specengine.notes import Note, Placeholder, Remedy

if TYPE_CHECKING:
    import subprocess

NAMESPACE = "specengine"
_BEGIN, _END = "-----BEGIN SSH SIGNATURE-----\n", "\n-----END SSH SIGNATURE-----\n"
_ALTERED = "has been altered since it was signed"
# Version 1, and after the key our namespace and an empty reserved field.
_HEADER = re.compile(rb"SSHSIG\0\0\0\x01.+\0\0\0\x0aspecengine\0\0\0\0\0\0\0\x06sha", re.DOTALL)


def can_check() -> bool:
    import shutil

    return shutil.which("ssh-keygen") is not None


def require_readable(path: Path, what: str = "the signers file") -> None:
    try:
        path.open("rb").close()
    except OSError as error:
        raise UsageError(f"cannot read {what} {path}: {error.strerror}") from None


def require_key(key: Path | None, by: str) -> None:
    """Before the work that a signature would end."""
    if key and not by:
        remedy = Remedy("by", Placeholder("NAME"))
        raise UsageError(Note.plain("bad-option", "a signature needs a name", remedy))
    if key:
        require_readable(key, "the key")


def sign(message: bytes, key: Path) -> str:
    """The armoured signature. `key` is a private key, or the public half of one in the agent."""
    from tempfile import TemporaryDirectory

    require_readable(key, "the key")
    with TemporaryDirectory() as folder:
        # In a file, which leaves standard input to the prompt for a passphrase.
        (file := Path(folder, "message")).write_bytes(message)
        done = _keygen("sign", "-n", NAMESPACE, "-f", str(key.absolute()), str(file))
        if done.returncode:
            said = " ".join(done.stderr.decode(errors="replace").split())
            raise UsageError(f"cannot sign with {key}; ssh-keygen says: {said}")
        return file.with_suffix(".sig").read_text(encoding="ascii")


@dataclass(frozen=True)
class Signed:
    """An entry, its signature if it has one, and the name and the time that the entry states."""

    message: bytes
    signature: str | None
    by: str
    time: datetime

    def fault(self, signers: Path | None) -> str:
        """What is wrong, to follow a subject. Empty if nothing is.

        Without `signers`, it asks only that a signature, if there is one, fits the message.
        """
        from tempfile import TemporaryDirectory

        if signers:
            require_readable(signers)
        if self.signature is None:
            return "is not signed" if signers else ""
        if not _is_as_written(self.signature):
            return _ALTERED
        with TemporaryDirectory() as folder:
            (file := Path(folder, "signature")).write_bytes(self.signature.encode())
            if signers and self._is_allowed(file, signers):
                return ""
            if self._ask("check-novalidate", file, "-n", NAMESPACE).returncode:
                return _ALTERED
            return self._stranger(file, signers) if signers else ""

    def describe(self, signers: Path | None, fault: str) -> str:
        """Who signed, in words that stand alone. `fault` is what was found with these signers."""
        if self.signature is None:
            return "not signed"
        if not (signers or can_check()):
            return f"signed in the name of {self.by}; not checked, as ssh-keygen is not installed"
        if fault:
            return f"NOT VALID: it {fault}"
        if signers:
            return f"signed by {self.by}, with a key that {signers} allows"
        return f"signed in the name of {self.by}; whose key it is has not been checked"

    def _is_allowed(self, file: Path, signers: Path) -> bool:
        if not self.by or re.search("[\0\ud800-\udfff]", self.by):  # no argument can hold these
            return False
        # Joined to its option, a name cannot be taken for another.
        claim = ("-n", NAMESPACE, f"-I{self.by}")
        return not self._ask("verify", file, *claim, *self._among(signers)).returncode

    def _stranger(self, file: Path, signers: Path) -> str:
        found = self._ask("find-principals", file, *self._among(signers))
        names = [] if found.returncode else found.stdout.decode(errors="replace").splitlines()
        if names and self.by not in names:
            return f"is signed by {' or '.join(names)}, and names {self.by or 'nobody'}"
        return f"is signed with a key that {signers} does not allow"

    def _among(self, signers: Path) -> tuple[str, ...]:
        """A key counts as it stood at the entry's time, so a retired key's entries stay sound."""
        try:
            # Local time, as git gives it: OpenSSH before 9.1 reads no other.
            time = f"{self.time.astimezone():%Y%m%d%H%M%S}"
        except (OverflowError, OSError, ValueError):
            time = "none"  # which ssh-keygen refuses
        return "-f", str(signers.absolute()), f"-Overify-time={time}"

    def _ask(self, action: str, file: Path, *more: str) -> "subprocess.CompletedProcess[bytes]":
        return _keygen(action, "-s", str(file), *more, message=self.message)


def _is_as_written(signature: str) -> bool:
    """ssh-keygen overlooks spaces, text after the end, and two fields of the header."""
    try:
        blob = base64.b64decode(signature.removeprefix(_BEGIN).removesuffix(_END))
    except ValueError:
        return False
    lines = re.findall(".{1,70}", base64.b64encode(blob).decode())
    return signature == _BEGIN + "\n".join(lines) + _END and bool(_HEADER.match(blob))


def _keygen(
    action: str, *arguments: str, message: bytes | None = None
) -> "subprocess.CompletedProcess[bytes]":
    import subprocess

    command = ["ssh-keygen", "-Y", action, *arguments]
    try:
        return subprocess.run(command, input=message, capture_output=True, check=False)
    except OSError as error:
        if can_check():
            raise UsageError(f"cannot run ssh-keygen: {error.strerror}") from None
        raise UsageError("signatures need ssh-keygen, which is not installed (OpenSSH)") from None
