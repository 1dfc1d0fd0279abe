import json
import signal
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from sqlalchemy import func, select

from monitor.errors import MonitorError
from monitor.runtime import cycle, executors
from monitor.runtime.worker import Worker
from monitor.store import companies, events, jobs
from monitor.store.schema import jobs as job_rows
from monitor.store.schema import standings
from tests.support.figures import DISTRESS, GREY, SAFE, row
from tests.support.installations import second_site
from tests.support.receivers import free_port, wait_until
from tests.support.servers import on_postgresql


def _scalar(store, query):
    with store.read() as connection:
        return connection.scalar(query)


def _worker_at(store, step):
    return _scalar(store, select(job_rows.c.worker).where(job_rows.c.step == step))


@pytest.fixture
def background():
    threads = ThreadPoolExecutor()
    yield threads.submit
    threads.shutdown(wait=False)


def _story(site, url):
    site.add_inbox()
    site.add_source("lost", type="folder", path="/nowhere")
    site.add_webhook(url)
    site.write("inbox/a.csv", [row("A", 2023, GREY), row("B", 2023, DISTRESS), row("C", 2999, SAFE)])
    results = [site.monitor("run", code=1)]
    with site.context().store.write() as connection:
        connection.exec_driver_sql("UPDATE deliveries SET due_at = NULL")
    site.configure(sources=None, channels=None, headline="taffler")
    results.append(site.monitor("run"))
    site.write("rules/mine.yaml", "id: mine\nseverity: critical\nwhen: sales > 0\nsummary: Sells.\naction: Nothing.\n")
    site.configure(rules="rules")
    results.append(site.monitor("run"))
    site.write("rules/mine.yaml", (site.folder / "rules/mine.yaml").read_text().replace("> 0", "> 1400"))
    site.load(row("D", 2023, SAFE), row("E", 2023, GREY))
    return [*results, site.monitor("run")]


@on_postgresql
def test_woken_by_celery_alone_a_worker_gives_what_one_process_gives_also_as_settings_change(site, start_workers):
    url = f"http://127.0.0.1:{free_port()}/"
    with second_site(site, "sqlite:///monitor.db") as embedded:
        expected = _story(embedded, url)
    start_workers(UNCLAIMED_AFTER=3600)
    assert _story(site, url) == expected
    assert "1 critical" in expected[0].out and "2 failed" in expected[0].out
    assert [alert["company_id"] for alert in site.alerts("--rule", "mine")] == ["D"]


@on_postgresql
def test_workers_share_an_import_and_wait_for_a_company_that_another_holds(site, start_workers, mail, background):
    site.add_email(mail.port)
    site.load(*(row(company, 2023, GREY) for company in "ABCD"))
    store = site.context().store
    with store.write() as connection:
        keys, now = companies.load(connection, site.context().today())["key"].tolist(), site.context().now()
        connection.execute(events.events.delete())
        for key in keys:
            events.add(connection, "StatementReceived", [key], now, alone=True)
    start_workers(2)
    with store.write() as connection:
        companies.lock(connection, keys[:1])
        run = background(site.run_at, None)
        wait_until(lambda: _scalar(store, select(func.count()).select_from(standings)) == 3)
        assert (run.done(), mail.mails) == (False, [])
    assert (run.result(90).counts["assessed"], run.result().errors, len(mail.mails)) == (4, [], 1)


@on_postgresql
def test_run_outlives_redis_a_frozen_worker_and_a_killed_one(site, start_workers, broker, hooks, background):
    site.add_webhook(hooks.url, timeout_seconds=120)
    site.load(row("A", 2023, GREY))
    store = site.context().store
    (frozen,) = start_workers(LEASE=6)
    hooks.open.clear()
    run = background(site.run_at, None)
    wait_until(lambda: _worker_at(store, "deliver erp"))
    others = start_workers(2)
    broker.stop()
    frozen.send_signal(signal.SIGSTOP)

    heir = wait_until(lambda: [w for w in others if f":{w.pid}:" in (_worker_at(store, "deliver erp") or "")])[0]
    heir.kill()
    hooks.open.set()
    assert (run.result(90).errors, [d["state"] for d in site.json("deliveries", "list")]) == ([], ["sent"])
    assert len({request.headers["webhook-id"] for request in hooks.requests}) == 1
    assert site.json("events", "list") == []


