"""The virtual environments that the scripts here run in. Standard library only."""

import hashlib
import os
import subprocess
import sys
import venv
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = ROOT / "pyproject.toml"


@dataclass(frozen=True)
class Environment:
    folder: Path
    is_lowest: bool = False
    """Whether each dependency has the lowest version that pyproject.toml allows."""

    @property
    def scripts(self) -> Path:
        return self.folder / ("Scripts" if os.name == "nt" else "bin")

    def prepare(self, extras: str = "") -> None:
        """Installs the checkout, unless that is done already."""
        if sys.version_info < (3, 11):  # noqa: UP036 - this runs before pip can say so
            sys.exit("specengine needs Python 3.11 or newer")
        wanted = hashlib.sha256(PROJECT.read_bytes() + extras.encode()).hexdigest()
        stamp = self.folder / f"installed-{wanted[:16]}"
        if stamp.exists():
            return
        print(f"Installing into {self.folder} ...", file=sys.stderr)
        if not self.scripts.exists():
            venv.create(self.folder, with_pip=True)
        arguments = ["--editable", f".[{extras}]" if extras else "."]
        if self.is_lowest:
            constraints = self.folder / "constraints.txt"
            constraints.write_text("\n".join(lowest_versions()), encoding="utf-8")
            arguments += ["--constraint", str(constraints)]
        pip = [str(self.scripts / "python"), "-m", "pip", "install", "--quiet", *arguments]
        done = subprocess.run(pip, cwd=ROOT, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"{done.stdout}{done.stderr}The installation failed.")
        stamp.touch()

    def run(self, program: str, *arguments: str) -> int:
        """Runs one of its programs in the checkout, and returns the exit status."""
        path = os.pathsep.join([str(self.scripts), os.environ.get("PATH", "")])
        command = [str(self.scripts / program), *arguments]
        return subprocess.run(
            command, cwd=ROOT, env=os.environ | {"PATH": path}, check=False
        ).returncode


USUAL = Environment(ROOT / ".venv")
LOWEST = Environment(ROOT / ".venv-lowest", is_lowest=True)


def lowest_versions() -> list[str]:
    """Each lower bound in pyproject.toml, as a constraint for pip."""
    import tomllib  # only now is Python known to have it

    project = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"]
    pins = set()
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in group:
            name, _, versions = requirement.partition(">=")
            if versions:
                pins.add(f"{name.partition('[')[0]}=={versions.partition(',')[0]}")
    return sorted(pins)
