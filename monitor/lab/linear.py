"""Fits by the two classic methods: logistic regression, and Altman's discriminant analysis."""

import warnings
from typing import Any

import numpy as np
from scipy import stats
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.regression.linear_model import OLS

from monitor.errors import MonitorError
from monitor.lab.formula import Cases, Formula
from monitor.lab.likelihood import maximise
from monitor.statements.columns import Floats, Mask
from monitor.text import joined

_HIGH_INFLATION = 10
_FAR = 100  # times the range of the middle nine tenths


def fit_logit(cases: Cases, *, intercept: bool = True, eliminate: float | None = None) -> Formula:
    """Fits a logit model. With `eliminate`, it drops the weakest feature until no Wald p-value exceeds that."""
    _refuse_dependence(cases, intercept)
    dropped = []
    while True:
        result, scales = _logit(cases, intercept)
        p_values = np.nan_to_num(result.pvalues[intercept:], nan=1)
        weakest = int(p_values.argmax())
        if eliminate is None or p_values[weakest] <= eliminate or len(cases.features) == 1:
            break
        dropped.append(f"{cases.features[weakest].name} (p = {p_values[weakest]:.3f})")
        cases = cases.with_features([place for place in range(len(cases.features)) if place != weakest])

    # Without an intercept, the model that knows nothing gives every company even odds.
    rate = cases.failed.mean() if intercept else 0.5
    null = stats.bernoulli.logpmf(cases.failed, rate).sum()
    ratio = 2 * (result.llf - null)
    count = len(cases.features)
    statistics = [
        *([f"Eliminated: {', '.join(dropped)}"] if dropped else []),
        f"Likelihood ratio: χ² = {ratio:.2f} on {count} df, p = {stats.chi2.sf(ratio, count):.3g}",
        "Hosmer–Lemeshow: χ² = {:.2f} on {} df, p = {:.3g}".format(*hosmer_lemeshow(result.mu, cases.failed)),
        f"McFadden's R²: {1 - result.llf / null:.3f}",
    ]
    rows = _coefficient_rows(cases, result.params / scales, result.bse / scales, result.pvalues)
    return _formula(cases, rows, "logit", statistics, _separation(cases, result))


def _logit(cases: Cases, intercept: bool) -> tuple[Any, Floats]:
    design = np.column_stack([np.ones(len(cases.failed)), cases.values]) if intercept else cases.values
    scales = np.abs(design).max(axis=0)
    # Separation is looked for afterwards, and reported in plain words.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        model = GLM(cases.failed.astype(np.float64), design / scales, Binomial())
        result = model.fit(maxiter=50)
        # A far outlier can throw plain Newton steps off for good, where a line search still finds the way.
        if not result.converged or not result.llf >= stats.bernoulli.logpmf(cases.failed, 0.5).sum():
            result = model.fit(_descend(design / scales, cases.failed), maxiter=0, method="newton")
        _ = result.pvalues, result.llf, result.mu  # computed lazily, so do it while warnings are off
    return result, scales


def _descend(design: Floats, failed: Mask) -> Floats:
    size = design.shape[1]
    unbounded = np.full(size, np.inf)
    return maximise(design, failed, np.ones(len(failed)), 1e-12 * np.eye(size), -unbounded, unbounded, 1e-8)


def hosmer_lemeshow(probability: Floats, failed: Mask) -> tuple[float, int, float]:
    """Compares observed with expected failures in ten groups by probability. Returns χ², its df and its p-value."""
    edges = np.unique(np.quantile(probability, np.linspace(0, 1, 11)[1:-1]))
    groups = np.unique(np.searchsorted(edges, probability), return_inverse=True)[1]
    size, observed, expected = (np.bincount(groups, weights) for weights in (None, failed, probability))
    statistic = float(((observed - expected) ** 2 / np.maximum(expected * (1 - expected / size), 1e-12)).sum())
    freedom = max(len(size) - 2, 1)
    return statistic, freedom, float(stats.chi2.sf(statistic, freedom))


def fit_discriminant(cases: Cases) -> Formula:
    """Fits a score on which higher is healthier, 0 lies midway between the groups, and their inner spread is 1."""
    _refuse_dependence(cases, intercept=True)
    sound = ~cases.failed
    scales = np.abs(cases.values).max(axis=0)
    # Least squares on the outcome gives Fisher's direction, and its t tests are those of Wilks' partial lambda.
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        result = OLS(sound.astype(np.float64), np.column_stack([np.ones(len(sound)), cases.values / scales])).fit()
        errors = result.bse[1:] / scales
        p_values = result.pvalues[1:]
        f_test = f"F = {result.fvalue:.2f}, p = {result.f_pvalue:.3g}"
    weights = result.params[1:] / scales
    score = cases.values @ weights
    means = score[sound].mean(), score[~sound].mean()
    spread = np.sqrt(((score - np.where(sound, *means)) ** 2).sum() / (len(score) - 2))
    if spread < 1e-9:
        raise MonitorError("the features give the outcome away exactly. Leave out the one that repeats the label.")
    coefficients = np.r_[-np.mean(means), weights] / spread
    rows = _coefficient_rows(cases, coefficients, np.r_[np.nan, errors / spread], np.r_[np.nan, p_values])
    return _formula(cases, rows, "identity", [f"Wilks' lambda: {1 - result.rsquared:.3f}, {f_test}"], [])


