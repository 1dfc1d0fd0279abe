"""The analyst's commands: show, score, rank, and the model reference."""

import csv
import io
import math
import re
from pathlib import Path

import pandas as pd
import pytest

from monitor.alerting.notices import Notice
from monitor.cli.output.explanation import sections
from monitor.scoring.catalogue import built_in
from monitor.scoring.explanation import explain
from tests.scoring.cases import CASES, figures, statement
from tests.support.figures import DISTRESS, GREY, SAFE, UNRATED, row, sheet_of
from tests.support.notices import notify


@pytest.fixture
def declining(site):
    site.assess(row("A", 2022, SAFE, name="Alfa"), row("A", 2023, GREY), row("A", 2024, DISTRESS, cash=450))
    return site


def test_the_page_gives_the_verdict_and_its_reasons_first(declining):
    declining.monitor("watch", "add", "A", "--exposure", 2500, "--currency", "CZK", "--owner", "credit")
    declining.monitor("overrides", "add", "A", "--zone", "grey", "--until", "2099-06-30", "--reason", "Guaranteed")
    page = declining.monitor("show", "A", "--trend", "debt_ratio").out
    expected = [
        r"^Alfa \(A\)",
        r"Altman Z′: distress \(0\.56\)",
        "An analyst has set its zone to grey until 30 June 2099: Guaranteed",
        "Check the figures first: the figure for cash is above that for current assets",
        r"Other core indices: .*\d distress, 6 unknown",
        "Profit before interest and tax to assets fell from 7.0% to −5.0%",
        r"altman_z_prime +3\.21 safe +2\.04 grey +0\.56 distress",
        "in05 is unknown: missing interest expense",
        r"debt_ratio +90\.0% +\+30\.0 pp +2 +\+25\.0 pp",
        r"Debts to assets +40\.0% +worse 60\.0% +worse 90\.0%",
        "critical entered-distress",
        "Exposure: 2,500 CZK",
        r"from import \(file-1\.csv\)",
    ]
    assert re.search("(?s)" + ".*".join(expected), page), page
    assert re.search(r"zmijewski +0\.\d+% safe", page)


def test_a_company_without_a_statement_has_a_page_too(site):
    site.monitor("watch", "add", "B", "--name", "Be\x1b[2Jta")
    for options in ((), ("--ratios",), ("--explain", "in05"), ("--explain", "consensus")):
        page = site.monitor("show", "B", *options).out
        assert "no statement has arrived" in page.lower()
        assert "\x1b" not in page


def test_an_explanation_gives_each_terms_inputs_its_part_its_move_and_the_nearest_limit(declining):
    (found,) = declining.json("show", "A", "--explain", "altman_z_prime")
    terms = found["terms"]
    assert [term["contribution"] for term in terms] == pytest.approx([-0.1434, -0.0847, -0.15535, 0.42 / 9, 0.8982])
    assert terms[2]["change"] == pytest.approx(3.107 * -0.12)
    assert {given["name"]: given["value"] for given in terms[2]["inputs"]} == {"ebit": -50, "total_assets": 1000}
    distance = 1.23 - 0.5614167
    assert found["nearest_limit"] == {"limit": 1.23, "distance": pytest.approx(distance), "zone_beyond": "grey"}
    assert terms[2]["at_limit"] == pytest.approx(-0.05 + distance / 3.107)
    text = declining.monitor("show", "A", "--explain", "altman_z_prime").out
    assert "The nearest, 1.23, is 0.67 away; beyond it lies grey." in text
    assert "sales 900, total_assets 1,000" in text
    assert "market_value_equity 100 (equity stands in)" in declining.monitor("show", "A", "--explain", "altman_z").out
    assert "Did you mean 'taffler'" in declining.monitor("show", "A", "--explain", "tafler", code=1).err


def test_the_parts_of_every_model_add_up_to_its_score():
    sheet, links = sheet_of(statement(NI=41), statement(nace="01")), {"logit": lambda y: 1 / (1 + math.exp(-y))}
    links |= {"identity": float, "probit": lambda y: (1 + math.erf(y / math.sqrt(2))) / 2}
    for model in built_in().models.values():
        found = explain(sheet, model, 1)
        assert next(sections(found | {"period_end": None})).zone == found["zone"]
        if model.terms and model.id not in ("tamari", "argenti"):
            assert links[model.link](found["total"]) == pytest.approx(found["value"]), model.id
    at_limit = explain(sheet, built_in().model("zmijewski"), 1)["terms"][1]["at_limit"]
    assert CASES["zmijewski"].sum(figures(TL=1000 * at_limit)) == pytest.approx(0, abs=1e-9)


