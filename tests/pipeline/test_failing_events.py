import sqlite3
from datetime import UTC, datetime, timedelta

import pytest

from monitor.alerting import assessment
from monitor.pipeline import queue
from monitor.store import events
from tests.support.figures import GREY, row


def _failing_for(monkeypatch, company_id, error):
    assess = assessment.assess

    def faulty(policy, chosen, *rest):
        if company_id in set(chosen["company_id"]):
            raise error
        return assess(policy, chosen, *rest)

    monkeypatch.setattr(assessment, "assess", faulty)


def test_an_event_that_always_fails_is_set_aside_alone_shown_and_replayed(site, monkeypatch):
    site.load(*(row(company, 2023, GREY) for company in "ABCDE"))
    with monkeypatch.context() as patch:
        _failing_for(patch, "D", ValueError("a bug"))
        assert "will be retried: ValueError: a bug" in site.monitor("run", code=1).err
        assert sorted(alert["company_id"] for alert in site.alerts()) == list("ABCE")
        failures = [site.run_at(datetime.now(UTC) + timedelta(hours=2 * i)).errors for i in range(1, 6)]
    assert [len(found) for found in failures] == [1, 1, 1, 1, 0]
    (event,) = site.json("events", "list")
    assert (event["company_id"], event["state"], event["attempts"]) == ("D", "set-aside", 5)

    assert f"no failed event has the id {10**20}" in site.monitor("events", "retry", 10**20, code=1).err
    site.monitor("events", "retry", event["id"])
    assert [alert["company_id"] for alert in site.assess()] == ["D"]
    assert site.json("events", "list") == []


def test_an_outage_counts_against_no_event(site, monkeypatch):
    site.load(row("A", 2023, GREY))
    with monkeypatch.context() as patch:
        _failing_for(patch, "A", sqlite3.OperationalError("database or disk is full"))
        assert "Free some space" in site.monitor("run", code=1).err
    assert site.json("events", "list") == []
    assert [alert["company_id"] for alert in site.assess()] == ["A"]


@pytest.mark.parametrize(("turn", "emails"), [(120, 1), (0, 2)])
def test_routing_waits_for_all_batches_but_only_for_one_turn(site, mail, monkeypatch, turn, emails):
    monkeypatch.setattr(queue, "TURN_SECONDS", turn)
    site.add_email(mail.port)
    site.load(row("A", 2023, GREY))
    site.load(row("B", 2023, GREY))
    with site.context().store.write() as connection:
        connection.execute(events.events.update().values(alone=True))
    site.monitor("run")
    assert (len(site.alerts()), len(mail.mails)) == (2, emails)
