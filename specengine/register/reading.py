"""A report's file, as the customer got it."""

from pathlib import Path

from specengine.errors import UsageError
from specengine.register.batch import CHECKSUMS, IssuedBatch, checksums_of, digest


def as_issued(file: Path) -> bytes:
    """Refuses one that does not fit its batch's checksums."""
    batch = IssuedBatch(file.parent)
    content = batch.read(file.name)
    if checksums_of({file.name: digest(content)}) not in batch.read(CHECKSUMS).splitlines(True):
        raise UsageError(f"{file} is not as it was issued; restore it from a backup")
    return content
