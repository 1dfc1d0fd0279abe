"""Defines a fact, which is one tagged amount, and a figure, which is an item's value worked out from facts."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple


class Fact(NamedTuple):
    taxonomy: str
    tag: str
    currency: str
    start: date | None  # None for a balance
    end: date  # the last day
    value: float
    filing: str
    filed: date

    @property
    def is_annual(self) -> bool:
        """Whether it covers a year, or 52 or 53 weeks. The dates decide, as quarters carry the year's label too."""
        return self.start is not None and 350 <= (self.end - self.start).days <= 380


class Figure(NamedTuple):
    value: float
    source: str  # its tags, each with its filing
    since: date  # the filing date on which its first tag first had this value
    until: date  # the filing date on which that tag was last reported


def latest_figures(facts: Iterable[Fact]) -> dict[str, Figure]:
    """Returns each tag's latest value, given one period's facts in the order of filing."""
    figures: dict[str, Figure] = {}
    for fact in facts:
        earlier = figures.get(fact.tag)
        if earlier and earlier.value == fact.value:
            figures[fact.tag] = earlier._replace(until=fact.filed)
        else:
            figures[fact.tag] = Figure(fact.value, f"{fact.tag}@{fact.filing}", fact.filed, fact.filed)
    return figures
