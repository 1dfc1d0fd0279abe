"""Reads the columns of a user's DataFrame, whatever their types, and refuses any value that could be misread."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from monitor.errors import MonitorError
from monitor.files.values.dates import parse_date, parse_year
from monitor.files.values.numbers import LARGEST
from monitor.statements.columns import Floats, Mask
from monitor.text import counted

_NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_TRUTHS = {"true": 1.0, "false": 0.0}


class Columns:
    """Reads a frame's columns and index levels. Results are indexed by position, and a missing column is all NaN."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.labels = frame.index
        levels = [name for name in frame.index.names if isinstance(name, str) and name not in frame.columns]
        self.names = [name for name in [*levels, *frame.columns] if isinstance(name, str)]
        self._frame = frame

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def raw(self, name: str) -> pd.Series:
        if self.names.count(name) > 1:
            raise MonitorError(f"the frame has two columns named {name}. Keep one.")
        if name not in self:
            return pd.Series(np.full(len(self.labels), np.nan))
        values = self._frame[name] if name in self._frame.columns else self.labels.get_level_values(name)
        return pd.Series(values.array, copy=False)

    def numbers(self, name: str, *, truths: bool = False) -> Floats:
        """Reads a column as numbers. With `truths`, True and False count as 1 and 0."""
        column = self.raw(name)
        if column.dtype.kind in ("iufb" if truths else "iuf"):
            values: Floats = column.to_numpy(dtype=np.float64, na_value=np.nan)
        elif isinstance(column.dtype, pd.StringDtype) and (column.isna() | column.str.fullmatch(_NUMBER)).all():
            values = column.astype("float64[pyarrow]").to_numpy(dtype=np.float64, na_value=np.nan)
        else:
            complaint = "is not a number. Write it like -1234.5, or let monitor.read read the file"
            values = self._convert(name, _number_or_truth if truths else _number, "float64", complaint).to_numpy()
        self.refuse(name, np.abs(values) > LARGEST, "is too large to be real")
        return values

    def text(self, name: str) -> pd.Series:
        column = self.raw(name)
        if pd.api.types.infer_dtype(column) != "string":
            return self._convert(name, _text, "str", "cannot be taken as text. Give the column as strings")
        stripped = column.astype("str").str.strip()
        return stripped.where(stripped != "")

    def code(self, name: str, example: str) -> pd.Series:
        """Reads a column of codes that have as many letters as `example`."""

        def letters(value: object) -> str | None:
            text = value.strip() if isinstance(value, str) else ""
            return text.upper() if re.fullmatch(f"[A-Za-z]{{{len(example)}}}", text) else None

        return self._convert(name, letters, "str", f"is not a {name} code such as {example}")

    def dates(self, name: str) -> pd.Series:
        """Reads a column as dates. A bare year stands for its 31 December."""
        return self._convert(name, _date, "datetime64[s]", "is not a date or a year. Write it like 2024-12-31 or 2024")

    def _convert(self, name: str, parse: Callable[[Any], object], kind: str, complaint: str) -> pd.Series:
        """Applies `parse` once to each distinct value. If it returns None, the value is refused with `complaint`."""
        if name not in self:
            return pd.Series(index=pd.RangeIndex(len(self.labels)), dtype=kind)
        try:
            codes, distinct = pd.factorize(self.raw(name))
        except (TypeError, NotImplementedError):
            raise MonitorError(f"the frame's column {name} holds lists or the like. Give one value a row.") from None
        values = distinct.to_numpy() if distinct.dtype.kind == "f" else distinct.tolist()
        blank = [isinstance(value, str) and not value.strip() for value in values]
        parsed = [None if empty else parse(value) for value, empty in zip(values, blank, strict=True)]
        bad = [result is None and not empty for result, empty in zip(parsed, blank, strict=True)]
        # An absent value has the code -1, and so gets the last entry.
        self.refuse(name, np.array([*bad, False])[codes], complaint)
        return pd.Series(pd.Series([*parsed, None], dtype=kind).array.take(codes))

    def refuse(self, name: str, bad: Mask | pd.Series, complaint: str) -> None:
        rows = np.flatnonzero(bad)
        if len(rows):
            value = self.raw(name).iloc[rows[0]]
            shown = "the value" if pd.isna(value) else f"'{str(value)[:40]}'"
            more = f" (and {counted(len(rows) - 1, 'more row')})" if len(rows) > 1 else ""
            raise MonitorError(f"the frame, row {self.labels[rows[0]]}{more}, column {name}: {shown} {complaint}.")


def _is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool | np.timedelta64)


def _number(value: Any) -> float | None:
    if _is_number(value) or (isinstance(value, str) and re.fullmatch(_NUMBER, value.strip())):
        # By way of text, an integer too large for a float becomes infinite rather than an error.
        return float(str(value) if isinstance(value, int) else value)
    return None


def _number_or_truth(value: Any) -> float | None:
    return _TRUTHS.get(str(value).strip().lower(), _number(value))


def _text(value: Any) -> str | None:
    if isinstance(value, str):
        return value.strip()
    if not _is_number(value):
        return None
    # One gap turns a column of whole numbers into floats, which lose the last digits of a long number.
    if isinstance(value, float | np.floating) and not (np.isfinite(value) and np.spacing(np.abs(value)) <= 1):
        return None
    return str(int(value)) if value == int(value) else str(value)


def _date(value: Any) -> date | None:
    if isinstance(value, pd.Period):
        value = value.end_time
    if isinstance(value, date | np.datetime64):
        value = pd.Timestamp(value).isoformat(timespec="seconds")
        # A year that pandas took for nanoseconds falls on the first day of 1970.
        return None if value.startswith("1970-01-01") else parse_date(value)
    text = _text(value) or ""
    if year := parse_year(text):
        return date(year, 12, 31)
    # Five digits may be a spreadsheet's count of days, or a typing mistake.
    return None if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", text) else parse_date(text)
