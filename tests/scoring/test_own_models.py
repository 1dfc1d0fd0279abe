import re
import tomllib
from pathlib import Path

import pytest

from monitor.scoring.functions import FUNCTIONS
from monitor.scoring.score_sheet import FACTS
from monitor.statements.items import LABELS
from tests.support.figures import GREY, SAFE, row

OWN = """\
intercept: 1
terms:
  - {weight: 2, ratio: equity_ratio}
  - {weight: 10, ratio: cash / total_assets, optional: true}
zones: {distress_below: 1.5, safe_above: 2}
"""


def scores(site, *options, rows=None):
    site.write("figures.csv", rows or [row("A", 2024, SAFE)])
    return site.json("score", "figures.csv", *options)[-1]["scores"]


def test_a_model_file_is_scored_under_the_name_of_the_file(site):
    site.write("mine.yaml", OWN)
    found = scores(site, "--model-file", "mine.yaml", "--models", "in05")["mine"]
    assert (found["value"], found["zone"], found["thin"]) == (pytest.approx(2.2), "safe", True)
    found = scores(site, "--model-file", "mine.yaml", rows=[row("A", 2024, SAFE, cash=100)])["mine"]
    assert (found["value"], found["thin"]) == (pytest.approx(3.2), False)


def test_a_model_reads_the_columns_that_it_names_as_inputs(site):
    site.write("m.yaml", "inputs: [DOP]\nterms: [{ratio: DOP, curve: [[0, 0], [100, 5]]}]\nzones: {distress_above: 1}")
    assert scores(site, "--model-file", "m.yaml", rows=[row("A", 2024, SAFE, DOP=40)])["m"]["value"] == 2
    assert scores(site, "--model-file", "m.yaml")["m"]["reason"] == "missing DOP"


def test_the_models_folder_adds_a_headline_and_overrides_zones(site):
    site.write("models/house-2024.yaml", OWN)
    site.write("models/stricter.yaml", "id: altman_z_prime\nzones: {distress_below: 2, safe_above: 4}")
    site.configure(models="models", headline="house-2024")
    assert scores(site)["altman_z_prime"]["zone"] == "grey"
    assert "entered-grey" in [alert["rule"] for alert in site.assess(row("A", 2023, SAFE), row("A", 2024, GREY))]
    assert site.json("show", "A")[0]["trends"][0]["change"] == pytest.approx(2 * (0.4 - 0.6))


def test_an_absent_optional_term_is_never_a_driver(site):
    site.write("models/mine.yaml", OWN)
    site.configure(models="models", headline="mine")
    site.write("figures.csv", [row("A", 2023, SAFE, cash=300), row("A", 2024, GREY)])
    drivers = site.json("score", "figures.csv")[-1]["headline"]["drivers"]
    assert [driver["ratio"] for driver in drivers] == ["equity_ratio"]


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (OWN.replace("equity_ratio", "equity_ration"), 3, "Did you mean 'equity_ratio'"),
        (OWN.replace("weight: 10", "wieght: 10"), 4, "Did you mean 'weight'"),
        (OWN.replace("equity_ratio", "mine + 1"), 3, "depends on itself"),
        (OWN.replace("equity_ratio", "equity.real"), 3, "may hold only"),
        (OWN.replace("equity_ratio", "1 + " * 600 + "1"), 3, "longer than"),
        (OWN.replace("equity_ratio", "-" * 100 + "1"), 3, "nested"),
        (OWN.replace("optional: true", "curve: [[1, 0], [0, 1]]"), 4, "rising order"),
        (OWN + "id: equity", 6, "another id"),
        (OWN + "id: score", 6, "another id"),
        (OWN + "inputs: [debt_ratio]", 6, "Rename"),
        (OWN + "requires: {safe: equty > 0}", 6, "Did you mean 'equity'"),
        (OWN + "bands: [{label: good}, {label: bad, below: 1}]", 6, "from the lowest score up"),
        ("vote:\n  quorum: 1\n  among:\n    - tafler\nzones: {distress_above: 0.5}", 4, "Did you mean 'taffler'"),
        ("id: in055\nzones: {distress_below: 1}", 1, "Did you mean 'in05'"),
        ("id: in05\nzone: {distress_below: 1}", 2, "Did you mean 'zones'"),
        ("id: in05\nzones: {distress_above: 1}", 2, "upside down"),
        ("- 1", 1, "names with values"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_mistake_is_refused_with_its_file_line_and_remedy(site, text, line, message):
    site.write("models/mine.yaml", text)
    site.configure(models="models")
    error = site.monitor("models", "list", code=1).err
    assert f"mine.yaml, line {line}:" in error
    assert message in error


def test_a_mistake_is_blamed_on_its_own_file_and_not_on_one_that_uses_it(site):
    site.write("models/a.yaml", OWN.replace("equity_ratio", "b"))
    site.write("models/b.yaml", OWN.replace("equity_ratio", "equty"))
    site.configure(models="models")
    assert "b.yaml, line 3" in site.monitor("models", "list", code=1).err


FITTED = """\
intercept: 1
thin_without: [cash]
terms:
  - {weight: 2, ratio: equity_ratio}
  - {weight: 10, ratio: cash / total_assets, optional: true, passes_on: 0.5}
  - {ratio: reported(market_value_equity) / total_assets, optional: true, passes_on: 0.25}
zones: {distress_below: 1.5}
"""


@pytest.mark.parametrize(
    ("more", "value", "notes"),
    [
        ({"cash": 100, "market_value_equity": 500}, 1 + 1.2 + 1 + 0.5, []),
        ({"cash": 100}, 1 + 1.25 * 1.2 + 1, []),
        ({}, 1 + 1.75 * 1.2, ["a thin rating, made without cash"]),
    ],
)
def test_an_unknown_optional_term_passes_its_weight_on_and_only_listed_items_make_it_thin(site, more, value, notes):
    site.write("fitted.yaml", FITTED)
    found = scores(site, "--model-file", "fitted.yaml", rows=[row("A", 2024, SAFE, **more)])["fitted"]
    assert (found["value"], found["notes"], found["thin"]) == (pytest.approx(value), notes, bool(notes))


def test_the_manuals_own_models_give_the_scores_that_they_say(site):
    page = (Path(__file__).parents[2] / "docs/how-to/analysis.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"(?s)```yaml\n# (\S+)\n(.*?)```", page):
        site.write(name, text)
    site.configure(models="models", **tomllib.loads(re.findall(r"(?s)```toml\n(.*?)```", page)[0]))
    assert scores(site)["house"]["value"] == pytest.approx(-0.5 + 2 * 0.6 + 4 * 0.16)
    assert "safe above 2.16" in site.monitor("models", "show", "anghel").out


def test_the_manual_names_every_item_fact_and_function():
    page = (Path(__file__).parents[2] / "docs/reference/expressions.md").read_text(encoding="utf-8")
    assert [name for name in (*LABELS, *FACTS, *FUNCTIONS) if not re.search(rf"`{name}[`(]", page)] == []
