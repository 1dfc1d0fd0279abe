"""Interprets a header: finds the field that it names, and any period, unit and currency that it states."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from monitor.files.options import DESCRIPTIONS, IGNORE, REGISTER_NUMBERS, WATCHLIST_FIELDS
from monitor.files.values.periods import Period, split_period
from monitor.files.values.units import Scale, split_scale
from monitor.files.values.words import squeezed
from monitor.statements.items import ITEMS
from monitor.yamlfile import YamlFile

ID_FIELDS = ["company_id", *REGISTER_NUMBERS, "company"]
SALES_PARTS = ["sales_of_products", "sales_of_goods"]
# The ranks of a header. Of two columns for one field, the lower rank is read. A period or unit in a header adds 1.
EXPLICIT, OWN_NAME, SYNONYM, LOOSE = 0, 2, 4, 6
_MAX_HEADER_LENGTH = 200
_NO_SCALE = Scale()


@dataclass(frozen=True)
class Heading:
    """The text of a header, and what it means."""

    text: str
    field: str = ""  # empty if it names none
    rank: int = 0
    scale: Scale = _NO_SCALE
    period: Period | None = None
    is_qualifier: bool = False  # it states a period or a scale, and nothing else

    @property
    def title(self) -> str:
        return " ".join(self.text.split())


@cache
def synonyms() -> dict[str, dict[str, list[str]]]:
    """Returns each field's names by language, from synonyms.yaml."""
    table = YamlFile.read(Path(__file__).with_name("synonyms.yaml")).data
    return {
        name: {language: [word.strip() for word in words.split("|")] for language, words in languages.items()}
        for name, languages in table.items()
    }


def is_note_header(header: str) -> bool:
    return any(squeezed(header) == squeezed(word) for words in synonyms()["note"].values() for word in words)


@cache
def _fields_by_name(fields: tuple[str, ...]) -> dict[str, tuple[str, int]]:
    """Maps each squeezed name to its field and its rank."""
    names = {
        squeezed(word): (name, LOOSE + 2 * position if language == "loose" else SYNONYM)
        for name in fields
        for language, words in synonyms()[name].items()
        for position, word in enumerate(words)
    }
    # The words "company" and "quarter" are vague as headers, so they keep the rank of a loose name.
    return names | {squeezed(name): (name, OWN_NAME) for name in fields if name not in ("company", "quarter")}


class Vocabulary:
    """The headers that one kind of file may have.

    `figures` are the fields that hold numbers. `columns` is the user's map of headers to fields. `extras` are further
    columns that the caller wants under their own names.
    """

    def __init__(self, fields: list[str], figures: list[str], columns: Mapping[str, str], extras: list[str]) -> None:
        self.figures = {*figures, *extras}
        self.extras = extras
        # A list of companies needs nothing but their ids, and has no periods.
        self.is_company_list = "period_end" not in fields
        mapped = {squeezed(header): (name if name in fields else IGNORE, EXPLICIT) for header, name in columns.items()}
        self._fields = _fields_by_name(tuple(fields)) | mapped | {squeezed(name): (name, EXPLICIT) for name in extras}
        self._fields.pop("", None)
        self._headings: dict[str, Heading] = {}

    @classmethod
    def of_statements(cls, columns: Mapping[str, str], keep: Collection[str] = ()) -> "Vocabulary":
        fields = list(dict.fromkeys([*ID_FIELDS, *DESCRIPTIONS, "quarter", *ITEMS, *SALES_PARTS]))
        extras = [name for name in keep if name not in (*DESCRIPTIONS, *ITEMS)]
        return cls(fields, [*ITEMS, *SALES_PARTS], columns, extras)

    @classmethod
    def of_watchlists(cls, columns: Mapping[str, str]) -> "Vocabulary":
        figures = ["exposure", "credit_limit", "overdue_amount", "days_past_due"]
        return cls([*ID_FIELDS, "name", "country", "nace", "currency", "unit", *WATCHLIST_FIELDS], figures, columns, [])

    def heading(self, text: str) -> Heading:
        if text not in self._headings:
            self._headings[text] = self._interpret(text) if 0 < len(text) <= _MAX_HEADER_LENGTH else Heading(text)
        return self._headings[text]

    def _interpret(self, text: str) -> Heading:
        name, rank = self._look_up(text)
        if name and (rank != EXPLICIT or name in (IGNORE, *self.extras)):
            return Heading(text, "" if name == IGNORE else name, rank)
        # Without a letter, a currency sign, a year or a date, the header can name no field, unit or period.
        if not re.search(r"[^\W\d]|[€$£]|[0-9]{4}|[0-9][./-][0-9]", text):
            return Heading(text, name, rank)
        scale, unscaled = split_scale(text)
        period, rest = split_period(unscaled)
        if not name:
            name, rank = self._look_up(unscaled)
            if name:
                period = None  # what looked like a period is part of the field's name
            else:
                name, rank = self._look_up(rest)
            rank += 1  # 'Tržby' is a better column of sales than 'Tržby (EUR)'
        is_qualifier = not squeezed(rest) and "%" not in text and bool(period or any(scale))
        return Heading(text, "" if name == IGNORE else name, rank, scale, period, is_qualifier)

    def _look_up(self, text: str) -> tuple[str, int]:
        name, rank = self._fields.get(squeezed(text), ("", 0))
        # A percentage or a change is not the amount, and squeezing drops the sign that says so.
        return ("", 0) if re.search("[%Δ∆]", text) and rank != EXPLICIT else (name, rank)
