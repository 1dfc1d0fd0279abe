"""What has come since each company was last assessed."""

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
    new_zone: Mask  # of the headline, whatever the cause
    earlier: Portfolio | None  # the statements as they were last assessed, if any were


def find_changes(headline: Model, portfolio: Portfolio, *, afresh: bool) -> Changes:
    standing, rows = portfolio.companies, portfolio.latest
    statements, zone = portfolio.sheet.statements, portfolio.sheet.score(headline.id).zones[rows]
    counts = portfolio.has_statement & (not afresh)

    assessed_period = standing["period_end"].to_numpy()
    first_assessment = counts & np.isnat(assessed_period)
    new_period = first_assessment | (counts & (statements["period_end"].to_numpy()[rows] > assessed_period))
    earlier = portfolio.as_last_assessed() if (counts & ~first_assessment).any() else None
    restated = counts & ~new_period
    if earlier:
        restated &= ~same_figures(statements.iloc[rows], earlier.sheet.statements.iloc[earlier.latest])

    new_zone = counts & (zone != zone_codes(standing["zone"]))
    # The figures of a headline that asks questions are the analyst's answers.
    new_figures = new_period | restated | (new_zone & bool(headline.questions))
    first_rated = counts & (zone != UNKNOWN) & (standing["rated"] != 1).to_numpy()
    return Changes(first_assessment, first_rated, new_period, restated, new_figures, new_zone, earlier)
