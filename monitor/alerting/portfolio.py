"""Watched companies with their statements, ready to be scored."""

from typing import Any

import numpy as np
import pandas as pd

from monitor.scoring.catalogue import Catalogue
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements import companies as company_facts
from monitor.statements.columns import Mask, Rows
from monitor.statements.frame import PROFILE, places_in, typed_frame
from monitor.statements.periods import latest_rows
from monitor.statements.versions import present

# What the watchlist holds on a company. Tags are joined by commas.
WATCH_FIELDS = {
    "name": "str",
    "country": "str",
    "nace": "str",
    "financial": "float64",
    "tags": "str",
    "owner": "str",
    "exposure": "float64",
    "exposure_currency": "str",
    "credit_limit": "float64",
    "overdue_amount": "float64",
    "days_past_due": "float64",
}

# What analysts and registers have recorded.
_RECORD_FIELDS = {
    "answers": "str",  # JSON, by day
    "override_zone": "str",
    "override_until": "datetime64[s]",
    "override_reason": "str",
    "notices": "str",  # JSON: those that no assessment has seen
    "filed_period": "datetime64[s]",  # the latest period known to be filed, with or without figures
}

# What the last assessment left.
STANDING_FIELDS = {
    "serial": "float64",  # how many assessments there have been
    "assessed_on": "datetime64[s]",
    "review_on": "datetime64[s]",  # when time alone will next change something
    "version": "float64",  # the newest statement version that was seen
    "trail": "str",  # "version@day," for each earlier version that was once the newest seen
    "period_end": "datetime64[s]",
    "zone": "str",
    "value": "float64",
    "rated": "float64",  # 1 once the headline has been known
    "known_zone": "str",  # the last known headline: the next assessment's "before"
    "known_value": "float64",
    "known_period": "datetime64[s]",
    "index_zones": "str",  # the last known zone of each other index, one digit each
    "held": "str",  # JSON: for each rule that has fired, the occasion on which it must not fire again
}


def company_frame(rows: pd.DataFrame | list[dict[str, Any]]) -> pd.DataFrame:
    """One row per company, with every watchlist and standing field present and rightly typed."""
    types = {"company_id": "str", "watched_on": "datetime64[s]"} | WATCH_FIELDS | _RECORD_FIELDS | STANDING_FIELDS
    return typed_frame(rows, types)


def split_tags(tags: str | None) -> list[str]:
    return tags.split(",") if tags else []


class Portfolio:
    """A sheet of the companies' present statements in period order. A company with none has one blank row."""

    def __init__(self, companies: pd.DataFrame, versions: pd.DataFrame, catalogue: Catalogue) -> None:
        self.companies = companies = companies.reset_index(drop=True)
        self.versions = versions
        ids = companies["company_id"]
        statements = present(versions).assign(blank=False)
        self.owners = places_in(ids, statements["company_id"])
        self.has_statement: Mask = np.bincount(self.owners, minlength=len(ids)) > 0
        if not self.has_statement.all():
            blanks = pd.DataFrame({"company_id": ids[~self.has_statement], "blank": True})
            statements = pd.concat([statements, blanks], ignore_index=True)
            self.owners = np.append(self.owners, np.flatnonzero(~self.has_statement))

        self.countries = company_facts.countries(companies["company_id"], companies["country"])
        profile = (
            companies[[*PROFILE, "answers"]].assign(country=self.countries).take(self.owners).reset_index(drop=True)
        )
        self.sheet = ScoreSheet(statements.assign(**profile), catalogue)
        self.latest = self.last_rows()

    def __len__(self) -> int:
        return len(self.companies)

    def last_rows(self, among: Mask | None = None) -> Rows:
        """Each company's latest row, or its latest of `among`; -1 where it has none."""
        return latest_rows(self.owners, len(self), among)

    def as_last_assessed(self) -> "Portfolio":
        return Portfolio(self.companies, already_assessed(self.companies, self.versions), self.sheet.catalogue)

    def newest_versions(self) -> np.ndarray:
        newest = np.zeros(len(self))
        owners = places_in(self.companies["company_id"], self.versions["company_id"])
        np.maximum.at(newest, owners, self.versions["id"].to_numpy(dtype=np.float64))
        return newest


def already_assessed(companies: pd.DataFrame, versions: pd.DataFrame) -> pd.DataFrame:
    seen = companies["version"].to_numpy()[places_in(companies["company_id"], versions["company_id"])]
    return versions[versions["id"].to_numpy() <= seen]
