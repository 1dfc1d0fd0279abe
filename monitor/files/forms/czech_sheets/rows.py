"""A sheet's rows as those of a Czech form: a code, a label, and the cells to their right."""

import re
from dataclasses import dataclass
from math import inf

from monitor.files.sheet import Sheet
from monitor.files.values.words import folded

TITLE = re.compile(r"\brozvaha\b|vykaz zisk|vysledovka|\bvzz\b")
_STEP = r"(?:[ivx]{1,4}|[a-hj-t]|\d{1,2})"  # an i that matched in two ways would take exponential time
_CODE = re.compile(rf"(?:[*+]+\.?|b\W*\+\W*c|{_STEP}(?:[. ]+{_STEP})*)[. ]*")
_LEADING_CODE = re.compile(rf"([*+]+|b\.? ?\+ ?c\.?|(?:{_STEP}\. ?)+(?:{_STEP} )?|[a-t] (?=\w{{4}}))\s*(?=[a-z-]{{2}})")
_WORD = re.compile(r"[a-z]{4}|vh |hv |\bdan\b")
_SIGNS = re.compile(r"\(|/? ?\+ ?/? ?-")  # such as (+/-)
_AMOUNT = re.compile(r"(?!\d\d?\. ?\d\d?\.)[-−+(\d\s.,)]+(?:e0)?")
_LONGEST_CELL = 400


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[int, str]  # those that are not empty, by column
    code: tuple[str, ...] = ()  # ('c', 'ii', '2'), or only its end where the form shortens it
    label: str = ""  # folded
    column: int = -1  # the label's

    @property
    def values(self) -> dict[int, str]:
        return {column: text for column, text in self.cells.items() if column > self.column}

    @property
    def has_numbers(self) -> bool:
        return any(map(is_number, self.values.values()))


def is_number(text: str) -> bool:
    return bool(re.search(r"\d", text)) and not re.search(r"[^\W\d]{4}", text)


def form_rows(sheet: Sheet) -> list[Row]:
    """In reading order: liabilities that stand beside the assets come after them."""
    lines = {
        line: {column: _unspaced(text[:_LONGEST_CELL]) for column, text in enumerate(cells) if text}
        for line, cells in sheet.rows().items()
    }
    top, edge = _second_side(lines)
    rows: list[Row] = []
    for second in (False, True):
        for line, cells in lines.items():
            if own := {column: text for column, text in cells.items() if (line >= top and column >= edge) == second}:
                wrapped = rows and _runs_on(rows[-2] if len(rows) > 1 else None, rows[-1], own)
                rows.append(_joined(rows.pop(), own) if wrapped else _row(line, own))
    return rows


def _unspaced(text: str) -> str:
    """Titles and totals may be set with a space after each letter."""
    if not re.fullmatch(r"(?:[^\W\d]\s+){5,}[^\W\d]", text):
        return text
    words = ("".join(word.split()) for word in re.split(r"\s{2,}", text))
    return re.sub(r"(?i)(?<=\w)(?=celkem$)", " ", " ".join(words))


def _second_side(lines: dict[int, dict[int, str]]) -> tuple[float, float]:
    """The line and column at which a table of liabilities starts to the right of the assets."""
    for line, cells in lines.items():
        sides = {folded(text).partition(" ")[0]: column for column, text in cells.items()}
        if (edge := sides.get("pasiva", -1)) > sides.get("aktiva", inf):
            while any(
                re.fullmatch(r"[A-D]\.?|[A-D.]*[IVX]+[.\d ]*|\d\.", row.get(edge - 1, "")) for row in lines.values()
            ):
                edge -= 1
            return line, edge
    return inf, inf


def _row(line: int, cells: dict[int, str]) -> Row:
    codes: list[str] = []
    for column, text in cells.items():
        name = folded(text)
        if _WORD.search(name):
            if leading := _LEADING_CODE.match(name):
                codes, name = [leading[1]], name[leading.end() :]
            return Row(line, cells, _steps(codes), name, column)
        # A bare number with no code before it is a row's number.
        if _CODE.fullmatch(name) and not (name.isdigit() and (not codes or name.startswith("0") or len(name) > 1)):
            codes.append(name)
    return Row(line, cells)


def _steps(codes: list[str]) -> tuple[str, ...]:
    return tuple(re.findall(r"[a-z]+|\d+", " ".join(codes)))


def _runs_on(above: Row | None, row: Row, below: dict[int, str]) -> bool:
    """Whether the cells below a row hold the rest of its label."""
    rest = below.get(row.column, "")
    if not row.label or row.cells[row.column].islower() or not (rest[:1].islower() or _SIGNS.match(rest)):
        return False
    left = [text for column, text in below.items() if column < row.column]
    if not all(map(str.isdigit, left)) or row.values.keys() & below.keys():
        return False
    if row.code:
        return True
    # The two might be lines of the heading, but those have no amounts, or none under the cells of a row above.
    amounts = row.values | {column: text for column, text in below.items() if column > row.column}
    in_table = above is not None and amounts.keys() <= above.cells.keys() and not TITLE.search(row.label)
    return in_table and bool(amounts) and all(map(_AMOUNT.fullmatch, amounts.values()))


def _joined(row: Row, below: dict[int, str]) -> Row:
    label = f"{row.cells[row.column]} {below[row.column]}"[:_LONGEST_CELL]
    return _row(row.line, dict(sorted((below | row.cells | {row.column: label}).items())))
