"""Every way in which a register fails, with constructed responses."""

import pytest

from monitor.pipeline.pull import pull
from tests.support import czech_registers as czech
from tests.support.filings import slovak_report
from tests.support.replay import Replay, Reply

RUZ = "/cruz-public/api"
# For each source: its company, what it serves, and a word of what must come of that.
GOOD = {
    "ares": ("cz:12345", {f"{czech.ARES}/00012345": czech.subject(datumZaniku="2025-01-01")}, "dissolved"),
    "isir": ("cz:12345", {czech.ISIR: czech.cases(czech.case("KONKURS"))}, "KONKURS"),
    "sbirka_listin": (
        "cz:12345",
        {
            czech.SEARCH: czech.SEARCH_PAGE,
            czech.LIST: czech.list_page((1, "účetní závěrka [2024]", "1.1.2999")),
            czech.DETAIL: czech.detail_page("scan.pdf"),
        },
        "statement-filed",
    ),
    "ruz": (
        "sk:12345678",
        {
            f"{RUZ}/uctovne-jednotky": {"id": [1]},
            f"{RUZ}/uctovna-jednotka": {"ico": "12345678", "idUctovnychZavierok": [1]},
            f"{RUZ}/uctovna-zavierka": {"obdobieDo": "2024-12", "idUctovnychVykazov": [1]},
            f"{RUZ}/uctovny-vykaz": slovak_report(),
        },
        "2024-12-31",
    ),
}


@pytest.mark.parametrize("kind", GOOD)
def test_each_failure_is_reported_and_the_next_pull_makes_it_good(site, kind):
    company, routes, word = GOOD[kind]
    failures = [
        *(Reply(czech.page("Sorry"), status) for status in (200, 403, 404, 500, 503)),
        *(Reply(body) for body in ("", "{}", "<a>")),
        Reply(next(iter(routes.values())), cut=True),
        Reply(hang=True),
    ]
    with Replay(routes) as server:
        site.add_source(kind, **server.source(kind, timeout_seconds=0.3))
        site.monitor("watch", "add", company)
        context = site.context()
        for server.failure in failures:
            said = " ".join(pull(context, kind).errors)
            assert f"source {kind}" in said
            assert "unexpected" not in said
        server.failure = Reply(status=503)
        site.monitor("run", code=1)
        assert site.alerts() == []
        server.failure = None
        site.add_source(kind, **server.source(kind))
        site.monitor("run")
    assert word in str([site.alerts(), site.json("statements", "list")])
