"""What the names of locks amount to: numbers in PostgreSQL, and files beside a SQLite database."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def lock_number(name: str) -> int:
    """Fits a bigint, and is never one of the small numbers that other programs tend to use."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:7]) + 2**56


@contextmanager
def file_lock(database: Path, name: str, *, wait: bool = True) -> Iterator[bool]:
    import filelock

    # Whoever reaches the database through a link must meet the same locks.
    folder = Path(f"{database.resolve()}-locks")
    folder.mkdir(exist_ok=True)
    held = filelock.FileLock(folder / f"{lock_number(name):x}")
    try:
        held.acquire(blocking=wait)
    except filelock.Timeout:
        yield False
        return
    try:
        yield True
    finally:
        held.release()
