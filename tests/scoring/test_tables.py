"""What users add to the models: quartiles, answers, sector weights and exchange rates."""

import math
import os
import statistics
from contextlib import closing

import pytest

from monitor.runtime.cycle import run_cycle
from monitor.settings.loading import load_settings
from tests.scoring.cases import CASES, figures, in95, logit, statement
from tests.support.figures import row
from tests.support.servers import both_databases
from tests.support.site import rules_of

QUARTILES = """\
sector,ratio,lower_quartile,median,upper_quartile
F,net_income_to_assets,0.01,0.04,0.064
F,consumption_to_inventory,2,3,4
F,sales_to_receivables,5,6,7
F,consumption_to_working_capital,4,5,6
"""
# With those quartiles it has 25 + 15 + 5 + 15 + 10 + 3 + 0 points.
BUILDER = [row("A", year, statement(nace="41")) for year in range(2020, 2025)]


def scored(site, model, rows):
    site.write("figures.csv", rows)
    return site.json("score", "figures.csv", "--models", model)[-1]["scores"][model]


def test_quartiles_come_from_each_peers_latest_period_in_sectors_with_twenty(site):
    profits = [number**2 for number in range(39)]
    rows = [row(f"c{i}", 2024, statement(NI=profit, nace="41" if i < 20 else "47")) for i, profit in enumerate(profits)]
    site.load(*rows, row("c0", 2023, statement(NI=900, nace="41")), row("bank", 2024, statement(nace="64.19")))
    site.monitor("quartiles", "fill")
    stored = site.json("quartiles", "list")
    found = {line["sector"]: line for line in stored if line["ratio"] == "net_income_to_assets"}
    assert found.keys() == {"F", "all"}
    for sector, peers in (("F", profits[:20]), ("all", profits)):
        expected = statistics.quantiles([profit / 1000 for profit in peers], method="inclusive")
        names = ("lower_quartile", "median", "upper_quartile", "peers")
        assert [found[sector][name] for name in names] == pytest.approx([*expected, len(peers)])
    site.assess(row("c1", 2024, statement(NI=5000)))
    assert site.json("quartiles", "list") == stored


def test_peers_can_come_from_a_file_and_too_few_are_refused(site):
    site.write("peers.csv", [row(f"c{i}", 2024, statement(NI=i)) for i in range(19)])
    assert "known for 20 companies" in site.monitor("quartiles", "fill", "peers.csv", code=1).err
    site.write("more.csv", [row("last", 2024, statement(PC=None))])
    assert "consumption_to_inventory" in site.monitor("quartiles", "fill", "peers.csv", "more.csv").err
    assert {line["ratio"] for line in site.json("quartiles", "list")} == {
        "net_income_to_assets",
        "sales_to_receivables",
    }
    assert site.json("watch", "list") == []


@both_databases
def test_score_uses_stored_quartiles_and_a_list_can_be_imported_again(site):
    assert scored(site, "tamari", BUILDER)["reason"] == "no quartiles are stored for the sector"
    site.monitor("quartiles", "import", site.write("q.csv", QUARTILES))
    assert scored(site, "tamari", BUILDER)["value"] == 73
    site.write("saved.csv", site.monitor("quartiles", "list", "--format", "csv").out)
    site.monitor("quartiles", "clear")
    assert scored(site, "tamari", BUILDER)["value"] is None
    site.monitor("quartiles", "import", "saved.csv")
    assert scored(site, "tamari", BUILDER)["value"] == 73


def test_score_goes_on_without_quartiles_when_the_database_is_damaged(site):
    site.write("monitor.db", "not a database, but long enough to be taken for one" * 9)
    result = site.monitor("score", site.write("f.csv", BUILDER), "--models", "tamari")
    assert "quartiles are not used" in result.err
    assert "no quartiles are stored" in result.out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("41,debt_ratio,1,2,3", "NACE section"),
        ("F,debt_ration,1,2,3", "Did you mean 'debt_ratio'"),
        ("F,debt_ratio,3,2,1", "must rise"),
        ("F,debt_ratio,1,nan,3", "median: 'nan' is not a number"),
        ("F,sales_to_receivables,1,2,3", "Keep one"),
    ],
)
def test_a_bad_row_of_quartiles_refuses_the_file(site, line, message):
    error = site.monitor("quartiles", "import", site.write("q.csv", f"{QUARTILES}{line}\n"), code=1).err
    assert "q.csv, line 6" in error
    assert message in error
    assert not (site.folder / "monitor.db").exists()


def test_new_quartiles_rebase_the_standings_even_in_a_running_service(site):
    site.configure(headline="tamari")
    site.monitor("quartiles", "import", site.write("q.csv", QUARTILES))
    site.load(*BUILDER)
    service = site.context()
    service.reread = lambda: load_settings(site.folder / "monitor.toml")
    with closing(service.store):
        run_cycle(service)
        site.monitor(
            "quartiles", "import", site.write("q.csv", QUARTILES.replace("2,3,4", "6,7,8").replace("5,6,7", "6,7,8"))
        )
        run_cycle(service)
    assert rules_of(site.alerts()) == ["standings-rebased"]
    assert [(company["value"], company["zone"]) for company in site.json("watch", "list")] == [(60, "grey")]


