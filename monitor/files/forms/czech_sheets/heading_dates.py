"""Tells the period of a Czech form from the other dates in its heading."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from monitor.files.forms.filing import Period, month_end
from monitor.files.values.dates import dates_in, parse_date

# The words before a date.
_ENDS = re.compile(r"\b(?:k|ke dni|k datu|do|konci\w*(?: dne)?|rozvahov\w+ (?:den|dni))\W*$")
_ASIDE = re.compile(r"sestaven|okamzik|tis[kt]|vznik|podpis|schvalen|zaps|zapis|vyhotov|zpracov|export|minul|predchoz")
_DRAWN_UP = re.compile(r"\b(?:sestaveno|vyhotoveno|zpracovano)\W+(?:k|ke dni|k datu)\W*$")
_NO_PERIOD = re.compile(r"\b(?:(?:vytisten|tisk|export)\w*\W+(?:k|ke dni|k datu)|platn\w*(?: vykazu)?\W+(?:od|do))\W*$")
_UNTIL = re.compile(r"[ |]*(?:[-‐‑‒–—−]|az|do)[ :|]*")
_DATIVE = re.compile(
    r"\b(?:(lednu)|(unoru)|(breznu)|(dubnu)|(kvetnu)|(cervnu)|(cervenci)|(srpnu)|(zari)"
    r"|(rijnu)|(listopadu)|(prosinci))\b"
)
_NOMINATIVE = re.compile(
    r"\b(?:(leden)|(unor)|(brezen)|(duben)|(kveten)|(cerven)|(cervenec)|(srpen)|(zari)"
    r"|(rijen)|(listopad)|(prosinec))\b( (?=20\d\d))?"
)
_MONTHS = re.compile(
    r"(?:\b(\d\d?)(?: ?[/.] ?(20\d\d))? ?(?:[-–]|az|do) ?)?(?<![\d./])(\d\d?) ?[/.] ?(20\d\d)\b(?! sb)"
)


def stated_period(lines: Sequence[str], named_year: int | None = None) -> Period | None:
    """The latest period that folded lines name. A date on which a form was drawn up or printed is none."""
    sure, likely = [], []
    for line in lines:
        previous, foreign = None, False
        for before, day in _dates(line):
            foreign = bool(_NO_PERIOD.search(before) or (foreign and _UNTIL.fullmatch(before)))
            late = named_year is not None and day.year > named_year
            if foreign or (late and re.search(r"(?:^|\| )(?:dne|datum)\W*$", before)):
                pass
            elif _DRAWN_UP.search(before):
                # This is said of the balance sheet date and of the day of signing alike.
                likely += [Period(day)] * (day == month_end(day.year, day.month) and not late)
            elif previous and _UNTIL.fullmatch(before) and Period(day, previous).plausible:
                sure.append(Period(day, previous))
            elif _ENDS.search(before) and not re.search("minul|predchoz", before):
                sure.append(Period(day))
            elif not _ASIDE.search(before) and day == month_end(day.year, day.month):
                likely.append(Period(day))
            previous = day
        for first, first_year, last, year in () if previous or _ASIDE.search(line) else _months(line):
            with suppress(ValueError):
                start = date(int(first_year or year), int(first), 1) if first else None
                likely.append(Period(month_end(int(year), int(last)), start))
    plausible = [period for period in sure or likely if period.plausible]
    return max(plausible, key=lambda period: (period.end, period.start is not None), default=None)


def _months(line: str) -> list[tuple[str, str, str, str]]:
    """Months and spans of months, such as '1-12/2024', '2024/12' or 'leden - prosinec 2024'."""
    line = _NOMINATIVE.sub(
        lambda found: f"{[*map(bool, found.groups())].index(True) + 1}{'/' if found[13] else ''}", line
    )
    return _MONTHS.findall(re.sub(r"(obdobi[ :|]*)(20\d\d) ?/? ?(0[1-9]|1[0-2])(?=$| \|)", r"\1\3/\2", line))


def _dates(line: str) -> Iterator[tuple[str, date]]:
    """Each date, with the text between it and the one before."""
    line = _DATIVE.sub(lambda found: f"{found.lastindex}.", line)
    line = re.sub(r"\b(ke dni|k|od|do)[ :|]*(\d\d?)\.? \| (\d\d?)\.? \| (\d{4})\b", r"\1 \2.\3.\4", line)
    line = re.sub(r"\b(ke dni|k|od|do)[ :|]*([0-3]\d)([01]\d)(20\d\d)\b", r"\1 \2.\3.\4", line)
    # A date with a time of day is when the form was printed.
    line = re.sub(r"^\d\d?\. ?\d\d?\. ?\d{4} (?!0?0:00)\d\d?:\d\d", "", line)
    line = re.sub(r"(?<=\d{4})-(?=\d\d? ?\.)", " - ", line)
    line = re.sub(r"(?<![\d.])(\d\d?\. ?\d\d?\.) ?(\d\d)(?![\d.:])", r"\g<1>20\2", line)
    line = re.sub(r"(?<![\d.])(\d\d?\. ?\d\d?\.)( ?(?:[-–]|do|az) ?\d\d?\. ?\d\d?\. ?(\d{4}))", r"\1\3 \2", line)
    line = re.sub(r"(ke dni\W*)(\d{5})\b", lambda found: f"{found[1]}{parse_date(found[2]) or ''}", line)
    texts = dates_in(line)
    order = "dmy" if all(parse_date(text, "dmy") for text in texts) else "mdy"
    for text in texts:
        before, _, line = line.partition(text)
        if day := parse_date(text, order):
            yield before, day
