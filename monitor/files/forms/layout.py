"""Defines one table of a statutory form: how its lines add up, and which items they make."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

Amounts = Mapping[str, float]  # by line


@cache
def terms(formula: str) -> tuple[tuple[int, str], ...]:
    """Returns the sign and the line of each term in a formula such as 'I + II - A'."""
    words = ["+", *formula.split()]
    return tuple((-1 if sign == "-" else 1, line) for sign, line in zip(words[::2], words[1::2], strict=True))


def total(formula: str, amounts: Amounts) -> float:
    return sum(sign * amounts.get(line, 0.0) for sign, line in terms(formula))


def agree(first: float, second: float, slack: float) -> bool:
    """Compares two amounts. Each line is rounded on its own, so a total may be off by one unit for each part."""
    return abs(first - second) <= slack + 1e-6


@dataclass(frozen=True)
class Layout:
    name: str
    items: Mapping[str, str]  # each item's formula; of several joined by ' or ', the first with all its lines is used
    sums: Mapping[str, str] = field(default_factory=dict)  # each total's formula, with subtotals before their totals
    costs: Collection[str] = ()  # lines that some filers write as negatives

    @property
    def lines(self) -> set[str]:
        formulas = [*self.sums, *self.sums.values(), *(f for item in self.items.values() for f in item.split(" or "))]
        return {line for formula in formulas for _, line in terms(formula)}


@dataclass(frozen=True)
class Table:
    """Holds the amounts that one column of a table prints for one period."""

    layout: Layout
    printed: Amounts
    unit: float = 1
    extent: Collection[str] | None = None  # the lines that this form has; None for all of the layout's
    # The lines seen to be blank, if a line could have been overlooked. Any other is 0 only if its total agrees.
    blank: Collection[str] | None = None

    def read(self) -> tuple[dict[str, tuple[float, str]], list[str]]:
        """Returns each item's amount in currency units with its formula, and the totals that do not add up."""
        amounts, mismatches = self._fill_blanks(self.printed)
        negated_costs = {line: -amount for line, amount in self.printed.items() if line in self.layout.costs}
        if negated_costs:
            # The sign of costs that gives fewer mismatches wins, and in a tie the one that makes them positive.
            negated, negated_mismatches = self._fill_blanks({**self.printed, **negated_costs})
            costs = sum(negated_costs.values())
            if (len(negated_mismatches), -costs) < (len(mismatches), costs):
                amounts, mismatches = negated, negated_mismatches
        return dict(self._items(amounts)), mismatches

    def _items(self, amounts: Amounts) -> Iterator[tuple[str, tuple[float, str]]]:
        for item, formulas in self.layout.items.items():
            for formula in formulas.split(" or "):
                if all(line in amounts for _, line in terms(formula)):
                    amount = round(total(formula, amounts) * self.unit, 2) + 0.0  # adding 0.0 turns -0.0 into 0.0
                    yield item, (amount, f"{self.layout.name}: {formula}")
                    break

    def _fill_blanks(self, printed: Amounts) -> tuple[Amounts, list[str]]:
        """Returns the printed lines plus each omitted one whose value is certain, and the totals that do not add up."""
        extent = self.layout.lines if self.extent is None else self.extent
        blank = extent if self.blank is None else self.blank
        summed = dict(printed)
        for line, formula in self.layout.sums.items():
            if line not in summed and any(summed.get(part) for _, part in terms(formula)):
                summed[line] = total(formula, summed)

        certain = {line: summed.get(line, 0.0) for line in blank if line in extent} | dict(printed)
        mismatches = []
        for line, formula in reversed(list(self.layout.sums.items())):
            parts = [part for _, part in terms(formula)]
            filled = sum(bool(summed.get(part)) for part in parts)
            expected = total(formula, summed)
            if not filled and (certain.get(line) or line not in certain):
                # The total is not broken down, so its blank parts are not zeros.
                certain = {name: amount for name, amount in certain.items() if name not in parts}
            elif line in certain and agree(certain[line], expected, filled):
                certain |= {part: summed.get(part, 0.0) for part in parts if part in extent}
            elif line in certain:
                mismatch = f"{line} is {certain[line]:,.0f}, but {formula} is {expected:,.0f}"
                mismatches.append(f"{self.layout.name}: {mismatch}")
        return certain, mismatches[::-1]
