"""Measures how well a score ranks failed companies above sound ones. Here a higher `risk` is worse."""

import numpy as np
from scipy.special import expit, logit, ndtri

from monitor.statements.columns import Floats, Mask, Rows


def auc_with_interval(risk: Floats, failed: Mask, companies: Rows) -> tuple[float | None, float | None, float | None]:
    """Returns the area under the ROC curve, and its 95% confidence limits.

    The variance is DeLong's, summed by company (Obuchowski), as a company's years are much alike.
    """
    if failed.all() or not failed.any():
        return None, None, None
    outranks = _share_below(risk[~failed], risk[failed])
    outranked = 1 - _share_below(risk[failed], risk[~failed])
    area = float(outranks.mean())
    influence = np.empty(len(risk))
    for group, placements in ((failed, outranks), (~failed, outranked)):
        count = len(np.unique(companies[group]))
        if count < 2:
            return area, None, None
        influence[group] = (placements - area) / len(placements) * np.sqrt(count / (count - 1))
    error = np.linalg.norm(np.bincount(companies, influence))
    if not 0 < area < 1 or error < 1e-12:
        return area, None, None
    # On the logit scale the limits stay within 0 and 1.
    reach = ndtri(0.975) * error / (area * (1 - area))
    return area, float(expit(logit(area) - reach)), float(expit(logit(area) + reach))


def _share_below(others: Floats, values: Floats) -> Floats:
    """Returns, for each of `values`, the share of `others` below it. An equal value counts as half."""
    ordered = np.sort(others)
    return (np.searchsorted(ordered, values, "left") + np.searchsorted(ordered, values, "right")) / (2 * len(ordered))


def shares_above(values: Floats, limits: Floats) -> Floats:
    return 1 - np.searchsorted(np.sort(values), limits, "right") / len(values)


def roc_curve(risk: Floats, failed: Mask) -> tuple[Floats, Floats]:
    """Returns the shares of sound and of failed statements that are flagged, as the limit falls."""
    limits = np.r_[np.unique(risk)[::-1], -np.inf]
    return shares_above(risk[~failed], limits), shares_above(risk[failed], limits)
