"""Finds the period in a header, such as '2023/4Q Aktiva celkem', 'Total assets 2019', 'Year - 1' or 'k 31.12.2024'."""

import re
from typing import NamedTuple

from monitor.files.values.dates import dates_in
from monitor.files.values.words import folded


class Period(NamedTuple):
    """Holds one of: a date as it was written, a year, or a count of years back from a period stated elsewhere."""

    date: str = ""
    year: str = ""
    years_back: int | None = None


_YEAR = r"(?:19|20)[0-9]{2}"
# Only the fourth quarter ends a year. Any other stays in the text, which then matches no field.
_YEARS = re.compile(rf"(?<![0-9])(?:(?:4 ?q|q ?4|12)[ /.-]*)?({_YEAR})(?:[ /.-]*(?:4 ?q|q ?4))?(?![0-9])")
_BACK = re.compile(r"\b(?:year|yr|rok) ?[-–−] ?([0-9]{1,2})\b")
_RELATIVE = {
    0: re.compile(
        r"\b(?:last avail\.? yr|(?:current|this) (?:year|period)|bezne (?:ucetni |uctovne )?obdobie?|bezny rok"
        r"|rok biezacy|biezacy rok)\b|^(?:value|amount|hodnota|castka|kwota|wartosc)\W*$"
    ),
    1: re.compile(
        r"\b(?:(?:prior|previous) (?:year|period)|(?:minule|predchozi|predchadzajuce) (?:ucetni |uctovne )?obdobie?"
        r"|(?:minuly|predchozi) rok|rok poprzedni|poprzedni rok)\b"
    ),
}
# Words that belong to the period, whose place is marked by a §.
_FILLERS = re.compile(
    r"(?:\b(?:stav|stan|k|ke dni|ku dnu|na|na dzien|as at|as of|at|za|v|rok|roce|r|fy|"
    r"(?<!the )year|ended|actual|skutecnost)[ .:]*)*§(?: ?(?:r|actual|skutecnost)\b)?"
)


def split_period(text: str) -> tuple[Period | None, str]:
    """Returns the period, and the rest of the text in folded form."""
    text = folded(text.replace("_", " "))
    if dates := dates_in(text):
        # The last date is the end of a span.
        rest = re.sub("|".join(map(re.escape, dates[-2:])), "§", text)
        return Period(date=dates[-1]), _FILLERS.sub(" ", rest)
    if match := _YEARS.search(text):
        return Period(year=match[1]), _FILLERS.sub(" ", _YEARS.sub("§", text, count=1))
    if match := _BACK.search(text):
        return Period(years_back=int(match[1])), _FILLERS.sub(" ", _BACK.sub("§", text, count=1))
    for years_back, words in _RELATIVE.items():
        if words.search(text):
            return Period(years_back=years_back), words.sub(" ", text)
    return None, text
