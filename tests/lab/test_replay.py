from datetime import date

import pytest

from monitor.alerting.notices import Notice
from monitor.pipeline.ingest import store_notices
from tests.support.figures import DISTRESS, GREY, SAFE, row

HISTORIES = {
    "slide": ([SAFE, GREY, DISTRESS, DISTRESS], 2019),
    "sudden": ([SAFE, SAFE], 2017),  # leaves the panel unwarned
    "wobble": ([SAFE, GREY, SAFE, SAFE], None),
}


def rows(labelled=True):
    return [
        row(name, 2015 + i, figures, **({"failed_in": failed_in} if labelled else {}))
        for name, (years, failed_in) in HISTORIES.items()
        for i, figures in enumerate(years)
    ]


def replayed(site, *arguments):
    return {record["rule"]: record for record in site.json("rules", "replay", *arguments)}


def test_each_rule_has_its_alerts_its_failures_caught_and_its_lead_time(site):
    site.configure(overdue_months=None)
    found = replayed(site, site.write("a.csv", rows()).name)
    fields = "alerts", "per_100", "per_100_sound", "caught", "caught_by_last_statement", "lead_years"
    # Ten company-years, of which five are not within three years of a failure.
    assert [found["entered-grey"][name] for name in fields] == [2, 20, 20, 0.5, 0, 3]
    assert [found["entered-distress"][name] for name in fields] == [1, 10, 0, 0.5, 0, 2]
    assert [found["(any warning or worse)"][name] for name in fields] == [4, 40, 20, 0.5, 0.5, 3]
    assert "statement-overdue" not in found
    assert not (site.folder / "monitor.db").exists()


def test_an_alert_before_the_window_catches_nothing(site):
    found = replayed(site, site.write("a.csv", rows()).name, "--window", 2)
    assert (found["entered-grey"]["caught"], found["(any warning or worse)"]["lead_years"]) == (0, 2)


def test_what_a_company_files_after_failing_foretells_nothing(site):
    late = [*rows(), row("sudden", 2017, DISTRESS, failed_in=2017)]
    assert replayed(site, site.write("a.csv", late).name)["entered-distress"]["alerts"] == 1


def test_other_rules_and_another_headline_can_be_tried_without_labels(site):
    site.write("draft/indebted.yaml", "id: indebted\nwhen: debt_ratio > 0.5\n")
    found = replayed(site, site.write("a.csv", rows(False)).name, "--rules", "draft", "--headline", "zmijewski")
    assert (found["indebted"]["alerts"], found["indebted"]["caught"], found["entered-grey"]["alerts"]) == (2, None, 0)


@pytest.fixture
def stored(site):
    site.load(*rows(False))
    site.monitor("failures", "add", "slide", "--on", "2019-12-31", "--note", "Written off")
    site.monitor("failures", "add", "sudden", "--on", "2017-06-30")
    return site


def test_the_store_is_replayed_with_its_watchlist_and_nothing_is_raised_or_sent(stored, hooks):
    stored.add_webhook(hooks.url)
    stored.write("rules/large.yaml", "id: large\nwhen: exposure > 100\n")
    stored.monitor("watch", "add", "wobble", "--exposure", 500)
    stored.monitor("watch", "remove", "slide")
    found = replayed(stored)
    assert (found["entered-grey"]["alerts"], found["entered-grey"]["lead_years"], found["large"]["alerts"]) == (2, 3, 1)
    assert stored.alerts() == [] and stored.json("deliveries", "list") == []


def test_recorded_failures_label_the_store_for_the_whole_lab(stored):
    found = stored.json("models", "evaluate", "--models", "altman_z_prime", "--horizon", "1,2")
    assert [(r["statements"], r["failed_distress"], r["failed_safe"]) for r in found] == [(10, 1, 1), (8, 1, 1)]
    assert stored.json("models", "calibrate", "--method", "cutoff")[1]["failures"] == 2
    assert "with 2 failures" in stored.monitor("models", "fit", "--method", "lda", "--features", "debt_ratio").out


def report_insolvency(site, company_id, key, day):
    context = site.context()
    with context.store.write() as connection:
        store_notices(context, connection, "register", [Notice(company_id, key, "insolvency", "Ruled insolvent", day)])


def failures(site):
    return {r["company_id"]: (r["failed_on"], r["source"]) for r in site.json("failures", "list")}


def test_a_registers_first_insolvency_is_a_failure_until_an_operator_says_otherwise(stored):
    report_insolvency(stored, "wobble", "second", date(2020, 5, 1))
    report_insolvency(stored, "wobble", "first", date(2019, 5, 1))
    assert failures(stored)["wobble"] == ("2019-05-01", "register")
    stored.monitor("failures", "add", "wobble", "--on", "2019-02-01")
    assert failures(stored)["wobble"] == ("2019-02-01", "operator")
    stored.monitor("failures", "remove", "wobble", "sudden")
    assert list(failures(stored)) == ["slide"]
    report_insolvency(stored, "wobble", "third", date(2022, 5, 1))
    assert failures(stored)["wobble"] == ("2022-05-01", "register")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["add", "nobody"], "there is no company nobody"),
        (["add", "wobble", "--on", "2999-01-01"], "in the future"),
        (["remove", "wobble", "slide"], "no failure is recorded for wobble"),
    ],
)
def test_a_mistaken_record_is_refused_whole(stored, arguments, message):
    assert message in stored.monitor("failures", *arguments, code=1).err
    assert list(failures(stored)) == ["slide", "sudden"]


def test_an_empty_store_says_what_to_do(site):
    assert "the store holds no statements" in site.monitor("models", "evaluate", code=1).err