@both_databases
def test_new_answers_are_assessed_and_an_earlier_answer_stands_until_it_is_changed(site):
    site.configure(alert_on=["argenti"])
    site.load(BUILDER[-1])
    assert "Still open: chief_chairs_board" in site.monitor("answers", "add", "A", "--no", "autocratic_chief").err
    site.monitor("answers", "add", "A", "--yes", "overtrading", "--others-no", "--on", "2025-02-01")
    assert "index-crossed" not in rules_of(site.assess(), leave_out=())
    site.monitor("answers", "add", "A", "--yes", "high_gearing")
    (alert,) = site.assess()
    assert (alert["rule"], alert["severity"]) == ("index-crossed", "warning")
    assert [(index["model"], index["value"]) for index in alert["details"]["crossed"]] == [("argenti", 30)]
    assert "high_gearing" in site.monitor("answers", "list").out


def test_a_company_without_a_statement_can_have_an_argenti_score(site):
    site.monitor("watch", "add", "A")
    site.monitor("answers", "add", "A", "--yes", "overtrading,no_costing", "--others-no")
    assert "Argenti A-score: grey (18.00)" in site.monitor("show", "A", "--explain", "argenti").out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--yes", "overtradng"], "Did you mean 'overtrading'"),
        (["--yes", "overtrading", "--no", "overtrading"], "both yes and no"),
        (["--others-no", "--on", "2999-01-01"], "to today"),
        ([], "give --yes"),
    ],
)
def test_a_mistaken_answer_is_refused(site, options, message):
    assert message in site.monitor("answers", "add", "A", *options, code=2).err


def test_a_file_of_answers_keeps_its_good_rows_and_names_the_others(site):
    site.monitor("watch", "add", "A")
    lines = ["A,2025-01-02,Yes,", "A,2025-01-03,maybe,no", "B,2025-01-02,no,no", "A,,no,no", "A,2999-01-01,no,no"]
    site.write("a.csv", "\n".join(["company_id,answered_on,overtrading,no_costing", *lines, "A,2025-02-02,0,ne\n"]))
    result = site.monitor("answers", "import", "a.csv", code=1)
    assert "2 recorded" in result.out
    for text in ("line 3, column overtrading", "line 4: there is no company B", "line 5", "line 6"):
        assert text in result.err
    assert "0 recorded, 2 unchanged" in site.monitor("answers", "import", "a.csv", code=1).out
    listed = [(day["answered_on"], day["overtrading"], day["no_costing"]) for day in site.json("answers", "list")]
    assert listed == [("2025-01-02", True, None), ("2025-02-02", False, False)]


def test_users_extend_in95s_sector_table_and_the_longest_code_wins(site):
    site.configure(models="models")
    text = 'sector_weights:\n  F: {ebit_to_assets: 5.74}\n  "41.2": {ebit_to_assets: 6, overdue_to_revenues: -2}\n'
    site.write("models/in95.yaml", text)
    for nace, formula in (
        ("42", in95(ebit=5.74)),
        ("41.20", in95(ebit=6, overdue=2)),
        ("03", in95(0.05, 10.76, 0.9, 84.11)),
    ):
        assert scored(site, "in95", [row("A", 2024, statement(nace=nace))])["value"] == pytest.approx(
            formula(figures())
        )
    for wrong, message in ((text.replace("-2", "2"), "Keep its sign"), (text.replace('"41.2"', "41"), "in quotes")):
        site.write("models/in95.yaml", wrong)
        assert message in site.monitor("models", "list", code=1).err


def test_users_add_a_currency_and_a_year_of_prices_for_ohlson(site):
    rows = [row("A", 2023, statement(NI=41, currency="CHF")), row("A", 2024, statement(currency="CHF"))]
    assert scored(site, "ohlson", rows)["reason"] == "no exchange rate for CHF"
    site.configure(per_us_dollar={"chf": {"2024": 0.8}}, us_price_index={"2024": 700})
    expected = logit(CASES["ohlson"].sum(figures()) - 0.407 * math.log(687 / 700 / 0.8))
    assert scored(site, "ohlson", rows)["value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "change", [{"rates": {"tax": 0.19}}, {"per_us_dollar": {"CZK": {"2026": 21}}}, {"models": "ours"}], ids=str
)
def test_whatever_decides_a_score_is_part_of_the_policy(site, change):
    site.write("ours/lugovskaya.yaml", "zones: {distress_below: -0.1}")
    before = site.context().policy.fingerprint
    site.configure(**change)
    assert site.context().policy.fingerprint != before


def test_an_evaluation_of_files_uses_the_stored_quartiles(site):
    site.monitor("quartiles", "import", site.write("quartiles.csv", QUARTILES))
    site.write("a.csv", [given | {"failed": int(given is BUILDER[-1])} for given in BUILDER])
    assert site.json("models", "evaluate", "a.csv", "--models", "tamari")[0]["failed_unknown"] == 0


def test_a_file_whose_name_is_not_utf8_can_bring_quartiles_or_answers(site):
    name = os.fsdecode("kvartily-říjen.csv".encode("cp1250"))
    site.monitor("quartiles", "import", site.write(name, QUARTILES))
    assert {row["origin"] for row in site.json("quartiles", "list")} == {r"kvartily-\xf8\xedjen.csv"}
    site.monitor("quartiles", "fill", site.write(name, [BUILDER[-1] | {"company_id": f"c{n}"} for n in range(20)]))
    site.write(name, "company_id,answered_on,high_gearing\nB,2024-02-01,no\n")
    assert r"\xf8\xedjen.csv, line 2: there is no company B" in site.monitor("answers", "import", name, code=1).err
