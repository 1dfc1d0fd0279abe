"""What an alert means, through the store. Each rule's own cases are in its file."""

import pytest

from monitor.alerting import assessment
from monitor.application import watchlist
from tests.support.figures import DISTRESS, GREY, SAFE, UNRATED, row
from tests.support.site import rules_of


def test_a_company_through_its_zones(site):
    years = [SAFE, GREY, GREY, DISTRESS, DISTRESS, GREY, SAFE]
    raised = [site.assess(row("A", 2015 + i, figures)) for i, figures in enumerate(years)]
    assert [[(a["rule"], a["severity"]) for a in alerts if a["rule"] != "index-crossed"] for alerts in raised] == [
        [],
        [("entered-grey", "warning")],
        [],
        [("entered-distress", "critical")],
        [("still-in-distress", "warning")],
        [("improved", "info")],
        [("recovered", "info")],
    ]
    assert rules_of(site.alerts("--open")) == ["recovered"]


def test_an_alert_holds_its_evidence(site):
    site.monitor("watch", "add", "A", "--name", "Alfa", "--exposure", 5000, "--currency", "czk")
    site.assess(row("A", 2022, SAFE))
    crossing, others = site.assess(row("A", 2023, GREY))
    evidence = crossing["evidence"]
    assert (crossing["period_end"], crossing["restatement"]) == ("2023-12-31", False)
    assert (evidence["exposure"], evidence["exposure_currency"], evidence["origin"]) == (5000, "CZK", "file-2.csv")
    assert evidence["headline"]["value"] == pytest.approx(2.03599)
    assert evidence["headline"]["before"] == {
        "value": pytest.approx(3.21387),
        "zone": "safe",
        "period_end": "2022-12-31",
    }
    assert evidence["drivers"][0]["ratio"] == "equity_to_liabilities"
    # Z″ fell from 6.25 to 6.56 × 0.1 + 3.26 × 0.2 + 6.72 × 0.07 + 1.05 × 2/3 = 2.48.
    crossed = {c["model"]: (c["before"], c["zone"]) for c in others["details"]["crossed"]}
    assert crossed["altman_z_double_prime"] == ("safe", "grey")
    assert others["notification_id"] == crossing["notification_id"]


def test_repeats_and_late_older_years_raise_nothing(site):
    assert rules_of(site.assess(row("A", 2023, GREY))) == ["already-weak"]
    assert site.assess() == []
    assert site.assess(row("A", 2023, GREY)) == []
    assert site.assess(row("A", 2022, SAFE)) == []


def test_a_restatement_fires_marked_and_is_explained_against_the_earlier_version(site):
    site.assess(row("A", 2023, SAFE))
    alert = site.assess(row("A", 2023, SAFE, sales=1000))[0]
    assert (alert["rule"], alert["restatement"]) == ("entered-grey", True)
    assert [(d["ratio"], d["before"], d["value"]) for d in alert["evidence"]["drivers"]] == [
        ("sales_to_assets", 1.5, 1)
    ]


def test_not_rated_says_what_is_missing(site):
    (alert,) = site.assess(row("A", 2023, SAFE, retained_earnings=None))
    assert (alert["rule"], alert["evidence"]["headline"]["reason"]) == ("not-rated", "missing retained_earnings")
    assert site.assess(row("A", 2024, UNRATED)) == []


def test_time_alone_raises_alerts_once(site):
    site.configure(overdue_months=None)
    watchlist.add(site.context("2024-03-01T12:00"), ["silent"], {}, by="tester")
    site.load(row("A", 2022, SAFE))
    told = []
    for day in ("2024-03-14", "2024-03-15", "2024-06-30", "2024-07-01", "2025-06-30", "2025-07-01"):
        site.run_at(f"{day}T12:00")
        told += [(day, alert["company_id"], alert["rule"]) for alert in site.alerts()[len(told) :]]
    assert told == [
        ("2024-03-15", "silent", "not-rated"),
        ("2024-07-01", "A", "statement-overdue"),
        ("2025-07-01", "A", "statement-overdue"),
    ]


def test_a_new_headline_is_one_warning_and_new_statements_compare_with_it(site, hooks):
    # Taffler is safe for GREY (0.53 × 45/400 + 0.13 × 5/6 + 0.18 × 0.4 + 0.16 × 1.3 = 0.45).
    site.configure(headline="taffler")
    site.add_webhook(hooks.url)
    assert site.assess(row("A", 2022, GREY), row("B", 2022, GREY), row("C", 2022, SAFE)) == []
    site.configure(headline="altman_z_prime")
    rebased, *others = site.assess(row("B", 2023, GREY), row("C", 2023, GREY))
    assert (rebased["rule"], rebased["severity"], rebased["company_id"]) == ("standings-rebased", "warning", None)
    listed = [(c["company_id"], c["before"], c["zone"]) for c in rebased["details"]["companies"]]
    assert listed == [("A", "safe", "grey"), ("B", "safe", "grey")]
    assert [(a["company_id"], a["rule"]) for a in others if a["severity"] != "info"] == [("C", "entered-grey")]
    assert [payload["type"] for payload in hooks.payloads] == ["portfolio.alerted", "company.alerted"]
    assert site.assess() == []


def test_a_new_rule_names_those_it_matches_once_and_new_wording_changes_nothing(site):
    site.assess(row("A", 2023, SAFE), row("B", 2023, SAFE, sales=3000))
    site.write("rules/own.yaml", "id: small\nwhen: sales < 2000\n")
    (rebased,) = site.assess()
    assert [(c["company_id"], c["rules"]) for c in rebased["details"]["companies"]] == [("A", ["small"])]
    site.write("rules/own.yaml", "id: small\nwhen: sales < 2000\naction: Look.\n")
    assert "recomputed" not in site.monitor("run").err


def test_a_company_that_cannot_be_assessed_holds_up_no_other_and_is_not_lost(site, monkeypatch):
    working = assessment.assess

    def faulty(policy, companies, *rest):
        if "B" in companies["company_id"].tolist():
            raise ValueError("a fault")
        return working(policy, companies, *rest)

    site.load(*(row(company, 2023, GREY) for company in "ABCD"))
    with monkeypatch.context() as patched:
        patched.setattr(assessment, "assess", faulty)
        assert "a fault" in site.monitor("run", code=1).err
    assert sorted(alert["company_id"] for alert in site.alerts()) == ["A", "C", "D"]
    site.run_at("2099-01-01")
    assert site.alerts()[-1]["company_id"] == "B"


def test_recomputing_standings_keeps_the_zone_in_which_an_unrated_company_was_last_assessed(site):
    site.assess(row("A", 2022, SAFE))
    site.assess(row("A", 2023, DISTRESS), row("A", 2024, UNRATED))
    site.configure(first_statement_days=20)
    assert rules_of(site.assess(row("A", 2024, DISTRESS))) == ["entered-distress"]
