"""Writes a report's pages into a folder. The folder may hold other files, and those are never touched."""

import os
from pathlib import Path

from monitor.errors import MonitorError
from monitor.reports.pages.names import COMPANIES, PAGE_NAME, PORTFOLIO_PAGE

# The mark is added here, not in a template, so that pages from a user's templates carry it too.
_MARK = b"\n<!-- Written by 'monitor report', which replaces or removes this file. -->\n"
_UNFINISHED = ".monitor-unfinished"


class ReportFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._written: set[str] = set()
        for folder in (path, path / COMPANIES):
            if folder.exists() and not folder.is_dir():
                raise MonitorError(f"{folder} is a file, where the report needs a folder. Choose another place.")
        index = path / PORTFOLIO_PAGE
        if index.exists() and not _is_ours(index):
            raise MonitorError(f"{index} is not a page of this report. Move it away, or choose another folder.")
        (path / COMPANIES).mkdir(parents=True, exist_ok=True)

    def write(self, name: str, page: str) -> None:
        """Replaces a page in one step, so that a reader never sees half of it. An unchanged page keeps its time."""
        target = self.path / name
        content = page.encode("utf-8", "replace") + _MARK
        self._written.add(target.name)
        if target.is_file() and target.stat().st_size == len(content) and target.read_bytes() == content:
            return
        draft = target.with_name(_UNFINISHED)
        try:
            draft.write_bytes(content)
            draft.replace(target)
        except BaseException:
            draft.unlink(missing_ok=True)
            raise

    def remove_stale_pages(self) -> int:
        """Removes the pages of companies that are no longer in the report, and counts them."""
        others = (page for page in (self.path / COMPANIES).iterdir() if page.name not in self._written)
        stale = [page for page in others if PAGE_NAME.fullmatch(page.name) and _is_ours(page)]
        for page in stale:
            page.unlink()
        return len(stale)


def _is_ours(page: Path) -> bool:
    """Returns whether a report wrote the file, which then ends in the mark."""
    if not page.is_file() or page.stat().st_size < len(_MARK):
        return False
    with page.open("rb") as file:
        file.seek(-len(_MARK), os.SEEK_END)
        return file.read() == _MARK
