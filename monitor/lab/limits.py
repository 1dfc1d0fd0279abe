"""Finds the limits of a model's zones. Each search takes risks, where higher is worse, and gives two limits on them."""

from collections.abc import Iterable
from itertools import combinations

import numpy as np

from monitor.errors import MonitorError
from monitor.lab.ranking import shares_above
from monitor.scoring.zones import Limits
from monitor.statements.columns import Floats, Mask

QUANTILES = (0.05, 0.10, 0.25, 0.75, 0.90, 0.95)
# What a grey verdict costs, as a share of a wrong one. At no cost the widest zone would always win.
GREY_COST = 0.4

Bounds = tuple[float, float]  # where grey begins, and where distress begins


def best_cutoff(risk: Floats, failed: Mask, cost_ratio: float = 1) -> Bounds:
    """Finds the one limit that minimises `cost_ratio` × share of failures missed + share of sound ones flagged."""
    values = _require_distinct(risk)
    cost = cost_ratio * (1 - shares_above(risk[failed], values[:-1])) + shares_above(risk[~failed], values[:-1])
    limit = _just_above(values, values[int(cost.argmin())])
    return limit, limit


def best_grey_zone(risk: Floats, failed: Mask, cost_ratio: float = 1) -> Bounds:
    """Finds the cheapest grey zone whose ends are among six quantiles of the failed and of the sound statements."""
    _require_distinct(risk)
    ends = np.unique([np.quantile(risk[group], QUANTILES) for group in (failed, ~failed)])

    def cost(bounds: Bounds) -> float:
        low, high = bounds
        grey = GREY_COST * ((risk >= low) & (risk <= high))
        return cost_ratio * (grey + (risk < low))[failed].mean() + (grey + (risk > high))[~failed].mean()

    return min(combinations(ends.tolist(), 2), key=cost, default=best_cutoff(risk, failed, cost_ratio))


def within_budget(groups: Iterable[Floats], budget: float, distress_budget: float | None = None) -> Bounds:
    """Finds the lowest limits that flag at most `budget` of each group, and `distress_budget` as in distress."""
    groups = [np.sort(group) for group in groups if len(group)]
    values = np.unique(np.concatenate(groups))
    distress_share = min(budget, budget / 4 if distress_budget is None else distress_budget)

    def limit(share: float) -> float:
        last_unflagged = (group[-1 - min(int(share * len(group) + 1e-9), len(group) - 1)] for group in groups)
        return _just_above(values, max(last_unflagged))

    return limit(budget), limit(distress_share)


def as_limits(bounds: Bounds, direction: int) -> Limits:
    """Converts bounds on risk to limits on a score. Where `direction` is 1, risk is the negative of the score."""
    grey, distress = bounds
    if direction > 0:
        return Limits(distress_below=-distress + 0.0, safe_above=None if grey == distress else -grey + 0.0)
    return Limits(distress_above=distress, safe_below=None if grey == distress else grey)


def _require_distinct(risk: Floats) -> Floats:
    values = np.unique(risk)
    if len(values) < 2:
        raise MonitorError("every statement has the same score, so no limit can part them. Use more statements.")
    return values


def _just_above(values: Floats, value: float) -> float:
    """Finds a short number between `value` and the next of the sorted `values`, so that none lies on the limit."""
    higher = values[values > value + 1e-9]
    following = higher[0] if len(higher) else value + max(abs(value) / 100, 1e-6)
    middle = (value + following) / 2
    reach = (following - value) / 4
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 18))
    return next(limit for limit in rounded if abs(limit - middle) <= reach)
