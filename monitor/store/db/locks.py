"""Turns the name of a lock into a number for PostgreSQL, or into a file beside a SQLite database."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def lock_number(name: str) -> int:
    """Returns a number that fits a bigint and is never one of the small ones that other programs use."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:7]) + 2**56


@contextmanager
def file_lock(database: Path, name: str, *, wait: bool = True) -> Iterator[bool]:
    import filelock

    # A process that opens the database through a symbolic link must use the same locks.
    folder = Path(f"{database.resolve()}-locks")
    folder.mkdir(exist_ok=True)
    lock = filelock.FileLock(folder / f"{lock_number(name):x}")
    try:
        lock.acquire(blocking=wait)
    except filelock.Timeout:
        yield False
        return
    try:
        yield True
    finally:
        lock.release()
