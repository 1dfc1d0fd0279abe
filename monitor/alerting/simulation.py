"""Runs assessments in memory, with no store and no channel, to try rules out."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from monitor.alerting.assessment import Outcome, assess
from monitor.alerting.policy import Policy
from monitor.alerting.portfolio import company_frame
from monitor.statements.frame import statement_frame


class Simulation:
    def __init__(self, policy: Policy, companies: pd.DataFrame | list[dict[str, Any]]) -> None:
        self.policy = policy
        self.companies = company_frame(companies).reset_index(drop=True)
        self.versions = _as_versions(statement_frame([]))

    def receive(self, statements: pd.DataFrame) -> None:
        """Adds the rows of a statement frame, as one import."""
        received = _as_versions(statements, first_id=len(self.versions) + 1)
        self.versions = pd.concat([self.versions, received], ignore_index=True)

    def assess(self, today: date, only: pd.Series | None = None) -> Outcome:
        """Assesses all companies, or those whose ids are in `only`."""
        companies = self.companies if only is None else self.companies[self.companies["company_id"].isin(only)]
        versions = self.versions[self.versions["company_id"].isin(companies["company_id"])]
        outcome = assess(self.policy, companies, versions, today)
        for name, column in outcome.standings.items():
            self.companies.loc[companies.index, name] = column.set_axis(companies.index)
        return outcome


def _as_versions(statements: pd.DataFrame, first_id: int = 1) -> pd.DataFrame:
    ids = np.arange(first_id, first_id + len(statements))
    return statements.assign(id=ids, import_id=first_id, replaces=False, source="simulation", origin="")
