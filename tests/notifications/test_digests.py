from tests.support.figures import DISTRESS, GREY, SAFE, UNRATED, row
from tests.support.servers import both_databases

# 4 March 2030 is a Monday; 07:00 in Prague is 06:00 UTC.
WEEK = ["2030-03-01T10:00", "2030-03-04T05:59", "2030-03-04T06:00", "2030-03-04T06:01"]


def digests(hooks, name=""):
    both = zip(hooks.requests, hooks.payloads, strict=True)
    return [p["data"] for r, p in both if p["type"] == "portfolio.summarised" and r.path.endswith(name)]


def named(digest):
    return [notification["company_id"] for notification in digest["notifications"]]


@both_databases
def test_what_stayed_below_a_channels_severity_is_in_exactly_one_digest(site, hooks):
    site.add_webhook(f"{hooks.url}/weekly", name="weekly", digest="weekly", min_severity="critical")
    site.add_webhook(f"{hooks.url}/daily", name="daily", digest="daily")
    site.load(row("Bad", 2023, DISTRESS), row("Weak", 2023, GREY), row("Better", 2022, GREY), row("Better", 2023, SAFE))
    counts = []
    for moment in WEEK:
        site.run_at(moment)
        counts.append(len(digests(hooks, "weekly")))
    site.load(row("Weak", 2024, SAFE))
    site.run_at("2030-04-01T10:00")
    assert counts == [0, 0, 1, 1]
    assert [named(digest) for digest in digests(hooks, "weekly")] == [["Weak", "Better"], ["Weak"]]
    assert [named(digest) for digest in digests(hooks, "daily")] == [["Better"], [], ["Weak"]]


def test_what_no_route_takes_is_not_lost(site, hooks):
    site.add_webhook(hooks.url, digest="weekly")
    site.configure(routes=[{"channels": "erp", "tags": "key"}])
    site.load(row("A", 2023, DISTRESS))
    site.run_at(WEEK[0])
    assert hooks.requests == []
    site.run_at(WEEK[2])
    assert [named(digest) for digest in digests(hooks)] == [["A"]]


def test_the_weekly_digest_is_the_default_and_shows_the_portfolio_and_its_gaps(site, mail):
    site.add_email(mail.port, min_severity="critical")
    del site.settings["channels"]["team"]["digest"]
    site.add_source("share", type="folder", path="nowhere")
    watchlist = "company_id,exposure,currency\nA,1000,CZK\nB,2000,CZK\nC,50,EUR\nThin,,\nSilent,,\n"
    site.monitor("watch", "import", site.write("list.csv", watchlist))
    site.load(*(row(company, 2023, GREY) for company in "ABC"), row("Thin", 2023, UNRATED))
    site.run_at(WEEK[0])
    site.run_at(WEEK[2])
    (letter,) = mail.mails
    assert letter.message["Subject"] == "Your portfolio this week, 4 March 2030"
    for text in (
        "Grey: 3 companies; 3,000 CZK + 50 EUR",
        "Not rated (1):\n  - Thin",
        "Without statements (1):\n  - Silent",
    ):
        assert text in letter.body()
    for body in (letter.body(), letter.body("html")):
        assert "B is in weak financial health" in body
        assert "nowhere is missing" in body


@both_databases
def test_a_source_that_fails_for_two_days_alerts_once_until_it_is_back(site, hooks):
    site.add_webhook(hooks.url)
    site.configure(routes=[{"channels": "erp", "tags": "key"}])
    site.add_source("share", type="folder", path="share")
    counts = []
    for moment in ("2030-03-01T10:00", "2030-03-03T09:59", "2030-03-03T10:00", "2030-03-09T10:00"):
        site.run_at(moment)
        counts.append(len(hooks.requests))
    assert counts == [0, 0, 1, 1]
    assert (hooks.alerts[0]["rule"], hooks.alerts[0]["details"]["source"]) == ("source-failing", "share")
    (site.folder / "share").mkdir()
    site.run_at("2030-03-10T10:00")
    assert site.alerts("--open") == []
