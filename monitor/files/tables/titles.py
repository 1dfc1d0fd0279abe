"""What the lines around a table say of all of it: the unit, the currency, the company and the period."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta

from monitor.files.sheet import Sheet
from monitor.files.tables.vocabulary import IDENTITIES, Vocabulary
from monitor.files.values.dates import dates_in, parse_date, parse_year
from monitor.files.values.units import currency_code, find_scale
from monitor.files.values.words import folded
from monitor.statements.companies import PREFIXED

_NUMBERS = {
    "ico": re.compile(r"\bico?\b[:. ]*([0-9]{3} [0-9]{2} [0-9]{3}|[0-9]{2} [0-9]{3} [0-9]{3}|[0-9]{1,8})\b"),
    "krs": re.compile(r"\bkrs\b[:. ]*([0-9]{1,10})\b"),
}
_MADE = re.compile("export|generat|generov|wygener|print|creat|updat|vytis|vytla|vytvor|sestaven|zostaven|sporzadz|©")
_NOTE = re.compile(r"[*#]|(?:source|notes?|zdroj|pozn\w*|zrodlo|uwag\w+)\b.*[ :]")
_COMPANY = [*IDENTITIES, "name", "country", "nace"]


@dataclass(frozen=True)
class Titles:
    """Each value comes with the place that states it."""

    facts: dict[str, tuple[str, int]] = field(default_factory=dict)  # by field: the text and its line
    units: dict[float, str] = field(default_factory=dict)
    currencies: dict[str, str] = field(default_factory=dict)

    def after(self, earlier: "Titles") -> "Titles":
        """What an earlier table's titles say holds until it is said anew."""
        facts = dict(earlier.facts)
        for group in (_COMPANY, ["period_end", "fiscal_year", "months"]):
            if self.facts.keys() & set(group):
                facts = {name: fact for name, fact in facts.items() if name not in group}
        units = self.units or ({} if self.currencies else earlier.units)
        return Titles(facts | self.facts, units, self.currencies or earlier.currencies)


def read_titles(sheet: Sheet, rows: Mapping[int, list[str]], vocabulary: Vocabulary) -> Titles:
    titles, texts = Titles(), {0: sheet.name}
    for line, row in rows.items():
        cells = [cell[:300] for cell in row if cell][:40]
        texts[line] = " ".join(cells)
        place = f"'{' '.join(texts[line].split())[:60]}' ({sheet.place(line)})"
        said = _pairs(cells, vocabulary)
        if "currency" in said and (code := currency_code(said["currency"])):
            titles.currencies.setdefault(code, place)
        if said.get("unit") == "1":
            titles.units.setdefault(1, place)
        elif "unit" in said and not any(find_scale(said["unit"])):
            titles.facts["unit"] = said["unit"], line
        # A number alone is a unit only after the word for one.
        for text in [said.get("unit", ""), *(cell for cell in cells if not re.fullmatch("[0-9 ,.]+", cell))]:
            if text not in (said.get("name"), said.get("company")):
                _note_scale(titles, text, place)
        titles.facts.update({name: (text, line) for name, text in said.items() if name not in ("unit", "currency")})
        for name, pattern in _NUMBERS.items():
            if match := pattern.search(folded(texts[line])):
                titles.facts[name] = match[1], line
    _note_scale(titles, sheet.name if not sheet.name.isdigit() else "", f"the name of sheet {sheet.name}")
    if re.match(PREFIXED, sheet.name) or re.fullmatch("[0-9]{8}", sheet.name):
        titles.facts.setdefault("company_id", (sheet.name, 0))
    if not vocabulary.of_companies:
        _settle_period(titles, texts)
    return titles


def is_note(text: str) -> bool:
    """Whether a cell that stands alone under a table is a remark rather than an id."""
    words = folded(text[:300])
    return " " in words and bool(
        _NOTE.match(words) or (_MADE.search(words) and re.search("[0-9]{4}", words)) or find_scale(text).unit
    )


def _pairs(cells: list[str], vocabulary: Vocabulary) -> dict[str, str]:
    """Fields that are given as 'IČO: 123', in one cell or in two."""
    said = {}
    for cell, following in zip(cells, [*cells[1:], ""], strict=False):
        key, _, value = cell.partition(":")
        heading = vocabulary.heading(key.strip())
        value = value.strip() or ("" if vocabulary.heading(following).field or following.endswith(":") else following)
        if heading.field and heading.field not in vocabulary.figures and not heading.period and value:
            said[heading.field] = value
    return said


def _note_scale(titles: Titles, text: str, place: str) -> None:
    unit, currency = find_scale(text)
    if unit:
        titles.units.setdefault(unit, place)
    if currency:
        titles.currencies.setdefault(currency, place)


def _settle_period(titles: Titles, texts: dict[int, str]) -> None:
    """Takes a period only where the titles name just one. The day on which a file was made is none."""
    stated = titles.facts.pop("period_end", None)
    if "fiscal_year" in titles.facts and not stated:
        return
    texts = {line: folded(text) for line, text in texts.items() if not _MADE.search(folded(text))}
    dates = {found: line for line, text in texts.items() for found in dates_in(text) if _ends_a_month(found)}
    undated = {line: text for line, text in texts.items() if not dates_in(text)}
    years = {year: line for line, text in undated.items() for year in re.findall(r"\b(?:fy)?((?:19|20)\d\d)\b", text)}
    if stated and (parse_year(stated[0]) or _ends_a_month(stated[0])):
        titles.facts["period_end"] = stated
    elif len(dates) == 1:
        titles.facts["period_end"] = dates.popitem()
    elif (
        len(years) == 1 and not dates and not any(re.search(r"\d ?[q/]|\bq[1-4]|\bh[12]\b", t) for t in texts.values())
    ):
        titles.facts.setdefault("fiscal_year", years.popitem())


def _ends_a_month(text: str) -> bool:
    return any((day := parse_date(text, order)) and (day + timedelta(1)).day == 1 for order in ("dmy", "mdy"))
