"""Finds what has changed for each company since its last assessment."""

from dataclasses import dataclass

import numpy as np

from monitor.alerting.portfolio import Portfolio
from monitor.scoring.model import Model
from monitor.scoring.zones import UNKNOWN, zone_codes
from monitor.statements.columns import Mask
from monitor.statements.versions import same_figures


@dataclass(frozen=True)
class Changes:
    first_assessment: Mask
    first_rated: Mask
    new_period: Mask
    restated: Mask  # the latest period is the one that was assessed, with other figures
    new_figures: Mask
    new_zone: Mask  # the headline's zone changed, whatever the cause
    earlier: Portfolio | None  # the statements as they were last assessed, if any were


def find_changes(headline: Model, portfolio: Portfolio, *, afresh: bool) -> Changes:
    """With `afresh`, nothing counts as a change."""
    standing = portfolio.companies
    statements = portfolio.sheet.statements
    rows = portfolio.latest
    zone = portfolio.sheet.score(headline.id).zones[rows]
    can_change = portfolio.has_statement & (not afresh)

    assessed_period = standing["period_end"].to_numpy()
    first_assessment = can_change & np.isnat(assessed_period)
    new_period = first_assessment | (can_change & (statements["period_end"].to_numpy()[rows] > assessed_period))
    earlier = portfolio.as_last_assessed() if (can_change & ~first_assessment).any() else None
    restated = can_change & ~new_period
    if earlier:
        restated &= ~same_figures(statements.iloc[rows], earlier.sheet.statements.iloc[earlier.latest])

    new_zone = can_change & (zone != zone_codes(standing["zone"]))
    # The figures of a headline that asks questions are the analyst's answers.
    new_figures = new_period | restated | (new_zone & bool(headline.questions))
    first_rated = can_change & (zone != UNKNOWN) & (standing["rated"] != 1).to_numpy()
    return Changes(first_assessment, first_rated, new_period, restated, new_figures, new_zone, earlier)
