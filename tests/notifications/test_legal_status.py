"""A company that has failed never shows a bare "safe"."""

import csv

from monitor.alerting.notices import Notice
from monitor.reports.pages.names import company_page
from tests.support.figures import GREY, SAFE, row
from tests.support.news import notify
from tests.support.servers import both_databases


def statuses(site):
    site.monitor("export", "--out", "standings.csv")
    rows = csv.DictReader((site.folder / "standings.csv").read_text(encoding="utf-8-sig").splitlines())
    exported = {line["company_id"]: line["legal_status"] for line in rows}
    assert exported == {line["company_id"]: line["legal_status"] or "" for line in site.json("watch", "list")}
    return exported


@both_databases
def test_the_status_follows_the_register_and_outlasts_a_resolved_alert(site):
    news = {
        "Ended": ["insolvency", "insolvency-ended"],
        "Ruled": ["insolvency-petition", "insolvency"],
        "Closing": ["liquidation", "insolvency-ended"],
        "Again": ["insolvency-ended", "insolvency-petition"],
    }
    site.load(*(row(company, 2021, SAFE) for company in [*news, "Long ago"]))
    notify(site, Notice("Long ago", "1", "insolvency", "A case", old=True))
    for step in (0, 1):
        notify(site, *(Notice(company, str(step), kinds[step], "A case") for company, kinds in news.items()))
        site.run_at("2022-06-01T10:00")
    site.monitor("alerts", "resolve", "--company", "Ruled")
    expected = {"Ruled": "insolvency", "Closing": "liquidation", "Again": "insolvency-petition"}
    assert statuses(site) == expected | {"Ended": "", "Long ago": ""}
    site.assess(row("Ruled", 2022, SAFE), row("Closing", 2022, SAFE))
    assert statuses(site) == expected | {"Ruled": "", "Ended": "", "Long ago": ""}


def test_digests_later_messages_and_pages_say_that_a_safe_company_is_insolvent(site, mail):
    site.add_email(mail.port, digest="daily")
    site.monitor("watch", "add", "A", "--exposure", 5000, "--currency", "EUR")
    site.load(row("A", 2022, GREY))
    notify(site, Notice("A", "1", "insolvency", "A case"))
    site.run_at("2030-03-01T10:00")
    site.load(row("A", 2023, SAFE))
    site.run_at("2030-03-02T10:00")
    digest = mail.mails[-1]
    assert "Safe: 1 company (insolvent or closing: 1); 5,000 EUR" in digest.body()
    assert "  - A: insolvent; 5,000 EUR" in digest.body()
    assert "<b>A</b>: insolvent · 5,000 EUR" in digest.body("html")
    assert (
        "A is back in good financial health. By the register: insolvent.\n  - Period ending 31 December 2023"
        in digest.body()
    )
    site.monitor("report")
    for page in ("index.html", company_page("A")):
        assert ">Insolvent<" in (site.folder / "report" / page).read_text()
    assert "1 company outside the distress zone is insolvent" in (site.folder / "report/index.html").read_text()
