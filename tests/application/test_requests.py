"""The application can serve requests without a command line."""

from datetime import date

import pytest

from monitor.application import alerts, answers, companies, imports, overrides, silences, watchlist, withdrawal
from monitor.errors import Conflict, InvalidInput, NotFound
from monitor.files.options import ReadOptions
from monitor.reports.pages.names import company_page
from monitor.settings.loading import load_settings
from monitor.store import statements
from tests.support.figures import DISTRESS, GREY, SAFE, csv_text, row

FAR = date(2999, 1, 1)
QUARTILES = "sector,ratio,lower_quartile,median,upper_quartile\nall,current_ratio,1,{median},9\n"


def test_each_mistake_has_its_kind_of_error_and_a_message_that_names_no_command(site):
    site.load(row("A", 2023, SAFE))
    context = site.context()
    mistakes = [
        (NotFound, None, lambda: companies.record(context, "B")),
        (NotFound, None, lambda: alerts.set_state(context, "resolved", [7], by="anna")),
        (NotFound, None, lambda: silences.end(context, 7, by="anna")),
        (NotFound, None, lambda: withdrawal.withdraw(context, 7, by="anna")),
        (Conflict, None, lambda: overrides.end(context, "A", by="anna")),
        (Conflict, None, lambda: watchlist.merge(context, "A", "A", by="anna")),
        (InvalidInput, "ids", lambda: alerts.set_state(context, "resolved", by="anna")),
        (InvalidInput, "reason", lambda: overrides.add(context, "A", "safe", FAR, " ", by="anna")),
        (InvalidInput, "zone", lambda: overrides.add(context, "A", "unknown", FAR, "why", by="anna")),
        (InvalidInput, "until", lambda: overrides.add(context, "A", "safe", date(2020, 1, 1), "why", by="anna")),
        (InvalidInput, "company_id", lambda: silences.add(context, FAR, by="anna")),
        (InvalidInput, "answers", lambda: answers.add(context, "A", [], [], by="anna")),
        (InvalidInput, "answers", lambda: answers.add(context, "A", ["high_gearing"], ["high_gearing"], by="anna")),
        (InvalidInput, "day", lambda: answers.add(context, "A", ["high_gearing"], [], day=FAR, by="anna")),
    ]
    for kind, field, call in mistakes:
        with pytest.raises(kind) as caught:
            call()
        assert getattr(caught.value, "field", None) == field
        assert "monitor" not in caught.value.message
        assert "--" not in caught.value.message
    assert (
        site.monitor("show", "B", code=1).err == "error: there is no company B. 'monitor watch list' shows the ids.\n"
    )


def test_one_page_is_the_reports_page_and_without_peers_reads_no_other_company(site, monkeypatch):
    site.assess(*(row(f"peer-{number}", 2023, SAFE, sales=1000 + number) for number in range(6)), row("A", 2023, GREY))
    site.monitor("report")
    context = site.context()
    with_peers = companies.page(context, "A", with_peers=True)
    assert "Among its peers" in with_peers
    assert (site.folder / "report" / company_page("A")).read_text().startswith(with_peers)

    read, versions = [], statements.versions
    monkeypatch.setattr(statements, "versions", lambda *given: read.extend(given[1]["company_id"]) or versions(*given))
    alone = companies.page(context, "A")
    assert (read, "Among its peers" in alone, "Its figures show warning signs." in alone) == (["A"], False, True)
    assert 'lang="cs"' in companies.page(context, "A", "cs")


def test_a_company_without_statements_and_a_removed_one_have_pages(site):
    site.monitor("watch", "add", "New")
    site.assess(row("Gone", 2023, GREY))
    site.monitor("watch", "remove", "Gone")
    for with_peers in (False, True):
        assert "It cannot be rated" in companies.page(site.context(), "New", with_peers=with_peers)
        assert "Removed from the watchlist" in companies.page(site.context(), "Gone", with_peers=with_peers)


def test_a_long_lived_context_follows_the_stored_policy_and_a_request_keeps_its_own(site):
    site.assess(row("A", 2023, GREY))
    server = site.context()
    server.reread = lambda: load_settings(site.folder / "monitor.toml")
    first = server.for_request()
    assert server.for_request().policy is first.policy

    site.configure(headline="in05")
    site.monitor("run")
    assert (server.for_request().policy.headline.id, first.policy.headline.id) == ("in05", "altman_z_prime")

    # No cycle runs between these two changes.
    for median in (2, 3):
        site.monitor("quartiles", "import", site.write("q.csv", QUARTILES.format(median=median)))
        assert server.for_request().policy.catalogue.quartiles["current_ratio"]["all"].median == median


def test_a_preview_of_bytes_reports_what_storing_them_does_and_stores_nothing(site):
    rows = [row("A", 2023, SAFE, equity=9000, nace="banana"), row("B", 2999, SAFE), row("C", 2023, DISTRESS)]
    files = [("upload.csv", csv_text(rows).encode()), ("empty.csv", b"")]
    context = site.context()
    (reading,), previewed = imports.preview(context.settings, files, ReadOptions())
    assert list(imports.search(context)) == []

    stored = imports.store(context, files, ReadOptions(), by="anna")
    assert [*previewed.errors, *map(str, reading.problems)] == stored.errors
    assert [error.partition(":")[0] for error in stored.errors] == [
        "empty.csv",
        "upload.csv, line 3, column period_end",
    ]
    assert reading.remarks == stored.remarks
    assert ["check the figures of A" in stored.remarks[0], "'banana'" in stored.remarks[1]] == [True, True]
    assert (reading.rows["company_id"].tolist(), stored.counts["new"]) == (["A", "C"], 2)


def test_a_preview_joins_a_fiscal_year_to_the_stored_period_as_the_import_does(site):
    site.load(row("A", 2023, SAFE, period_end="2023-06-30"))
    files = [("years.csv", b"company_id,fiscal_year,total_assets\nA,2023,5\n")]
    (reading,), _ = imports.preview(site.context().settings, files, ReadOptions())
    assert reading.rows["period_end"].dt.date.tolist() == [date(2023, 6, 30)]
