"""A folder into which people and programs drop files."""

import hashlib
import os
import signal
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import Field

from monitor.errors import MonitorError
from monitor.files.options import ReadOptions
from monitor.files.reading import CutOffFile, UnreadableFile, origin_of
from monitor.files.statements import file_content, read_statements
from monitor.sources.source import Pull, PullResult, Source

_TEMPORARY_ENDINGS = (".part", ".partial", ".tmp", ".crdownload", ".download", ".filepart", ".swp", "~")
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
# A file that still looks cut off after this long is taken to be broken.
_PATIENCE_SECONDS = 600


class Folder(Source, ReadOptions):
    path: Path
    pattern: str = Field("*", pattern=r"^[^/\\]")
    settle_seconds: float = Field(1, ge=0, le=60)

    def check(self, pull: Pull) -> None:
        folder = pull.home / self.path.expanduser()
        if not folder.is_dir() or not os.access(folder, os.R_OK | os.X_OK):
            raise MonitorError(f"the folder {folder} is missing or cannot be read. Create it, or correct its 'path'.")

    def pull(self, pull: Pull) -> Iterator[PullResult]:
        self.check(pull)
        folder = pull.home / self.path.expanduser()
        names = {
            path: origin_of(path.relative_to(folder)) for path in folder.glob(self.pattern) if _wanted(folder, path)
        }
        for name in pull.memos.keys() - set(names.values()):
            yield PullResult(name, gone=True)

        stamps = {path: stamp for path in names if (stamp := _stamp(path))}
        options = self.over(pull.read_options)
        changed = [path for path in stamps if _is_due(pull.memos.get(names[path]) or {}, stamps[path], options)]
        if changed:
            # A file that is being copied grows meanwhile.
            time.sleep(max(0, self.settle_seconds - min(_age(stamps[path]) for path in changed)))
        for path in sorted(changed, key=lambda path: (stamps[path][0], path)):
            yield self._read(path, names[path], stamps[path], options, pull.memos.get(names[path]) or {})

    def _read(
        self, path: Path, name: str, stamp: list[int], options: ReadOptions, earlier: dict[str, Any]
    ) -> PullResult:
        try:
            content = file_content(path)
        except UnreadableFile as error:
            return PullResult(name, error=str(error))
        if _stamp(path) != stamp or _open_for_writing(path):
            return PullResult(name, postponed=True)
        memo = {"stamp": stamp, "sha256": hashlib.sha256(content).hexdigest()}
        failed = memo | {"failed_with": _digest(options)}
        young = _age(stamp) < _PATIENCE_SECONDS
        try:
            reading = read_statements(name, content, options)
        except UnreadableFile as error:
            waiting = isinstance(error, CutOffFile) and young
            return PullResult(name, postponed=True) if waiting else PullResult(name, failed, error=str(error))
        if reading.cut_off and young:
            return PullResult(name, postponed=True)
        # A file that was only touched brings nothing, unless it had faults to report again.
        touched = memo["sha256"] == earlier.get("sha256") and "failed_with" not in earlier and not reading.problems
        return PullResult(name, failed if reading.problems else memo, None if touched else reading)


def _is_due(memo: dict[str, Any], stamp: list[int], options: ReadOptions) -> bool:
    """New options may mend a file that failed. One that was read well is not read anew in their light."""
    return memo.get("stamp") != stamp or ("failed_with" in memo and memo["failed_with"] != _digest(options))


def _digest(options: ReadOptions) -> str:
    return hashlib.sha256(options.model_dump_json().encode()).hexdigest()[:16]


def _wanted(folder: Path, path: Path) -> bool:
    hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
    name = path.name.lower()
    return path.is_file() and not hidden and not name.endswith(_TEMPORARY_ENDINGS) and name not in _SYSTEM_FILES


def _stamp(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    # Copying tools can preserve the modification time, but not the time of the last change.
    return [status.st_mtime_ns, status.st_ctime_ns, status.st_size]


def _age(stamp: list[int]) -> float:
    return max(0, time.time() - stamp[0] / 1e9)


def _open_for_writing(path: Path) -> bool:
    """Linux refuses a read lease on a file that is open for writing. Elsewhere the answer is unknown, so no."""
    if sys.platform != "linux":
        return False
    import fcntl

    try:
        with path.open("rb") as file:
            # A writer that arrives during the lease signals us; the default signal would end the process.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except BlockingIOError:
        return _is_local(path)
    except OSError:
        return False
    return False


def _is_local(path: Path) -> bool:
    # Network file systems refuse leases whether or not anyone writes.
    device = path.stat().st_dev
    mounts = (line.split() for line in Path("/proc/self/mountinfo").read_text(errors="replace").splitlines())
    kinds = [
        fields[fields.index("-") + 1] for fields in mounts if fields[2] == f"{os.major(device)}:{os.minor(device)}"
    ]
    return not any(kind.startswith(("nfs", "cifs", "smb", "9p", "fuse", "ceph")) for kind in kinds)
