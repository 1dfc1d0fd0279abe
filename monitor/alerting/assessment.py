"""Assesses many companies at once: their new standings, and what to tell."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from monitor.alerting.evidence import alert_details, company_evidence
from monitor.alerting.firing import Firing, fire_rules, held_as_json
from monitor.alerting.notification import Alert, Notification
from monitor.alerting.policy import Policy
from monitor.alerting.portfolio import Portfolio, already_assessed
from monitor.alerting.rules import REBASED
from monitor.alerting.severity import RANK, SEVERITIES
from monitor.alerting.situation import Situation
from monitor.scoring.zones import UNKNOWN, zone_names
from monitor.statements.frame import plain_records, plain_values


@dataclass(frozen=True)
class Outcome:
    standings: pd.DataFrame  # row for row with the companies
    ended: pd.DataFrame  # row for row, a column per rule: the company's earlier alerts of it are resolved
    notifications: list[Notification]


def assess(policy: Policy, companies: pd.DataFrame, versions: pd.DataFrame, today: date) -> Outcome:
    portfolio = Portfolio(companies, versions, policy.catalogue)
    situation = Situation(policy, portfolio, np.full(len(portfolio), np.datetime64(today, "D")))
    firings = fire_rules(situation)
    standings = _standings(situation, firings)
    return Outcome(standings, _ended(firings, len(portfolio)), _notifications(situation, firings, standings))


def rebase(
    policy: Policy, companies: pd.DataFrame, versions: pd.DataFrame, *, same_headline: bool = False
) -> tuple[Outcome, list[dict[str, Any]]]:
    """Standings as `policy` would have left them at the last assessment, and the companies that are worse off."""
    portfolio = Portfolio(companies, already_assessed(companies, versions), policy.catalogue)
    then = portfolio.companies["assessed_on"].to_numpy().astype("datetime64[D]")
    situation = Situation(policy, portfolio, then, afresh=True)
    firings = fire_rules(situation)
    standings = _standings(situation, firings)
    if same_headline:
        # An unrated company's "before" is what it was last told as, not whatever its history now shows.
        last_known = ["rated", "known_zone", "known_value", "known_period"]
        standings[last_known] = standings[last_known].mask(
            standings["zone"] == "unknown", portfolio.companies[last_known]
        )
    return Outcome(standings, _ended(firings, len(portfolio)), []), _worse_off(situation, firings, standings)


def rebased_notification(policy: Policy, worse_off: list[dict[str, Any]]) -> Notification:
    worse_off = sorted(worse_off, key=lambda found: (found["zone"] != "distress", -(found["exposure"] or 0)))
    alert = Alert(
        REBASED.id, REBASED.severity, REBASED.wording, {"model": policy.headline.name, "companies": worse_off}
    )
    return Notification(None, [alert], {})


def _standings(situation: Situation, firings: list[Firing]) -> pd.DataFrame:
    companies, known = situation.portfolio.companies, situation.zone != UNKNOWN
    version, trail = situation.portfolio.newest_versions(), companies["trail"].fillna("")
    passed = companies[version > companies["version"]]
    trail[passed.index] += passed["version"].astype(int).astype("str") + "@" + passed["assessed_on"].astype("str") + ","
    return pd.DataFrame(
        {
            "serial": companies["serial"].fillna(0) + 1,
            "assessed_on": situation.today.astype("datetime64[s]"),
            "review_on": situation.deadlines.review_on.astype("datetime64[s]"),
            "version": version,
            "trail": trail,
            "period_end": situation.period_end,
            "zone": zone_names(situation.zone),
            "value": situation.value,
            "rated": (known | ((companies["rated"] == 1) & (situation.before.zone != UNKNOWN))).astype(np.float64),
            "known_zone": zone_names(np.where(known, situation.zone, situation.before.zone)),
            "known_value": np.where(known, situation.value, situation.before.value),
            "known_period": np.where(known, situation.period_end, situation.before.period_end),
            "index_zones": situation.indices.as_text(),
            "held": held_as_json(firings, len(companies)),
        }
    )


def _ended(firings: list[Firing], size: int) -> pd.DataFrame:
    return pd.DataFrame({firing.rule.id: firing.ends for firing in firings}, index=range(size))


def _notifications(situation: Situation, firings: list[Firing], standings: pd.DataFrame) -> list[Notification]:
    alerts = _alerts(situation, firings)
    if not alerts:
        return []
    chosen = np.array(sorted(alerts))
    imports = situation.sheet.statements["import_id"].iloc[situation.rows[chosen]]
    fields = (
        plain_values(situation.portfolio.companies["company_id"].iloc[chosen]),
        [alerts[company] for company in chosen.tolist()],
        company_evidence(situation, chosen),
        plain_values(standings["serial"].iloc[chosen]),
        plain_values(standings["version"].iloc[chosen]),
        plain_values(imports.where(situation.changes.new_figures[chosen])),
    )
    return list(map(Notification, *fields))


def _alerts(situation: Situation, firings: list[Firing]) -> dict[int, list[Alert]]:
    """The alerts of each company that has any: the most severe first, and then by their rules' precedence."""
    alerts: defaultdict[int, list[Alert]] = defaultdict(list)
    firings = sorted(firings, key=lambda firing: firing.rule.precedence)
    for severity, firing in product(reversed(SEVERITIES), firings):
        chosen, rule = np.flatnonzero(firing.fires & (firing.severities == RANK[severity])), firing.rule
        if len(chosen):
            wording = rule.wording
            for company, details in zip(chosen.tolist(), alert_details(situation, rule, chosen), strict=True):
                alerts[company].append(Alert(rule.id, severity, wording, details))
    return alerts


def _worse_off(situation: Situation, firings: list[Firing], standings: pd.DataFrame) -> list[dict[str, Any]]:
    companies = situation.portfolio.companies
    before = companies["known_zone"].where(companies["rated"] == 1, "unknown").to_numpy()
    now, was = standings["known_zone"].to_numpy(), companies["known_zone"].to_numpy()
    was = np.where(situation.zone == UNKNOWN, was, before)
    worse = ((now == "distress") & (was != "distress")) | ((now == "grey") & np.isin(was, ("safe", "unknown")))
    # A rule that newly holds will not fire later, so its companies are named here.
    newly = {firing.rule.id: firing.fires & (firing.severities >= RANK["warning"]) for firing in firings}
    chosen = np.flatnonzero(np.any([worse, *newly.values()], axis=0))
    listed = companies[["company_id", "name", "exposure", "exposure_currency"]].assign(
        before=before,
        zone=standings["known_zone"].where(worse, standings["zone"]),
        value=standings["value"],
        period_end=standings["period_end"],
    )
    return [
        record | {"rules": [rule for rule, fires in newly.items() if fires[company]]}
        for company, record in zip(chosen, plain_records(listed.iloc[chosen]), strict=True)
    ]
