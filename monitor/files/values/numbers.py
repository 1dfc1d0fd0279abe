"""Parses columns of numbers as people write them, with signs, brackets, separators and currencies."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from monitor.files.text_columns import bytes_of, chunks_of, has_any_byte, offsets_of
from monitor.files.values.units import CURRENCIES

LARGEST = 1e18
# Matches the ways to say that a cell has no value, such as a dash or 'n.a.'.
ABSENT = (
    r"(?i)[-‐‑‒–—―−]{0,3}|#?n[./]? ?a\.?|n\.[sd]\.|b[./]d\.?|nan|null|none|brak|neuvedeno|neuvedené|#není_k_dispozici"
)

_MAX_THREADS = 4
_SIGNS = {"kč": "CZK", "zł": "PLN"} | {sign: code for sign, code in CURRENCIES.items() if len(sign) <= 3}
_SIGN = "|".join(sorted(_SIGNS, key=len, reverse=True)).replace("$", r"\$")
_CURRENCY = rf"(?i)^(?P<before>[(+-]? ?)(?:{_SIGN}) ?|(?P<digit>[0-9)-]) ?(?:{_SIGN})\.?(?P<after>[)-]?)$"
_NEGATIVE = r"^(?:- ?([^()+-].*)|\( ?-?([^()+-]*?) ?\)|([^()+-]*[0-9]) ?-)$"
_EXPONENT = r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)[eE][+-]?[0-9]{1,3}"
_TIDY = r"^(?:-?[0-9]+(?:[ .,][0-9]+)*)?$"


def _grammar(decimal: str, thousands: str) -> str:
    groups = "|".join(f"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+" for mark in (thousands, " ", "'"))
    return f"(?:[0-9]+|{groups})(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"


GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


class Parsed(NamedTuple):
    values: pd.Series  # NaN where a cell is empty, a dash, 'n.a.' or bad
    bad: pd.Series  # true where a cell holds something that is not a number


class NumberColumn:
    """A column of cells that should hold numbers."""

    def __init__(self, cells: pd.Series) -> None:
        self.cells = cells
        self._is_plain: dict[str, bool] = {}
        self._values: dict[str, np.ndarray | None] = {}

    def is_plain(self, decimal: str) -> bool:
        """Tells whether the column has only plain numbers, like -1234.5, and empty cells."""
        if decimal not in self._is_plain:
            # The test converts the column, so the values are kept until they are asked for.
            self._values[decimal] = _parse_plain(self.cells, decimal)
            self._is_plain[decimal] = self._values[decimal] is not None
        return self._is_plain[decimal]

    def parsed(self, decimal: str) -> Parsed:
        index = self.cells.index
        if self.is_plain(decimal):
            values = self._values.pop(decimal) if decimal in self._values else _parse_plain(self.cells, decimal)
            return Parsed(pd.Series(values, index, copy=False), pd.Series(False, index))
        digits, negative = split_sign(self.cells)
        good = digits.str.fullmatch(f"(?:{GRAMMARS[decimal]}|{_EXPONENT})")
        ungrouped = digits.where(good, "")
        for separator in (" ", "'", "." if decimal == "," else ","):
            if has_any_byte(ungrouped, separator.encode()):
                # Before an exponent, either mark is the decimal one.
                ungrouped = ungrouped.where(ungrouped.str.contains("[eE]"), ungrouped.str.replace(separator, ""))
        numbers = pd.Series(_to_floats(pa.array(ungrouped.str.replace(",", ".").where(good))), index)
        bad = ~good
        bad[~good] = ~self.cells[~good].str.fullmatch(ABSENT).to_numpy()
        return Parsed(numbers.where(~negative, 0 - numbers), bad)


def all_plain(columns: Sequence[NumberColumn], decimal: str) -> bool:
    # Threads help, because Arrow converts without the interpreter's lock.
    with ThreadPoolExecutor(min(_MAX_THREADS, pa.cpu_count())) as pool:
        return all(list(pool.map(lambda column: column.is_plain(decimal), columns)))


def parse_numbers(cells: pd.Series, decimal: str) -> Parsed:
    return NumberColumn(cells).parsed(decimal)


def currency_signs(cells: pd.Series) -> pd.Series:
    """Returns the currency of each cell that has a sign or code beside its number."""
    signed = cells[cells.str.contains(f"(?i){_SIGN}")]
    return signed.str.lower().str.extract(f"({_SIGN})", expand=False).map(_SIGNS)


def _parse_plain(cells: pd.Series, decimal: str) -> np.ndarray | None:
    """Converts a column of plain numbers. Returns None if any cell holds something else."""
    values = np.empty(len(cells))
    done = 0
    for chunk in chunks_of(cells):
        data, offsets = bytes_of(chunk), offsets_of(chunk)
        if decimal == ",":
            if (data == ord(".")).any():
                return None
            data = data + (data == ord(",")) * np.uint8(ord(".") - ord(","))
        filled = offsets[1:] > offsets[:-1]
        buffers = offsets - offsets[0], data, np.packbits(filled, bitorder="little")
        try:
            numbers = _to_floats(pa.LargeStringArray.from_buffers(len(chunk), *map(pa.py_buffer, buffers)))
        except pa.ArrowInvalid:
            return None
        # Arrow takes 'nan' and 'inf' as numbers.
        if np.count_nonzero(np.isfinite(numbers)) < np.count_nonzero(filled):
            return None
        values[done : done + len(chunk)] = numbers
        done += len(chunk)
    return values


def _to_floats(text: pa.Array | pa.ChunkedArray) -> np.ndarray:
    return text.cast(pa.float64()).to_numpy(zero_copy_only=False)


def split_sign(cells: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Returns each cell without its sign and currency, and a mask of the negative cells."""
    text = pc.replace_substring(pa.chunked_array(chunks_of(cells), pa.large_string()), "\xa0", " ").combine_chunks()
    digits, negative = pc.ascii_ltrim(text, "-"), pc.starts_with(text, "-")
    # Most cells need none of the many patterns.
    untidy = pc.invert(pc.match_substring_regex(text, _TIDY))
    if untidy.true_count:
        untidy_digits, untidy_negative = _split_untidy_sign(text.filter(untidy))
        digits = pc.replace_with_mask(digits, untidy, untidy_digits)
        negative = pc.replace_with_mask(negative, untidy, untidy_negative)
    return pd.Series(pd.array(digits, dtype="str"), cells.index), pd.Series(np.asarray(negative), cells.index)


def _split_untidy_sign(text: pa.Array) -> tuple[pa.Array, pa.Array]:
    for pattern, replacement in (
        (r"[\pZ\s]+", " "),
        ("[‐‑‒–—―−﹣－]", "-"),
        ("[’´`ʼ]", "'"),
        (r"^'|^=\"(.*)\"$", r"\1"),  # how spreadsheets mark a number as text
        (r"([0-9][.,])--?( ?[^0-9]*)$", r"\10\2"),  # '1 200,-' is a whole amount, not a negative one
        (rf"(?i)^- ?(?:{_SIGN})$", "0"),  # zero in a spreadsheet's accounting format
        (_CURRENCY, r"\1\2\3"),
    ):
        text = pc.replace_substring_regex(text, pattern, replacement)
    digits = pc.replace_substring_regex(text, _NEGATIVE + r"|^\+ ?([^+-]*)$", r"\1\2\3\4")
    return digits, pc.match_substring_regex(text, _NEGATIVE)
