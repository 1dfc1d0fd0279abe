"""Chooses each item of one period among the tags that could hold it."""

from collections.abc import Mapping, Sequence

from monitor.files.xbrl.facts import Fact, Figure, latest_figures
from monitor.files.xbrl.tags import DEPRECIATION_TOTALS, FORMULAS, Term

Figures = dict[str, Figure]  # by tag or item

# A later filing may restate these under another tag than the one that first held them.
_RETAGGED = ("equity", "sales", "net_income", "ebt")
# A share of total assets. Later filings round what earlier ones gave exactly.
_TOLERANCE = 0.005


def map_items(facts: Sequence[Fact]) -> Figures:
    """Returns the items, given the facts of one period, taxonomy and currency in the order of filing."""
    figures = latest_figures(facts)
    formulas = FORMULAS[facts[0].taxonomy]
    for item in formulas:
        candidates = [figure for terms in formulas[item] if (figure := _evaluate(terms, figures))]
        if figure := _choose_figure(item, candidates, figures):
            figures[item] = figure
    if imbalance(figures) and "Liabilities" in figures:
        # An equity tag can hold only one class of equity, so try the other formulas for one that balances.
        for equity in filter(None, (_evaluate(terms, figures) for terms in formulas["equity"])):
            if not imbalance(figures | {"equity": equity}):
                figures["equity"] = equity
                break
    return {item: figures[item] for item in formulas if item in figures}


def imbalance(items: Mapping[str, Figure]) -> float:
    """Returns by how much assets exceed liabilities and equity, or 0 if that is only rounding or a total is missing."""
    if not {"total_assets", "total_liabilities", "equity"} <= items.keys():
        return 0
    assets = items["total_assets"].value
    gap = assets - items["total_liabilities"].value - items["equity"].value
    # Some filers count redeemable interests into one of the totals.
    gap = min(gap, gap - items["_mezzanine"].value, key=abs) if "_mezzanine" in items else gap
    return gap if abs(gap) > _TOLERANCE * abs(assets) else 0


def _evaluate(terms: list[Term], figures: Figures) -> Figure | None:
    if any(name not in figures and not optional for _, name, optional in terms):
        return None
    parts = [(sign, figures[name]) for sign, name, _ in terms if name in figures]
    if not parts:
        return None
    value = sum(sign * part.value for sign, part in parts)
    source = " ".join(_signed_source(sign, part.source) for sign, part in parts)
    return parts[0][1]._replace(value=value, source=source.removeprefix("+ "))


def _signed_source(sign: int, source: str) -> str:
    if sign > 0:
        return f"+ {source}"
    return f"- ({source})" if " " in source else f"- {source}"


def _choose_figure(item: str, candidates: list[Figure], figures: Figures) -> Figure | None:
    if item == "interest_expense":
        return _choose_interest(candidates, figures.get("_net_interest"))
    if item == "depreciation":
        return _choose_depreciation([figure for figure in candidates if figure.value >= 0])
    if not candidates:
        return figures.get(f"_any_{item}")
    best = candidates[0]
    if item in _RETAGGED:
        best = next((figure for figure in candidates if figure.since > best.until), best)
    if item == "inventory":
        return _choose_inventory(_largest_if_partial(best, candidates), figures)
    if item in ("sales", "short_term_receivables"):
        return _largest_if_partial(best, candidates)
    if item == "total_liabilities":
        least = figures["_least_liabilities"].value * (1 - _TOLERANCE) if "_least_liabilities" in figures else 0
        # Some filers put the whole side of the balance sheet under this tag.
        whole_side = figures["_other_side"].value if "_other_side" in figures else None
        return next((figure for figure in candidates if figure.value >= least and figure.value != whole_side), best)
    return best


def _largest_if_partial(best: Figure, candidates: list[Figure]) -> Figure:
    """Replaces a figure under half the largest, as from a footnote. A true total can be a little below a part."""
    largest = max(candidates, key=lambda figure: figure.value)
    return largest if 0 <= best.value < largest.value / 2 else best


def _choose_inventory(total: Figure, figures: Figures) -> Figure:
    supplies, goods = figures.get("_supplies"), figures.get("_goods")
    if "_inventory_reserves" in figures:
        return total
    if supplies and not goods and supplies.value > total.value * (1 + _TOLERANCE):
        # What exceeds the total is no part of it. Utilities show fuel and supplies as two lines.
        return total._replace(value=total.value + supplies.value, source=f"{total.source} + {supplies.source}")
    return _largest_if_partial(total, [total, figures["_any_inventory"]]) if goods else total


def _choose_depreciation(candidates: list[Figure]) -> Figure | None:
    # A total that includes impairment would turn a write-off into cash flow, so it comes only as a last resort.
    pure = [figure for figure in candidates if "Impairment" not in figure.source] or candidates
    # Where two totals differ, the smaller is as a rule from the note on property, or one line of the results.
    totals = [figure for figure in pure if _leading_tag(figure) in DEPRECIATION_TOTALS]
    # Some filers give this name to the line in the cash flow statement, and Depreciation to the note's.
    others = [figure for figure in pure if _leading_tag(figure) == "OtherDepreciationAndAmortization"]
    best = max(totals or pure[:1] + others, key=lambda figure: figure.value, default=None)
    return _largest_if_partial(best, pure) if best else None


def _leading_tag(figure: Figure) -> str:
    return figure.source.partition("@")[0]


def _choose_interest(candidates: list[Figure], net: Figure | None) -> Figure | None:
    # Filers disagree on the sign of an expense.
    gross = [_negated(figure) if figure.value < 0 else figure for figure in candidates]
    if net and net.value < 0:
        # A figure below the net expense is only a part of the interest.
        return next((figure for figure in gross if figure.value >= -net.value), _negated(net))
    return gross[0] if gross else None


def _negated(figure: Figure) -> Figure:
    return figure._replace(value=-figure.value, source=f"-{figure.source}")