def test_the_ratio_sheet_is_as_worked_out_by_hand(site):
    site.configure(rates={"tax": 0.2, "cost_of_capital": 0.08})
    site.load(row("A", 2023, statement(S=1160, MVE=None)), row("A", 2024, statement()))
    (page,) = site.json("show", "A")
    ratios = {ratio["name"]: ratio["values"] for ratio in page["ratios"]}
    expected = {"cash_ratio": 140 / 330, "quick_ratio": 410 / 330, "current_ratio": 610 / 330}
    expected |= {"net_income_to_assets": 0.064, "return_on_equity": 64 / 440, "return_on_sales": 64 / 1450}
    expected |= {"return_on_costs": 64 / 1370, "inventory_turnover": 1450 / 190, "receivables_turnover": 1450 / 270}
    expected |= {"inventory_days": 360 * 190 / 1450, "payable_days": 360 * 330 / 1450, "asset_days": 360000 / 1450}
    expected |= {"debt_ratio": 0.55, "debt_to_equity": 1.25, "interest_cover": 5.15, "eva": 82.4 - 55.2, "mva": 390}
    assert {name: ratios[name][1] for name in expected} == pytest.approx(expected)
    assert ratios["mva"][0] is None
    *factors, product = (ratio["values"][1] for ratio in page["du_pont"])
    assert math.prod(factors) == pytest.approx(product) == 64 / 440
    items = {item["name"]: item for item in page["items"]}
    assert (items["sales"]["change"], items["sales"]["growth"]) == ([None, 290], [None, 0.25])
    assert (items["inventory"]["share"][1], items["net_income"]["share"][1]) == (0.19, 64 / 1520)
    assert re.search(r"Horizontal.*\n(.*\n)*Sales +– +25\.0%", site.monitor("show", "A", "--ratios").out)


def test_score_says_in_every_format_how_many_rows_each_model_could_not_rate(site):
    rows = [row(name, 2024, SAFE) for name in "ABCDE"] + [row("F", 2024, SAFE, total_liabilities=0)]
    site.write(
        "f.csv", [*rows, row("G", 2024, SAFE, retained_earnings=None), row("H", 2024, SAFE, retained_earnings=None)]
    )
    line = "altman_z_prime: 3 of 8 not rated: missing retained_earnings (2) | division by zero (total_liabilities) (1)"
    table = site.monitor("score", "f.csv", "--models", "zmijewski").out
    assert line in table
    assert "Every row rated: zmijewski" in table
    assert re.search(r"\nA +2024-12-31 +3\.21 safe +0\.\d+% safe +0\n", table)
    for style in ("json", "csv"):
        assert line in site.monitor("score", "f.csv", "--format", style).err


def test_score_gives_the_same_in_csv_and_json_and_keeps_text_as_text(site):
    site.write("f.csv", [row("=1+1", 2024, statement(), name='A, "B"'), row("U", 2024, UNRATED)])
    lines = list(csv.DictReader(io.StringIO(site.monitor("score", "f.csv", "--models", "all", "--format", "csv").out)))
    assert (lines[0]["company_id"], lines[0]["name"], lines[0]["in99_band"]) == ("'=1+1", 'A, "B"', "undecided")
    for line, record in zip(lines, site.json("score", "f.csv", "--models", "all"), strict=True):
        assert record["scores"].keys() == built_in().models.keys()
        for model, score in record["scores"].items():
            assert (float(line[model]) if line[model] else None) == score["value"]
            assert line[f"{model}_zone"] == score["zone"]
            assert line[f"{model}_note"] == (score["reason"] or "; ".join(score["notes"]))
    assert not (site.folder / "monitor.db").exists()


def test_another_sectors_models_and_the_variants_come_only_on_request(site):
    site.write("f.csv", [row("builder", 2024, statement(nace="41")), row("shop", 2024, statement(nace="47"))])
    builder, shop = (record["scores"].keys() for record in site.json("score", "f.csv"))
    assert builder - shop == {"altman_cz_construction", "cz_builders", "hofmanova"}
    assert shop - builder == {"altman_cz_trade"}
    assert "altman_emerging" not in builder
    asked = site.json("score", "f.csv", "--models", "hofmanova")[1]["scores"]["hofmanova"]
    assert (asked["applies"], asked["zone"]) == (False, "safe")