def trimmed(cases: Cases, share: float) -> Cases:
    """Drops the statements in either tail of any feature, separately among the failed and among the sound."""
    inside = np.ones(len(cases.failed), dtype=bool)
    for group in (cases.failed, ~cases.failed):
        ordered = np.sort(cases.values[group], axis=0)
        cut = int(share * group.sum())
        inside[group] = ((cases.values[group] >= ordered[cut]) & (cases.values[group] <= ordered[-1 - cut])).all(axis=1)
    return cases.where(inside)


def _coefficient_rows(cases: Cases, weights: Floats, errors: Floats, p_values: Floats) -> list[dict[str, Any]]:
    names = [feature.name for feature in cases.features]
    if len(weights) > len(names):
        names.insert(0, "intercept")
    fields = "coefficient", "standard_error", "p_value"
    return [
        {"term": name} | {key: float(v) if np.isfinite(v) else None for key, v in zip(fields, values, strict=True)}
        for name, *values in zip(names, weights, errors, p_values, strict=True)
    ]


def _formula(cases: Cases, rows: list[dict[str, Any]], link: Any, statistics: list[str], remarks: list[str]) -> Formula:
    weights = [float(f"{row['coefficient']:.10g}") for row in rows]
    constant = weights.pop(0) if len(rows) > len(cases.features) else 0.0
    terms = {
        feature.name: feature.term.model_copy(update={"weight": weight})
        for feature, weight in zip(cases.features, weights, strict=True)
    }
    return Formula(constant, terms, link, rows, statistics, [*remarks, *_collinearity(cases), *_outliers(cases)])


def _refuse_dependence(cases: Cases, intercept: bool) -> None:
    if len(cases.failed) <= len(cases.features) + 1:
        raise MonitorError("there are too few statements for so many features. Label more, or name fewer features.")
    values = cases.values - cases.values.mean(axis=0) * intercept
    lengths = np.linalg.norm(values, axis=0)
    leftover = np.abs(np.diag(np.linalg.qr(values / np.where(lengths > 0, lengths, 1), mode="r")))
    for feature, remainder in zip(cases.features, leftover, strict=True):
        if remainder < 1e-9:
            raise MonitorError(
                f"the features are exactly collinear: '{feature.name}' follows from those before it. Leave it out."
            )


def _collinearity(cases: Cases) -> list[str]:
    if len(cases.features) < 2 or not np.ptp(cases.values, axis=0).all():
        return []
    inflation = np.diag(np.linalg.pinv(np.corrcoef(cases.values.T), rcond=1e-20))
    high = [
        f"{feature.name} (VIF {factor:,.0f})"
        for feature, factor in zip(cases.features, inflation, strict=True)
        if abs(factor) > _HIGH_INFLATION
    ]
    remedy = "Their weights and p-values are unstable; leave one out."
    return [f"collinearity: other features say much the same as {joined(high)}. {remedy}"] if high else []


def _outliers(cases: Cases) -> list[str]:
    low, high = np.quantile(cases.values, [0.05, 0.95], axis=0)
    far = (high > low) & (np.ptp(cases.values, axis=0) > _FAR * (high - low))
    names = [feature.name for feature, has_outliers in zip(cases.features, far, strict=True) if has_outliers]
    remedy = "Cut them with --trim, or use --method scorecard."
    return [f"outliers: a few extreme values sway the weight of {joined(names)}. {remedy}"] if names else []


def _separation(cases: Cases, result: Any) -> list[str]:
    failed, sound = cases.values[cases.failed], cases.values[~cases.failed]
    apart = (failed.min(axis=0) >= sound.max(axis=0)) | (failed.max(axis=0) <= sound.min(axis=0))
    separating = [feature.name for feature, separates in zip(cases.features, apart, strict=True) if separates]
    if not separating and result.mu[cases.failed].min() < result.mu[~cases.failed].max():
        return []
    features = joined(separating) or "these features together"
    return [
        f"separation: failed and sound companies do not overlap on {features}, so the weights grow without bound "
        "and their tests mean nothing. Use fewer features, more companies, or --method scorecard."
    ]
