import signal
import threading
from datetime import UTC, datetime, timedelta

import pytest

from monitor.runtime.schedule import Cron, claim_if_due
from monitor.runtime.service import LONGEST_WAIT_FOR_PULLS, Service
from monitor.settings.schema import Schedule
from monitor.store import markers
from tests.support.figures import GREY, row
from tests.support.receivers import wait_until
from tests.support.servers import both_databases


@pytest.mark.parametrize(
    ("cron", "start", "expected"),
    [
        ("0 6 * * 1", "2025-01-01T00:00", ["2025-01-06T05:00", "2025-01-13T05:00"]),
        ("0 6 * * 7", "2025-01-01T00:00", ["2025-01-05T05:00"]),
        ("0 6 8 * 1", "2025-01-01T00:00", ["2025-01-06T05:00", "2025-01-08T05:00"]),
        ("30 2 * * *", "2025-10-25T12:00", ["2025-10-26T00:30", "2025-10-27T01:30"]),
        ("30 2 * * *", "2025-10-26T01:10", ["2025-10-27T01:30"]),
        ("30 2 * * *", "2025-03-29T12:00", ["2025-03-30T01:00", "2025-03-31T00:30"]),
    ],
)
def test_the_schedule_is_standard_cron_also_as_clocks_change(cron, start, expected):
    trigger = Cron(Schedule(pull=cron, timezone="Europe/Prague"))
    moment = datetime.fromisoformat(start).replace(tzinfo=UTC)
    assert [f"{(moment := trigger.get_next_fire_time(moment, moment)):%Y-%m-%dT%H:%M}" for _ in expected] == expected


def _fires(context):
    with claim_if_due(context, "cycle", context.now()) as due:
        return due


def test_a_week_of_downtime_is_caught_up_once(site):
    before, after = site.context("2025-01-01T05:00"), site.context("2025-01-08T12:00")
    assert [_fires(context) for context in (before, before, after, after)] == [True, False, True, False]


@both_databases
@pytest.mark.parametrize(
    ("start", "expected"), [("2025-10-25T23:00", "2025-10-26T00:30"), ("2025-03-29T23:00", "2025-03-30T01:00")]
)
def test_two_schedulers_fire_once_in_the_night_when_clocks_change(site, start, expected):
    site.configure(schedule={"pull": "30 2 * * *"})
    twins, fired = [site.context(start), site.context(start)], []
    assert _fires(twins[0])
    for moment in [twins[0].now() + timedelta(minutes=15 * i) for i in range(20)]:
        for twin in twins:
            twin.clock = lambda moment=moment: moment
        with claim_if_due(twins[0], "cycle", moment) as due:
            meanwhile = _fires(twins[1])
        fired += [f"{moment:%Y-%m-%dT%H:%M}"] * (due + meanwhile + _fires(twins[1]))
        twins.reverse()
    assert fired == [expected]


def test_a_scheduled_job_that_was_cut_short_is_due_again(site):
    context = site.context("2025-01-01T05:00")
    with pytest.raises(ZeroDivisionError), claim_if_due(context, "cycle", context.now()):
        raise ZeroDivisionError
    assert _fires(context)


def test_a_cycle_waits_for_a_slow_source_but_not_for_ever(site):
    site.add_inbox("slow")
    site.configure(health={"enabled": False})
    context, start = site.context(), datetime.now(UTC)
    service, looks = Service(context), []

    def clock():
        """The wait is over after the cycle's thread has looked at the clock a few times."""
        if threading.current_thread().name != "cycle":
            return start
        looks.append(None)
        return start + LONGEST_WAIT_FOR_PULLS * (len(looks) > 3)

    def ended():
        with context.store.read() as connection:
            return markers.get_time(connection, markers.LAST_GOOD_CYCLE)

    context.clock = clock
    serving = threading.Thread(target=service.run)
    with context.store.lock("pull slow"):
        serving.start()
        site.callback(serving.join)
        site.callback(context.stopping.set)
        assert wait_until(ended) == start + LONGEST_WAIT_FOR_PULLS
        assert service.threads["pull slow"].is_alive()


def test_serve_pulls_on_schedule_assesses_imports_retries_and_stops_cleanly(site, hooks):
    site.add_inbox()
    site.add_webhook(hooks.url)
    site.configure(schedule={"pull": "*/2 * * * * *"})
    site.write("inbox/a.csv", [row("A", 2023, GREY)])
    serve = site.start("serve")
    wait_until(lambda: len(hooks.requests) == 1)
    site.write("inbox/b.csv", [row("B", 2023, GREY)])
    wait_until(lambda: len(hooks.requests) == 2)

    hooks.status = 503
    site.load(row("C", 2023, GREY))
    wait_until(lambda: hooks.refused)
    hooks.status = 204
    wait_until(lambda: len(hooks.requests) == 3)

    serve.send_signal(signal.SIGTERM)
    assert serve.wait(30) == 0
    assert [alert["company_id"] for alert in hooks.alerts] == ["A", "B", "C"]
    assert "Traceback" not in serve.log.read_text()
