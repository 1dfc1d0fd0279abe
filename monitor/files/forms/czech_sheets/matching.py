"""Finds which row of a sheet is which line of a Czech form.

Labels repeat and codes are shortened, but the law fixes the order. So rows and lines are aligned as two sequences.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from monitor.files.forms.czech import Extent, Form, Line, czech_forms
from monitor.files.forms.czech_sheets.rows import Row
from monitor.files.forms.layout import terms
from monitor.files.values.words import folded

_FILLERS = re.compile(r"a|z|ze|za|na|k|ke|v|ve|o|az|nebo|soucet|rad|radek|[ivx]+|\w")
_SHORT = {
    "vh": "vysledek hospodareni",
    "hv": "vysledek hospodareni",
    "dm": "dlouhodobeho majetku",
    "dnm": "dlouhodobeho nehmotneho majetku",
    "dhm": "dlouhodobeho hmotneho majetku",
    "dfm": "dlouhodobeho financniho majetku",
}
# The likeness of labels that a match needs where the codes agree, say nothing, and disagree.
_NEEDED = {1: 0.55, 0: 0.8, -1: 0.9}
TOTAL = "total"


@dataclass(frozen=True)
class Match:
    form: Form
    rows: dict[str, Row]  # by the line's code

    @property
    def coded(self) -> int:
        return sum(_agreement(row.code, code) > 0 for code, row in self.rows.items())


@lru_cache(maxsize=4096)
def _words(label: str) -> frozenset[str]:
    bare = re.sub(r"\([^)]*\)?|=.*", " ", folded(label).replace("(trvale)", "trvale").replace("(docasne)", "docasne"))
    words = {part for word in re.findall("[a-z]+", bare) for part in _SHORT.get(word, word).split()}
    words = {word for word in words if not _FILLERS.fullmatch(word)}
    return frozenset(words if words & {"aktiva", "pasiva"} and len(words) == 2 else words - {"celkem"})


@lru_cache(maxsize=65536)
def _same_word(written: str, official: str) -> bool:
    """Whether a word is another, shortened or in another grammatical form."""
    common = next((i for i, pair in enumerate(zip(written, official, strict=False)) if pair[0] != pair[1]), None)
    if common is None:
        return len(written) <= len(official) + 1  # aktivace is not aktiva
    return common >= 7 or common >= max(4, len(written) - 3, len(official) - 3)


@lru_cache(maxsize=65536)
def likeness(label: str, official: str) -> float:
    written, wanted = _words(label), _words(official)
    pairs = [
        (ours, theirs) for ours in written for theirs in wanted if ours[0] == theirs[0] and _same_word(ours, theirs)
    ]
    shared = min(len({ours for ours, _ in pairs}), len({theirs for _, theirs in pairs}))
    return 2 * shared / (len(written) + len(wanted))


@cache
def _steps(code: str) -> tuple[str, ...]:
    return () if code.islower() else tuple(re.findall(r"[a-z]+|\d+", code.lower()))


def _agreement(written: tuple[str, ...], code: str) -> int:
    return 0 if not written else 1 if _steps(code)[-len(written) :] == written else -1


def _score(row: Row, line: Line) -> float:
    alike, agreement = max(likeness(row.label, label) for label in line.labels), _agreement(row.code, line.code)
    if alike < _NEEDED[agreement]:
        return 0
    # All else equal, a row is a total rather than its part, and a line rather than a heading with the same words.
    return alike**3 + 0.25 * agreement - 0.01 * line.code.count(".") + 0.02 * row.has_numbers


def match(rows: Sequence[Row], part: str, likely: str) -> Match:
    """The rows as the form that fits them best; as the `likely` era's if several do."""
    candidates = [_aligned(rows, form) for form in czech_forms(part)]
    return max(candidates, key=lambda found: _fit(found) + 0.1 * (found.form.era == likely))


def _fit(found: Match) -> float:
    """Counts only the lines that matter, since the eras' minor lines are much alike."""
    used = {line for item in found.form.layout.items.values() for _, line in terms(item.partition(" or ")[0])}
    lines = (line for line in found.form.lines if line.extent <= Extent.SMALL or line.code in used)
    return sum(_score(found.rows[line.code], line) for line in lines if line.code in found.rows)


def _aligned(rows: Sequence[Row], form: Form) -> Match:
    rows, lines, found = [row for row in rows if row.label], list(form.lines), {}
    if lines[0].code == TOTAL:
        # The total may stand above its parts or below them.
        total = lines.pop(0)
        if candidates := [row for row in rows if _score(row, total) and not row.code]:
            found[TOTAL] = max(candidates, key=lambda row: (row.has_numbers, "celk" in row.label, _score(row, total)))
            rows = [row for row in rows if row not in candidates]
    best = [[0.0] * (len(lines) + 1) for _ in range(len(rows) + 1)]
    for i in reversed(range(len(rows))):
        for j in reversed(range(len(lines))):
            best[i][j] = max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + _score(rows[i], lines[j]))
    i = j = 0
    while i < len(rows) and j < len(lines):
        if (score := _score(rows[i], lines[j])) and best[i][j] == best[i + 1][j + 1] + score:
            found[lines[j].code] = rows[i]
            i, j = i + 1, j + 1
        elif best[i][j] == best[i + 1][j]:
            i += 1
        else:
            j += 1
    # Forms until 2016 print the result before tax last, but many put it where it belongs.
    for line in lines:
        unplaced = line.code.startswith("result") and line.code not in found
        if unplaced and (spare := [row for row in rows if _score(row, line) > 0.9 and row not in found.values()]):
            found[line.code] = spare[0]
    return Match(form, found)
