"""Plays history through the rules a year at a time, and counts the alerts that they would have raised."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from monitor.alerting.policy import Policy
from monitor.alerting.rules import Rule
from monitor.alerting.severity import RANK
from monitor.alerting.simulation import Simulation
from monitor.errors import MonitorError
from monitor.lab.evaluation import Record
from monitor.lab.history import History
from monitor.scoring.expressions.syntax import parse
from monitor.statements.frame import PROFILE

# History does not say when a statement was due or what a register announced. And a company that leaves a panel
# would look overdue, which would pass for foresight.
_NOT_IN_HISTORY = {"missing_periods", "notices"}
_TOTALS = {"(any critical)": "critical", "(any warning or worse)": "warning", "(any alert)": "info"}


def replayable(rule: Rule) -> bool:
    return not _NOT_IN_HISTORY & set(parse(rule.when).names)


def replay(
    policy: Policy,
    history: History,
    window: int,
    watchlist: pd.DataFrame | None = None,
    progress: Callable[[str, int, int], None] = lambda *_: None,
) -> list[Record]:
    """Returns a record for each rule, then three for all rules. An alert catches a failure within `window` years.

    `watchlist` needs `company_id` and may have the watchlist's other fields. By default it is the statements' profiles.
    """
    policy = replace(policy, rules=[rule for rule in policy.rules if replayable(rule)])
    statements = history.sheet.statements.assign(
        years_left=history.years_left,
        year=history.sheet.years,
        counted=history.included,
        # The newest statements have no known outcome yet, so they do not count as sound.
        sound=history.outcome_known.any(axis=1) & (history.years_left > window),
    )
    # What a company files after failing predicts nothing.
    statements = statements[statements["year"].notna() & (statements["years_left"] > 0)].sort_values("period_end")
    if statements.empty:
        raise MonitorError("no statement has a period before a failure. Give each row period_end or fiscal_year.")
    if watchlist is None:
        watchlist = statements.groupby("company_id", as_index=False)[PROFILE].last()
    alerts = _simulate_alerts(Simulation(policy, watchlist), statements, progress)

    years = statements.drop_duplicates(["company_id", "year"], keep="last")
    years = years.assign(last=~years["company_id"].duplicated(keep="last"), fails=years["years_left"] <= window)
    years = years.loc[years["counted"], ["company_id", "year", "years_left", "last", "fails", "sound"]]
    alerts = alerts.merge(years, on=["company_id", "year"])
    # A company's alerts of one year reach people as one notification.
    together = {
        name: alerts[alerts["rank"] >= RANK[severity]].drop_duplicates(["company_id", "year"])
        for name, severity in _TOTALS.items()
    }
    by_rule = {rule.id: alerts[alerts["rule"] == rule.id] for rule in policy.rules}
    return [{"rule": name, **_figures(raised, years)} for name, raised in (by_rule | together).items()]


def _simulate_alerts(
    simulation: Simulation, statements: pd.DataFrame, progress: Callable[[str, int, int], None]
) -> pd.DataFrame:
    raised = []
    rounds = statements.groupby("year")
    for year, arrived in rounds:
        simulation.receive(arrived.drop(columns=["years_left", "year", "counted", "sound"]))
        outcome = simulation.assess(date(int(year), 12, 31), arrived["company_id"])
        raised += [
            (notification.company_id, year, alert.rule, RANK[alert.severity])
            for notification in outcome.notifications
            for alert in notification.alerts
        ]
        progress("Replaying", 1, len(rounds))
    types = {"company_id": "str", "year": "float64", "rule": "str", "rank": "int64"}
    return pd.DataFrame(raised, columns=list(types)).astype(types)


def _figures(alerts: pd.DataFrame, years: pd.DataFrame) -> Record:
    failures = years.loc[years["fails"], "company_id"].nunique()
    before_failure = alerts[alerts["fails"]]
    lead = before_failure.groupby("company_id")["years_left"].max()
    return {
        "alerts": len(alerts),
        "company_years": len(years),
        "per_100": _ratio(100 * len(alerts), len(years)),
        "per_100_sound": _ratio(100 * int(alerts["sound"].sum()), int(years["sound"].sum())),
        "failures": failures,
        "failures_caught": len(lead),
        "caught": _ratio(len(lead), failures),
        "caught_by_last_statement": _ratio(int(before_failure["last"].sum()), failures),
        "lead_years": float(np.mean(lead)) if len(lead) else None,
    }


def _ratio(part: int, whole: int) -> float | None:
    return part / whole if whole else None
