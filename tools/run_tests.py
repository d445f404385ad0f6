"""Installs the test tools into .venv, then runs ruff, mypy, import-linter and pytest.

Further arguments go to pytest. With --all, the tests that need PostgreSQL, Java, LibreOffice and
Chromium run too; .ci/run names their Debian packages. With --quick, mypy and the slow tests are
left out, and the other tests run on a few of their cases. With --lowest, pytest alone runs, in
.venv-lowest, where each dependency has the lowest version that pyproject.toml allows.
"""

import sys

from environment import LOWEST, USUAL


def main(arguments: list[str]) -> None:
    extras = "test,runtimes" if "--all" in arguments else "test"
    checks = [["pytest", "-n", "auto", *(each for each in arguments if each != "--lowest")]]
    if "--lowest" in arguments:
        environment = LOWEST
        # An old library uses what the newest of its own dependencies have deprecated.
        checks[0] += ["-W", "ignore::DeprecationWarning"]
    else:
        environment, extras = USUAL, f"{extras},lint"
        types = [] if "--quick" in arguments else [["mypy"]]
        style = [["ruff", "check", "."], ["ruff", "format", "--check", "."]]
        checks = [*style, *types, ["lint-imports"], *checks]
    environment.prepare(extras)
    failed = [" ".join(check[:2]) for check in checks if environment.run(*check)]
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main(sys.argv[1:])
