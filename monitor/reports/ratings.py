"""Rates companies by their present statements, for the report and the export."""

import numpy as np
import pandas as pd

from monitor.alerting.portfolio import OVERRIDE_FIELDS, WATCH_FIELDS, Portfolio
from monitor.scoring.model import Model
from monitor.scoring.zones import UNKNOWN, ZONES


def current_ratings(portfolio: Portfolio, headline: Model, legal_statuses: dict[str, str]) -> pd.DataFrame:
    """Returns a row for each company. `zone` is the effective zone, and `model_zone` is always the headline's."""
    sheet, latest, companies = portfolio.sheet, portfolio.latest, portfolio.companies
    score = sheet.score(headline.id)
    last_year = sheet.previous[latest]
    zone_names = np.array(ZONES)
    return companies[["key", "company_id", *WATCH_FIELDS, *OVERRIDE_FIELDS]].assign(
        country=portfolio.countries,
        sector=sheet.sectors[latest],
        period_end=sheet.statements["period_end"].to_numpy()[latest],
        zone=zone_names[portfolio.effective_zones(score.zones[latest])],
        legal_status=companies["company_id"].map(legal_statuses).astype("str"),
        model_zone=zone_names[score.zones[latest]],
        value=score.values[latest],
        last_year_zone=zone_names[np.where(last_year >= 0, score.zones[last_year], UNKNOWN)],
        last_year_value=np.where(last_year >= 0, score.values[last_year], np.nan),
        beaver_streak=sheet.column("beaver_streak").values[latest],
        unassessed=portfolio.newest_versions() > companies["version"].fillna(0),
    )
