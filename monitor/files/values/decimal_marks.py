"""The decimal mark is decided once for a file, from evidence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd

from monitor.files.options import ReadOptions, remedy
from monitor.files.reading import UnreadableFile
from monitor.files.sheet import Sheet
from monitor.files.text_columns import has_any
from monitor.files.values.numbers import GRAMMARS, Numerals, all_plain, unsigned

_MARKS = {".": "dot", ",": "comma"}
_PIECE = 50_000


@dataclass
class _Cases:
    count: int = 0
    example: str = ""

    def add(self, sheet: Sheet, cells: pd.Series) -> None:
        if len(cells) and not self.count:
            self.example = f"'{cells.iloc[0]}' ({sheet.place(cells.index[0])})"
        self.count += len(cells)


@dataclass
class _Evidence:
    """By mark, the cells that prove it, as '1,5' does, and those that hold it but prove nothing, as '1,234'."""

    proof: dict[str, _Cases] = field(default_factory=lambda: {mark: _Cases() for mark in _MARKS})
    doubt: dict[str, _Cases] = field(default_factory=lambda: {mark: _Cases() for mark in _MARKS})
    dots_group: bool = False  # as in '1.234,5'

    def add(self, sheet: Sheet, marked: pd.Series) -> None:
        digits, _ = unsigned(marked)
        valid = {mark: digits.str.fullmatch(grammar) for mark, grammar in GRAMMARS.items()}
        either = valid["."] & valid[","]
        for mark in _MARKS:
            self.proof[mark].add(sheet, marked[valid[mark] & ~either])
            self.doubt[mark].add(sheet, marked[either & digits.str.contains(mark, regex=False)])
        self.dots_group |= bool((valid[","] & ~either & digits.str.contains(".", regex=False)).any())


def decimal_mark(columns: Sequence[tuple[Sheet, Numerals]], options: ReadOptions) -> tuple[str, str]:
    """The decimal mark of a file, from all its cells of amounts, and the reason in words."""
    commas_between = all(sheet.delimiter == "," for sheet, _ in columns)
    if commas_between and options.decimal != "," and all_plain([column for _, column in columns], "."):
        return ".", "decimal dot, as usual with commas between cells"
    marked = [(sheet, column) for sheet, column in columns if has_any(column.cells, b".,")]
    held = [mark for mark in _MARKS if any(has_any(column.cells, mark.encode()) for _, column in marked)]
    # Commas without dots can still group thousands, but not in a column of plain numbers.
    unanimous = (
        len(held) == 1 and options.decimal in (None, held[0]) and all_plain([column for _, column in marked], held[0])
    )
    evidence = _Evidence()
    for sheet, cells in _marked_cells(marked):
        evidence.add(sheet, cells)
        if unanimous and evidence.proof[held[0]].count:
            break
    mark, reason = _weigh(evidence, commas_between, options.decimal)
    if not mark:
        raise UnreadableFile(f"{columns[0][0].origin}: {reason}")
    return mark, f"decimal {_MARKS[mark]}, {reason}"


def _marked_cells(columns: Sequence[tuple[Sheet, Numerals]]) -> Iterator[tuple[Sheet, pd.Series]]:
    for sheet, column in columns:
        for start in range(0, len(column.cells), _PIECE):
            piece = column.cells.iloc[start : start + _PIECE]
            yield sheet, piece[piece.str.contains("[.,]")]


def _weigh(evidence: _Evidence, commas_between: bool, given: str | None) -> tuple[str, str]:
    """The mark and why, or no mark and why not."""
    proof = evidence.proof
    doubtful = evidence.doubt["."].example or evidence.doubt[","].example
    dot_is_usual = commas_between and not evidence.doubt[","].count and not evidence.dots_group
    proven = [mark for mark in _MARKS if proof[mark].count]
    leader = max(_MARKS, key=lambda mark: proof[mark].count)
    if given and (given in proven or not proven):
        return given, "as given"
    if not doubtful:
        return leader, f"as in {proof[leader].example}" if proven else "though no number depends on it"
    if given:
        return "", (
            f"the decimal mark was given as a {_MARKS[given]}, but {proof[leader].example} has a decimal "
            f"{_MARKS[leader]}. Correct the cell, or the flag --decimal (in a source's settings, decimal)."
        )
    if dot_is_usual and leader == ".":
        return ".", "as usual with commas between cells"
    if len(proven) == 1 and not dot_is_usual:
        return leader, f"as in {proof[leader].example}"
    examples = " and ".join(proof[mark].example for mark in proven)
    cause = f"numbers are written in two ways, as {examples} show" if proven else "no other number shows which"
    return "", (
        f"{doubtful} may have a decimal mark or a thousands separator, and {cause}. "
        f"If the file has decimal commas, {remedy('decimal', 'comma')}; if decimal dots, --decimal dot."
    )
