"""What a header means: its field, and any period, unit and currency that it states."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from monitor.files.options import DESCRIPTIONS, IGNORE, REGISTER_NUMBERS, WATCHED
from monitor.files.values.periods import Period, split_period
from monitor.files.values.units import Scale, split_scale
from monitor.files.values.words import squeezed
from monitor.statements.items import ITEMS
from monitor.yamlfile import YamlFile

IDENTITIES = ["company_id", *REGISTER_NUMBERS, "company"]
SALES_PARTS = ["sales_of_products", "sales_of_goods"]
# Of two columns for one field, the one of lower rank is read.
CHOSEN, OWN_NAME, SYNONYM, LOOSE = 0, 2, 4, 6
_LONGEST = 200
_UNSTATED = Scale()


@dataclass(frozen=True)
class Heading:
    text: str
    field: str = ""  # empty if it names none
    rank: int = 0
    scale: Scale = _UNSTATED
    period: Period | None = None
    bare: bool = False  # it states a period or a scale, and nothing else

    @property
    def title(self) -> str:
        return " ".join(self.text.split())


@cache
def synonyms() -> dict[str, dict[str, list[str]]]:
    """For each field, its names by language."""
    table = YamlFile.read(Path(__file__).with_name("synonyms.yaml")).data
    return {
        name: {language: [word.strip() for word in words.split("|")] for language, words in languages.items()}
        for name, languages in table.items()
    }


def is_remarks(header: str) -> bool:
    return any(squeezed(header) == squeezed(word) for words in synonyms()["note"].values() for word in words)


@cache
def _names(fields: tuple[str, ...]) -> dict[str, tuple[str, int]]:
    names = {
        squeezed(word): (name, LOOSE + 2 * place if language == "loose" else SYNONYM)
        for name in fields
        for language, words in synonyms()[name].items()
        for place, word in enumerate(words)
    }
    return names | {squeezed(name): (name, OWN_NAME) for name in fields if name not in ("company", "quarter")}


class Vocabulary:
    """The headers of one kind of file. `figures` are the fields that hold numbers."""

    def __init__(
        self, fields: list[str], figures: list[str], columns: Mapping[str, str], kept: Collection[str]
    ) -> None:
        self.figures, self.kept = {*figures, *kept}, list(kept)
        # A list of companies needs nothing but their ids, and has no periods.
        self.of_companies = "period_end" not in fields
        given = {squeezed(header): (name if name in fields else IGNORE, CHOSEN) for header, name in columns.items()}
        self._names = _names(tuple(fields)) | given | {squeezed(name): (name, CHOSEN) for name in kept}
        self._names.pop("", None)
        self._understood: dict[str, Heading] = {}

    @classmethod
    def of_statements(cls, columns: Mapping[str, str], keep: Collection[str] = ()) -> "Vocabulary":
        fields = list(dict.fromkeys([*IDENTITIES, *DESCRIPTIONS, "quarter", *ITEMS, *SALES_PARTS]))
        return cls(
            fields, [*ITEMS, *SALES_PARTS], columns, [name for name in keep if name not in (*DESCRIPTIONS, *ITEMS)]
        )

    @classmethod
    def of_watchlists(cls, columns: Mapping[str, str]) -> "Vocabulary":
        figures = ["exposure", "credit_limit", "overdue_amount", "days_past_due"]
        return cls([*IDENTITIES, "name", "country", "nace", "currency", "unit", *WATCHED], figures, columns, ())

    def heading(self, text: str) -> Heading:
        if text not in self._understood:
            self._understood[text] = self._understand(text) if 0 < len(text) <= _LONGEST else Heading(text)
        return self._understood[text]

    def _understand(self, text: str) -> Heading:
        name, rank = self._look_up(text)
        if name and (rank != CHOSEN or name in (IGNORE, *self.kept)):
            return Heading(text, "" if name == IGNORE else name, rank)
        if not re.search(r"[^\W\d]|[€$£]|[0-9]{4}|[0-9][./-][0-9]", text):
            return Heading(text, name, rank)
        scale, unscaled = split_scale(text)
        period, rest = split_period(unscaled)
        if not name:
            # 'Tržby' is a better column of sales than 'Tržby (EUR)'.
            name, rank = max(self._look_up(unscaled), self._look_up(rest), key=lambda found: bool(found[0]))
            period = None if self._look_up(unscaled)[0] else period
            rank += 1
        bare = not squeezed(rest) and "%" not in text and bool(period or any(scale))
        return Heading(text, "" if name == IGNORE else name, rank, scale, period, bare)

    def _look_up(self, text: str) -> tuple[str, int]:
        # A share or a change is not the amount, though only a sign says so.
        key = squeezed(text)
        found = self._names.get(key, ("", 0))
        return ("", 0) if re.search("[%Δ∆]", text) and found[1] != CHOSEN else found
