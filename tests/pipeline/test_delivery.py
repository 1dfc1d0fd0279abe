import threading
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from monitor.demo.receivers import MailReceiver
from tests.support.figures import DISTRESS, GREY, SAFE, row
from tests.support.receivers import Hooks, free_port, wait_until


def test_each_channel_gets_what_reaches_its_severity(site, hooks):
    for level in ("info", "warning", "critical"):
        site.add_webhook(f"{hooks.url}/{level}", name=level, min_severity=level)
    site.assess(row("A", 2022, GREY), row("A", 2023, SAFE), row("B", 2023, GREY), row("C", 2023, DISTRESS))
    got = [(r.path, payload["data"]["company_id"]) for r, payload in zip(hooks.requests, hooks.payloads, strict=True)]
    assert {level: [c for path, c in got if path.endswith(level)] for level in site.settings["channels"]} == {
        "info": ["C", "B", "A"],
        "warning": ["C", "B"],
        "critical": ["C"],
    }


def test_receivers_that_were_down_get_everything_once_when_they_are_back(site):
    mail, hooks = MailReceiver(free_port()), Hooks(free_port())
    site.add_email(mail.port)
    site.add_webhook(f"{hooks.url}?token=hidden")
    site.load(*(row(company, 2023, GREY) for company in "ABCD"))
    failed = site.monitor("run", code=1)
    waiting = site.json("deliveries", "list")
    assert [delivery["state"] for delivery in waiting] == ["failed"] * 5
    assert "hidden" not in failed.err + str(waiting) + site.monitor("status").out
    with mail, hooks:
        site.monitor("deliveries", "retry", "--all")
        site.monitor("run")
        site.monitor("run")
    ids = [
        mail.mails[0].message["Message-ID"][1:].partition("@")[0],
        *(r.headers["webhook-id"] for r in hooks.requests),
    ]
    assert (len(mail.mails), sorted(ids)) == (1, sorted(delivery["message_id"] for delivery in waiting))


def test_a_cycle_between_two_attempts_says_that_deliveries_are_waiting(site, hooks):
    hooks.status, now = 500, datetime.now(UTC)
    site.add_webhook(hooks.url)
    site.load(row("A", 2023, GREY))
    assert site.run_at(now).errors
    between = site.run_at(now + timedelta(seconds=1))
    assert (between.errors, len(hooks.refused)) == ([], 1)
    assert between.remarks[0].startswith("1 failed delivery will be tried again later")


def test_pauses_grow_for_three_days_and_a_dead_delivery_can_be_sent_again(site, hooks):
    hooks.status = 500
    site.add_webhook(hooks.url)
    site.load(row("A", 2023, GREY))
    times = [datetime.now(UTC)]
    while times[-1]:
        assert site.run_at(times[-1]).errors
        (delivery,) = site.json("deliveries", "list")
        times.append(delivery["due_at"] and datetime.fromisoformat(delivery["due_at"]))
    pauses = [later - earlier for earlier, later in pairwise(times[:-2])]
    assert pauses == sorted(pauses)
    assert pauses[0] < timedelta(minutes=1) < timedelta(hours=1) < pauses[-1]
    assert (times[-2] - times[0], delivery["state"]) == (timedelta(days=3), "dead")

    hooks.status = 200
    site.run_at(times[-2] + timedelta(hours=9))
    assert hooks.requests == []
    site.monitor("deliveries", "retry", delivery["id"])
    site.monitor("run")
    assert len(hooks.requests) == 1
    assert len({(r.headers["webhook-id"], r.body) for r in hooks.refused + hooks.requests}) == 1


def test_a_delivery_is_not_tried_before_it_is_due(site, hooks):
    hooks.status, now = 503, datetime.now(UTC) + timedelta(minutes=1)
    site.add_webhook(hooks.url)
    site.load(row("A", 2023, GREY))
    site.run_at(now)
    site.run_at(now + timedelta(seconds=1))
    assert len(hooks.refused) == 1


def test_a_hanging_channel_delays_no_other(site, hooks, mail):
    site.add_webhook(hooks.url, name="a-first", timeout_seconds=120)
    site.add_email(mail.port)
    site.load(row("A", 2023, GREY))
    hooks.open.clear()
    cycle = threading.Thread(target=site.run_at, args=(None,))
    cycle.start()
    wait_until(lambda: mail.mails)
    assert hooks.requests == []
    hooks.open.set()
    cycle.join()
    assert len(hooks.requests) == 1
