"""The `specengine` command. It starts here, since the command line itself needs Typer."""

import sys

from specengine.errors import MissingPackage


def main() -> None:
    try:
        from specengine.cli import start
    except MissingPackage as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    start()


if __name__ == "__main__":
    main()
