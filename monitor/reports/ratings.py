"""Where each company stands by its present statements: the table behind the report and the export."""

from datetime import date

import numpy as np
import pandas as pd

from monitor.alerting.portfolio import WATCH_FIELDS, Portfolio
from monitor.scoring.model import Model
from monitor.scoring.zones import UNKNOWN, ZONES


def current_ratings(portfolio: Portfolio, headline: Model, today: date, legal_statuses: dict[str, str]) -> pd.DataFrame:
    """One row per company. `zone` is the analyst's while an override lasts, and `model_zone` always the headline's."""
    sheet, latest, companies = portfolio.sheet, portfolio.latest, portfolio.companies
    score, earlier, names = sheet.score(headline.id), sheet.previous[latest], np.array(ZONES)
    override = companies[["override_zone", "override_until", "override_reason"]]
    override = override.where(override["override_until"] >= pd.Timestamp(today))
    model_zone = names[score.zones[latest]]
    return companies[["key", "company_id", *WATCH_FIELDS]].assign(
        country=portfolio.countries,
        sector=sheet.sectors[latest],
        period_end=sheet.statements["period_end"].to_numpy()[latest],
        zone=np.where(override["override_zone"].notna(), override["override_zone"], model_zone),
        legal_status=companies["company_id"].map(legal_statuses).astype("str"),
        model_zone=model_zone,
        value=score.values[latest],
        last_year_zone=names[np.where(earlier >= 0, score.zones[earlier], UNKNOWN)],
        last_year_value=np.where(earlier >= 0, score.values[earlier], np.nan),
        beaver_streak=sheet.column("beaver_streak").values[latest],
        unassessed=portfolio.newest_versions() > companies["version"].fillna(0),
        **override,
    )
