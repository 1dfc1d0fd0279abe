"""Fits a scorecard: an additive model of the log-odds of failure, with one curve for each feature.

The required features are fitted first, alone. Their sum is then one column of the full fit, in which an absent
feature takes the value that this sum leads one to expect. So a gap has no weight of its own, and a statement with
nothing but the required features is rated about as the first fit would rate it.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from monitor.errors import MonitorError
from monitor.lab.features import GUARD, Feature
from monitor.lab.formula import Cases, Formula
from monitor.lab.likelihood import maximise
from monitor.scoring.model import Term
from monitor.statements.columns import Floats, Mask

_MOST_KNOTS = 9
_TAIL = 0.025  # beyond it a curve is flat, so outliers do no harm
_SHRINKAGE = 3  # on each step of a curve
_SMOOTHING = 50  # on the difference of neighbouring steps
_CORE_SHRINKAGE = 0.5
_LEAST_CORE = 0.3  # of their own fit, the required features keep this much beside the others
_SOUND_PER_FAILURE, _LEAST_SOUND = 40, 10_000


@dataclass(frozen=True)
class _Curve:
    """A curve's coefficients are its steps from knot to knot, so a monotone one is a matter of their signs."""

    feature: Feature
    knots: Floats
    known: Mask
    ramps: Floats  # a column per step, rising from 0 to 1 across it
    fineness: float  # below 1 where few failures allow few knots, so that each step must be larger

    def penalty(self, shrinkage: float) -> Floats:
        identity = np.eye(len(self.knots) - 1)
        bends = np.diff(identity, axis=0)
        return shrinkage * self.fineness**2 * identity + _SMOOTHING * self.fineness**3 * bends.T @ bends

    def term(self, steps: Floats, start: float, **fields: object) -> Term:
        points = np.round(start + np.r_[0, np.cumsum(steps)], 3) + 0.0
        # A knot on a level stretch says nothing.
        matters = np.r_[False, np.diff(points) != 0] | np.r_[np.diff(points) != 0, False]
        places = np.flatnonzero(matters) if matters.any() else [0, -1]
        curve = list(zip(self.knots[places].tolist(), points[places].tolist(), strict=True))
        return self.feature.term.model_copy(update={"curve": curve, **fields})


def fit_scorecard(cases: Cases, required: Collection[str]) -> Formula:
    """Fits the curves, and leaves the intercept at 0 for the caller to set."""
    cases, weights = _thinned(cases)
    candidates = (_curve(f, values, cases, weights) for f, values in zip(cases.features, cases.values.T, strict=True))
    curves = [curve for curve in candidates if curve]
    core = [curve for curve in curves if curve.feature.name in required]
    extra = [curve for curve in curves if curve.feature.name not in required]
    if not curves:
        raise MonitorError("no feature varies enough to fit a curve.", hint="Name others with --features.")

    core_steps = _steps(cases, weights, core, [curve.ramps for curve in core], _CORE_SHRINKAGE if extra else _SHRINKAGE)
    means = [np.average(curve.ramps @ steps, weights=weights) for curve, steps in zip(core, core_steps, strict=False)]
    base = sum((curve.ramps @ steps for curve, steps in zip(core, core_steps, strict=False)), np.zeros(len(weights)))
    base -= sum(means)

    filled = [np.where(c.known[:, None], c.ramps, _expected(c.ramps, base, weights * c.known)) for c in extra]
    # `share` is the weight that the required features keep in the full fit.
    *extra_steps, [share] = _steps(cases, weights, extra, filled, _SHRINKAGE, base) if extra else [np.ones(1)]
    terms = {
        curve.feature.name: curve.term(share * steps, -share * mean)
        for curve, steps, mean in zip(core, core_steps, means, strict=False)
    }
    for curve, steps in zip(extra, extra_steps, strict=True):
        if np.abs(steps).sum() >= 0.01:
            level, slope = _neutral((curve.ramps @ steps)[curve.known], base[curve.known], weights[curve.known])
            passes_on = round(float(slope / share), 3)
            terms[curve.feature.name] = curve.term(steps, -level, optional=True, passes_on=passes_on)
    if not terms:
        raise MonitorError("no feature tells failed from sound companies.", hint="Name others with --features.")
    rows = [{"term": name, "coefficient": _rise(term), "p_value": None} for name, term in terms.items()]
    idle = [feature.name for feature in cases.features if feature.name not in terms]
    return Formula(0, terms, "logit", rows, [f"Left out, as they add nothing: {', '.join(idle)}"] if idle else [])