@on_postgresql
def test_a_source_that_hangs_delays_no_alert_and_no_stop(site, start_workers, hooks):
    site.add_inbox("slow")
    site.add_inbox()
    site.add_webhook(hooks.url)
    site.configure(schedule={"pull": "* * * * * *"}, health={"enabled": False})
    with site.context().store.lock("pull slow"):
        processes = [site.start("serve"), *start_workers()]
        for count, company in enumerate("AB", 1):
            site.write("next.csv", [row(company, 2023, GREY)]).rename(site.folder / f"inbox/{company}.csv")
            wait_until(lambda: len(hooks.requests) == count)  # noqa: B023
        for process in processes:
            process.terminate()
        assert [process.wait(60) for process in processes] == [0, 0]
    logged = [json.loads(line) for line in processes[1].log.read_text().splitlines()]
    assert {"sent": 1} in [line.get("counts") for line in logged if line.get("step") == "deliver erp"]


def test_run_keeps_telling_what_it_has_while_a_source_hangs(site, hooks, monkeypatch, background):
    monkeypatch.setattr(cycle, "HEAD_START_SECONDS", 0.1)
    monkeypatch.setattr(cycle, "ASSESS_INTERVAL_SECONDS", 0.1)
    site.add_inbox("slow")
    site.add_webhook(hooks.url)
    site.load(row("A", 2023, GREY))
    site.write("slow/b.csv", [row("B", 2023, GREY)])
    with site.context().store.lock("pull slow"):
        run = background(site.run_at, None)
        wait_until(lambda: hooks.requests)
        site.load(row("C", 2023, GREY))
        wait_until(lambda: len(hooks.requests) == 2)
    assert run.result(90).counts["sent"] == 3


@on_postgresql
def test_a_job_that_kills_every_worker_ends_in_an_error(site, broker):
    site.configure(broker=broker.url)
    worker = Worker(site.context(), ["assess"])
    with worker.store.write() as connection:
        job_id = jobs.add(connection, "assess", "assess", "")
        for _ in range(5):
            assert jobs.claim(connection, "one that died", ["assess"], [], timedelta())
            assert not jobs.claim(connection, "another", ["assess"], [], timedelta())
            jobs.sweep(connection)
    worker._work(worker._claim(["assess"]))
    with worker.store.read() as connection:
        assert "5 workers in turn died" in jobs.outcome(connection, job_id)["error"]


@on_postgresql
def test_run_with_no_worker_says_so_and_loses_nothing(site, broker, monkeypatch):
    monkeypatch.setattr(cycle, "WORKER_TIMEOUT_SECONDS", 0)
    monkeypatch.setattr(executors, "WORKER_TIMEOUT_SECONDS", 0)
    site.configure(broker=broker.url)
    site.load(row("A", 2023, GREY))
    assert "no worker is alive for the queue 'assess'. Start 'monitor worker'" in site.monitor("run", code=1).err
    # As when the last worker dies during a run.
    with pytest.raises(MonitorError, match="no worker is alive for the queue 'notify'"):
        executors.executor_for(site.context()).perform("route")
    site.configure(broker=None)
    assert [alert["company_id"] for alert in site.assess()] == ["A"]


@pytest.mark.parametrize("command", ["run", "serve", "worker"])
def test_a_broker_with_sqlite_is_refused(site, command, monkeypatch):
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    site.configure(broker=f"redis://127.0.0.1:{free_port()}/0", log_format="text")
    assert "the database is SQLite, which workers cannot share" in site.monitor(command, code=1).err


@pytest.mark.parametrize(
    "url", ["amqp://127.0.0.1", "redis://:s3cret@127.0.0.1:port/0", "redis://127.0.0.1/x", "redis"]
)
def test_a_broker_that_is_no_redis_address_is_refused(site, url):
    site.configure(broker=url)
    error = site.monitor("status", code=1).err
    assert "broker: write it like redis://" in error and "s3cret" not in error
