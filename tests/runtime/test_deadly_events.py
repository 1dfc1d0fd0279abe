"""Events whose handling kills the process, as running out of memory does."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from monitor.pipeline import queue
from monitor.pipeline.tally import Tally
from monitor.store import events
from tests.support.figures import GREY, row
from tests.support.servers import both_databases, on_postgresql

DYING_RUN = """
import os, signal
from monitor.pipeline import queue
queue._attempt = lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL)
import monitor.__main__
"""


class Death(BaseException):
    pass


def _with_one_event(site, subjects):
    context = site.context()
    with context.store.write() as connection:
        events.add(connection, "Test", subjects, context.now())
    return context


@both_databases
def test_a_subject_that_kills_its_process_is_set_aside_and_the_rest_are_handled_once(site, monkeypatch):
    context, handled = _with_one_event(site, range(5000)), []
    # A killed process writes nothing more.
    monkeypatch.setattr(events, "uncount_attempt", lambda *_: None)

    def handle(context, connection, subjects):
        if 1234 in subjects:
            raise Death
        handled.extend(subjects)
        return Tally()

    for deaths in range(20):  # noqa: B007
        try:
            (failure,) = queue.drain(context, ["Test"], handle).errors
            break
        except Death:
            continue
    # Twice each among 5,000, 250 and 12 or 13 subjects, then five times alone.
    assert deaths == 2 + 2 + 2 + 5
    assert "is set aside: the process died" in failure
    assert sorted(handled) == [subject for subject in range(5000) if subject != 1234]
    assert [(event["state"], event["attempts"]) for event in site.json("events", "list")] == [("set-aside", 5)]


@both_databases
@pytest.mark.parametrize("interruption", [queue.Interrupted, KeyboardInterrupt])
def test_an_attempt_that_was_only_interrupted_is_not_counted(site, interruption):
    context = _with_one_event(site, [1])

    def handle(*_):
        raise interruption

    for _ in range(6):
        with pytest.raises(interruption):
            queue.drain(context, ["Test"], handle)
    assert queue.drain(context, ["Test"], lambda *_: Tally(remarks=["done"])) == Tally(remarks=["done"])


@on_postgresql
def test_workers_that_compete_for_a_batch_do_not_take_it_for_deadly(site, monkeypatch):
    contexts, batches, take_again = [site.context() for _ in range(3)], [], events.take_again
    _with_one_event(site, range(50))

    def late(*arguments):
        time.sleep(0.3)
        return take_again(*arguments)

    def handle(context, connection, subjects):
        batches.append(subjects)
        return Tally()

    def work(number):
        time.sleep(0.1 * number)
        queue.drain(contexts[number], ["Test"], handle)

    monkeypatch.setattr(events, "take_again", late)
    with ThreadPoolExecutor() as pool:
        list(pool.map(work, range(3)))
    assert batches == [list(range(50))]


def test_a_batch_that_two_killed_runs_had_begun_is_split_and_loses_nothing(site, mail):
    site.add_email(mail.port)
    site.load(*(row(company, 2023, GREY) for company in "ABC"))
    assert [subprocess.run([sys.executable, "-c", DYING_RUN, "run"]).returncode for _ in range(2)] == [-9, -9]
    with site.context().store.read() as connection:
        assert connection.exec_driver_sql("SELECT attempts FROM events").all() == [(2,)]
    assert [alert["company_id"] for alert in site.assess()] == ["A", "B", "C"]
    assert (len(mail.mails), site.json("events", "list")) == (1, [])
