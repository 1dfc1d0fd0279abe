"""Every write records who made it."""

import getpass

from tests.support.figures import SAFE, row
from tests.support.receivers import free_port

QUARTILES = "sector,ratio,lower_quartile,median,upper_quartile\nall,current_ratio,1,2,3\n"


def history(site, *company_id):
    return [(entry["by"], entry["text"], entry["note"]) for entry in site.json("history", *company_id)]


def test_the_history_names_who_edited_the_watchlist_and_what_they_changed(site):
    site.monitor("watch", "add", "A", "B", "--credit-limit", 1000, "--by", "anna")
    site.monitor("watch", "add", "A", "--credit-limit", 2500.5, "--owner", "petr", "--by", "petr")
    site.monitor("watch", "add", "A", "--owner", "petr", "--by", "nobody, as nothing changes")
    site.monitor("watch", "remove", "A", "--by", "eva")
    site.monitor("watch", "add", "A", "--by", "anna")
    site.monitor("watch", "merge", "B", "A", "--by", "eva")
    assert history(site, "A") == [
        ("anna", "Added to the watchlist", None),
        ("anna", "Added to the watchlist", None),
        ("petr", "Changed on the watchlist: Owner – → petr; Credit limit 1,000 → 2,500.50", None),
        ("eva", "Removed from the watchlist", None),
        ("anna", "Back on the watchlist", None),
        ("eva", "Joined by the company B", None),
    ]


def test_a_watchlist_file_records_its_edits_but_not_each_refreshed_balance(site):
    for exposure, owner in ((10, "anna"), (20, "anna"), (30, "petr")):
        site.write("erp.csv", f"company_id,exposure,owner\nA,{exposure},{owner}\n")
        site.monitor("watch", "import", "erp.csv", "--by", "cron")
    assert history(site, "A") == [
        ("cron", "Added to the watchlist", "erp.csv"),
        ("cron", "Changed on the watchlist: Owner anna → petr", "erp.csv"),
    ]
    assert [text for _, text, _ in history(site)] == [
        "Watchlist erp.csv imported: 1 added, 0 updated, 0 unchanged",
        *["Watchlist erp.csv imported: 0 added, 1 updated, 0 unchanged"] * 2,
    ]


def test_imports_answers_and_failures_name_their_author(site):
    site.load(row("A", 2022, SAFE), options=["--by", "anna"])
    site.load(row("A", 2023, SAFE))
    (site.add_inbox() / "pulled.csv").write_text("company_id,fiscal_year,total_assets\nA,2024,5\n")
    site.monitor("run")
    assert [record["imported_by"] for record in site.json("imports", "list")] == ["anna", getpass.getuser(), None]

    site.monitor("answers", "add", "A", "--yes", "high_gearing", "--on", "2024-01-01", "--by", "petr")
    site.write("visits.csv", "company_id,answered_on,high_gearing\nA,2024-02-01,no\n")
    site.monitor("answers", "import", "visits.csv", "--by", "eva")
    assert [record["recorded_by"] for record in site.json("answers", "list")] == ["petr", "eva"]
    site.monitor("failures", "add", "A", "--by", "petr")
    assert [record["recorded_by"] for record in site.json("failures", "list")] == ["petr"]


def test_quartiles_and_retries_are_in_the_history_of_the_portfolio(site):
    site.add_webhook(f"http://127.0.0.1:{free_port()}/")
    site.load(row("A", 2023, SAFE, equity=-1))
    site.monitor("run", code=1)
    site.monitor("deliveries", "retry", "--all", "--by", "operator")
    site.monitor("quartiles", "import", site.write("q.csv", QUARTILES), "--by", "anna")
    site.monitor("quartiles", "clear", "--by", "petr")
    assert history(site) == [
        ("operator", "Deliveries retried: 1", None),
        ("anna", "Quartiles stored from q.csv", None),
        ("petr", "Quartiles cleared", None),
    ]