def _thinned(cases: Cases) -> tuple[Cases, Floats]:
    """Draws a weighted sample of the sound statements, which is enough. A group counts by its weight, not size."""
    drawn = cases.failed.copy()
    weights = np.ones(len(cases.failed))
    draws = np.random.default_rng(0).random(len(drawn))
    masks = cases.group_masks
    group_weights = [cases.group_weights[group][0] for group in masks]
    for group, group_weight in zip(masks, group_weights, strict=True):
        failures = max((group & cases.failed).sum(), 1)
        sound = group & ~cases.failed
        share = min(1, max(_SOUND_PER_FAILURE * failures, _LEAST_SOUND) / max(sound.sum(), 1))
        drawn |= sound & (draws < share)
        weights[sound] /= share
        weights[group] *= cases.failed.sum() * group_weight / sum(group_weights) / failures
    return cases.where(drawn), weights[drawn]


def _curve(feature: Feature, values: Floats, cases: Cases, weights: Floats) -> _Curve | None:
    """Places the knots of a feature's curve. Returns None if the feature cannot carry one."""
    known = ~np.isnan(values)
    failed = cases.failed[known]
    if failed.all() or not failed.any():
        return None
    # Failed and sound statements count equally towards where the knots go.
    knot_weights = weights[known] / np.where(failed, weights[known][failed].sum(), weights[known][~failed].sum())
    real = np.abs(values[known]) < GUARD if feature.term.points else np.ones(len(knot_weights), dtype=bool)
    if not real.any():
        return None
    levels = np.linspace(_TAIL, 1 - _TAIL, np.clip(failed.sum() // 5, 3, _MOST_KNOTS))
    quantiles = np.quantile(values[known][real], levels, weights=knot_weights[real], method="inverted_cdf")
    knots = np.unique([float(f"{knot:.4g}") + 0.0 for knot in quantiles])
    if len(knots) < 2:
        knots = np.unique([values[known][real].min(), values[known][real].max()])
    if len(knots) < 2:
        return None
    ramps = np.nan_to_num(np.clip((values[:, None] - knots[:-1]) / np.diff(knots), 0, 1))
    return _Curve(feature, knots, known, ramps, (len(levels) - 1) / (_MOST_KNOTS - 1))


def _steps(
    cases: Cases,
    weights: Floats,
    curves: list[_Curve],
    columns: list[Floats],
    shrinkage: float,
    base: Floats | None = None,
) -> list[Floats]:
    """Fits each curve's steps, and last the weight of `base`. Each group has an intercept, which is thrown away."""
    groups = np.column_stack(cases.group_masks).astype(np.float64)
    directions = np.array([curve.feature.direction for curve in curves for _ in curve.knots[1:]])
    free = np.full(groups.shape[1], np.inf)
    coefficients = maximise(
        np.column_stack([*columns, np.zeros(len(weights)) if base is None else base, groups]),
        cases.failed,
        weights,
        block_diag(*(curve.penalty(shrinkage) for curve in curves), 1e-3 * np.eye(1 + len(free))),
        np.r_[np.where(directions < 0, 0, -np.inf), _LEAST_CORE, -free],
        np.r_[np.where(directions > 0, 0, np.inf), 1, free],
    )
    return np.split(coefficients, np.cumsum([*(len(curve.knots) - 1 for curve in curves), 1]))[:-1]


def _expected(values: Floats, base: Floats, weights: Floats) -> Floats:
    """Predicts each column of `values` from `base`, by weighted least squares."""
    line = np.column_stack([np.ones(len(base)), base])
    root = np.sqrt(weights)[:, None]
    return line @ np.linalg.lstsq(line * root, values * root)[0]


def _neutral(points: Floats, base: Floats, weights: Floats) -> tuple[float, float]:
    """Fits the level and slope of a line on `base` that stands in for absent points and keeps the mean odds."""
    spread = np.cov(base, points, aweights=weights, ddof=0)
    slope = max(spread[0, 1] / spread[0, 0], 0) if spread[0, 0] > 1e-9 else 0
    return float(np.log(np.average(np.exp(points - slope * base), weights=weights))), float(slope)


def _rise(term: Term) -> float:
    """Measures a curve from its lowest to its highest points. The result is negative if the highest come first."""
    points = np.transpose(term.curve or ())[1]
    return round(float(np.ptp(points) * np.sign(points.argmax() - points.argmin())), 3)