@pytest.mark.realdata
@pytest.mark.parametrize("name", ["us_panel", "sk_panel", "pl_h1", "pl_h3", "pl_h5"])
def test_every_model_runs_over_a_labelled_file_and_accounts_for_each_row(site, realdata, name):
    path = realdata / f"labelled/{name}.csv.gz"
    table, summary = site.monitor("score", path, "--models", "all").out.split("\n\n")
    given = pd.read_csv(path)
    assert table.count("\n") == len(given)
    unrated = {
        m: int(n.replace(",", "")) for m, n in re.findall(r"(?m)^(\w+): ([\d,]+) of [\d,]+ not rated: \w", summary)
    }
    complete = re.findall(r"\w+", summary.partition("Every row rated:")[2])
    assert sorted([*unrated, *complete]) == sorted(built_in().models)
    assert sum(unrated.values()) == table.count("unknown")
    needed = given[["net_income", "total_assets", "total_liabilities", "current_assets", "current_liabilities"]]
    lacking = needed.isna().any(axis=1) | (needed["total_assets"] == 0) | (needed["current_liabilities"] == 0)
    assert unrated.get("zmijewski", 0) == lacking.sum()


RANKED = [row("A", 2024, SAFE), row("B", 2024, GREY, nace="41"), row("C", 2024, DISTRESS, nace="41")]


def points(records):
    return {record["company_id"]: record["points"] and pytest.approx(record["points"], abs=1e-3) for record in records}


def test_each_index_shares_100_points_by_score_or_else_by_rank(site):
    site.load(*RANKED, row("A", 2023, DISTRESS), row("U", 2024, UNRATED))
    # Z′ is shared by score; Z″ is negative for C, and on Zmijewski lower is healthier, so both go by rank: 3, 2, 1.
    records = site.json("rank", "--models", "altman_z_prime,altman_z_double_prime,zmijewski")
    share = 100 / (3.21387 + 2.03599 + 0.56142)
    assert points(records) == {
        "A": 3.21387 * share + 100,
        "B": 2.03599 * share + 200 / 3,
        "C": 0.56142 * share + 100 / 3,
        "U": None,
    }
    assert [record["rank"] for record in records] == [1, 2, 3, None]
    assert records[3]["reason"].startswith("not rated by altman_z_prime")
    assert [record["company_id"] for record in site.json("rank", "--sector", "f")] == ["B", "C"]
    assert points(site.json("rank", "A", "C", "--models", "zmijewski")) == {"A": 200 / 3, "C": 100 / 3}
    assert [record["period_end"] for record in site.json("rank", "--year", 2023)] == ["2023-12-31"]
    site.monitor("watch", "add", "C", "--tag", "bid")
    assert re.search(r"\n +1 +C +2024-12-31", site.monitor("rank", "--tag", "bid").out)
    assert site.json("rank", "--tag", "other") == []


def test_a_files_companies_are_ranked_on_the_indices_that_rate_them_and_equals_share_a_rank(site):
    site.write("f.csv", [*RANKED, row("D", 2024, SAFE)])
    records = site.json("rank", "--file", "f.csv")
    assert [(record["rank"], record["company_id"]) for record in records] == [(1, "A"), (1, "D"), (3, "B"), (4, "C")]
    assert sum(record["taffler_points"] for record in records) == pytest.approx(100)
    assert "in05_points" not in records[0]
    assert not (site.folder / "monitor.db").exists()


def test_the_model_reference_is_current(site):
    page = (Path(__file__).parents[2] / "docs/reference/models.md").read_text(encoding="utf-8")
    assert site.monitor("models", "reference").out == page, "run: monitor models reference > docs/reference/models.md"


def test_every_model_names_its_source_and_sample_and_shows_them(site):
    assert [model.id for model in built_in().models.values() if not (model.source and model.sample)] == []
    shown = site.monitor("models", "show", "cz_builders").out
    for text in (
        "−7.5378",
        "in per cent",
        "distress above 50%, safe below 25%",
        "33 small Czech builders",
        "Departure",
    ):
        assert text in shown


def test_an_insolvent_company_is_never_shown_as_just_safe(site):
    site.load(row("A", 2024, SAFE), row("B", 2024, GREY))
    notify(site, Notice("A", "1", "insolvency", "A case"))
    site.monitor("run")
    for options in ([], ["--ratios"], ["--explain", "in05"]):
        assert site.monitor("show", "A", *options).out.splitlines()[1].startswith("Legal status: insolvent.")
        assert site.json("show", "A", *options)[0]["legal_status"] == "insolvency"
    assert [record["legal_status"] for record in site.json("rank")] == ["insolvency", None]


def test_the_verdict_names_a_countrys_legal_test_only_where_that_law_may_apply(site):
    countries = {"A": "SK", "B": None, "C": "CZ"}
    site.load(*(row(name, 2024, DISTRESS, equity=50, country=code) for name, code in countries.items()))
    assert ["Slovak company in crisis" in site.monitor("show", name).out for name in countries] == [True, True, False]
