from dataclasses import replace
from datetime import UTC, datetime, timedelta

from monitor.files.statements import read_statements
from monitor.pipeline import ingest, pull
from monitor.pipeline.events import TO_ASSESS
from monitor.sources.source import PullResult, Source
from monitor.store import events
from tests.support.figures import SAFE, csv_text, row


class Filings(Source):
    """Brings each year once, and remembers the last that it brought."""

    def pull(self, pull):
        for year in range((pull.memos.get("A") or 2021) + 1, 2024):
            yield PullResult("A", year, read_statements(str(year), csv_text([row("A", year, SAFE)]).encode()))


def test_a_filing_that_could_not_be_stored_is_not_marked_done_by_the_next(site, monkeypatch):
    context, working = site.context(), ingest.store_statements
    context.settings.sources["filings"] = Filings(type="filings")

    def faulty(context, connection, reading, *rest, **options):
        if reading.origin == "2022":
            raise ValueError("a fault")
        return working(context, connection, reading, *rest, **options)

    with monkeypatch.context() as patched:
        patched.setattr(ingest, "store_statements", faulty)
        assert pull.pull(context, "filings").errors
    assert not pull.pull(context, "filings").errors
    assert [s["period_end"] for s in site.json("statements", "list")] == ["2022-12-31", "2023-12-31"]


def test_a_long_pull_lets_news_be_assessed_meanwhile_but_never_half_of_a_company(site):
    start, seconds, due = datetime(2025, 1, 1, tzinfo=UTC), [0], []
    context = replace(site.context(), clock=lambda: start + timedelta(seconds=seconds[-1]))

    class Slow(Source):
        def pull(self, pull):
            for company, year, second in [("A", 2023, 0), ("B", 2022, 110), ("B", 2023, 130)]:
                seconds.append(second)
                with context.store.read() as connection:
                    due.append(events.count_due(connection, TO_ASSESS, pull.now)[0])
                yield PullResult(
                    company, reading=read_statements("file", csv_text([row(company, year, SAFE)]).encode())
                )

    context.settings.sources["slow"] = Slow(type="slow")
    assert not pull.pull(context, "slow").errors
    assert due == [0, 0, 1]
