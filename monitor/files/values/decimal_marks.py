"""Decides a file's decimal mark from the evidence in all its numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd

from monitor.files.options import ReadOptions, remedy
from monitor.files.reading import UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.text_columns import has_any_byte
from monitor.files.values.numbers import GRAMMARS, NumberColumn, all_plain, split_sign

_MARKS = {".": "dot", ",": "comma"}
_PIECE = 50_000


@dataclass
class _Examples:
    count: int = 0
    first: str = ""  # the first cell, quoted and with its place

    def add(self, sheet: Sheet, cells: pd.Series) -> None:
        if len(cells) and not self.count:
            self.first = f"'{cells.iloc[0]}' ({sheet.place(cells.index[0])})"
        self.count += len(cells)


@dataclass
class _Evidence:
    """For each mark, the cells that prove it to be the decimal mark, like '1,5', and ambiguous ones, like '1,234'."""

    proof: dict[str, _Examples] = field(default_factory=lambda: {mark: _Examples() for mark in _MARKS})
    ambiguous: dict[str, _Examples] = field(default_factory=lambda: {mark: _Examples() for mark in _MARKS})
    dots_group_thousands: bool = False  # as in '1.234,5'

    def add(self, sheet: Sheet, marked: pd.Series) -> None:
        digits, _ = split_sign(marked)
        valid = {mark: digits.str.fullmatch(grammar) for mark, grammar in GRAMMARS.items()}
        either = valid["."] & valid[","]
        for mark in _MARKS:
            self.proof[mark].add(sheet, marked[valid[mark] & ~either])
            self.ambiguous[mark].add(sheet, marked[either & digits.str.contains(mark, regex=False)])
        self.dots_group_thousands |= bool((valid[","] & ~either & digits.str.contains(".", regex=False)).any())


def decimal_mark(columns: Sequence[tuple[Sheet, NumberColumn]], options: ReadOptions) -> tuple[str, str]:
    """Returns the decimal mark of a file, given all its columns of amounts, and the reason in words."""
    comma_delimited = all(sheet.delimiter == "," for sheet, _ in columns)
    if comma_delimited and options.decimal != "," and all_plain([column for _, column in columns], "."):
        return ".", "decimal dot, as usual with commas between cells"
    marked = [(sheet, column) for sheet, column in columns if has_any_byte(column.cells, b".,")]
    marks_used = [mark for mark in _MARKS if any(has_any_byte(column.cells, mark.encode()) for _, column in marked)]
    # Commas without dots can still group thousands, but not in a column of plain numbers.
    only_mark = marks_used[0] if len(marks_used) == 1 and options.decimal in (None, marks_used[0]) else ""
    one_proof_is_enough = only_mark and all_plain([column for _, column in marked], only_mark)
    evidence = _Evidence()
    for sheet, cells in _marked_cells(marked):
        evidence.add(sheet, cells)
        if one_proof_is_enough and evidence.proof[only_mark].count:
            break
    origin = columns[0][0].origin if columns else ""
    mark, reason = _weigh_evidence(origin, evidence, comma_delimited, options.decimal)
    return mark, f"decimal {_MARKS[mark]}, {reason}"


def _marked_cells(columns: Sequence[tuple[Sheet, NumberColumn]]) -> Iterator[tuple[Sheet, pd.Series]]:
    for sheet, column in columns:
        for start in range(0, len(column.cells), _PIECE):
            piece = column.cells.iloc[start : start + _PIECE]
            yield sheet, piece[piece.str.contains("[.,]")]


def _weigh_evidence(origin: str, evidence: _Evidence, comma_delimited: bool, option: str | None) -> tuple[str, str]:
    """Returns the mark and the reason for it. Refuses the file if an ambiguous number cannot be decided."""
    proof = evidence.proof
    ambiguous = evidence.ambiguous["."].first or evidence.ambiguous[","].first
    dot_is_usual = comma_delimited and not evidence.ambiguous[","].count and not evidence.dots_group_thousands
    proven = [mark for mark in _MARKS if proof[mark].count]
    leader = max(_MARKS, key=lambda mark: proof[mark].count)
    if option and (option in proven or not proven):
        return option, "as given"
    if not ambiguous:
        return leader, f"as in {proof[leader].first}" if proven else "though no number depends on it"
    if option:
        raise UnreadableFile(
            f"{origin}: the decimal mark was given as a {_MARKS[option]}, but {proof[leader].first} has a decimal "
            f"{_MARKS[leader]}.",
            hint="Correct the cell, or the flag --decimal (in a source's settings, decimal).",
        )
    if dot_is_usual and leader == ".":
        return ".", "as usual with commas between cells"
    if len(proven) == 1 and not dot_is_usual:
        return leader, f"as in {proof[leader].first}"
    examples = " and ".join(proof[mark].first for mark in proven)
    cause = f"numbers are written in two ways, as {examples} show" if proven else "no other number shows which"
    raise UnreadableFile(
        f"{origin}: {ambiguous} may have a decimal mark or a thousands separator, and {cause}.",
        hint=f"If the file has decimal commas, {remedy('decimal', 'comma')}; if decimal dots, --decimal dot.",
    )
