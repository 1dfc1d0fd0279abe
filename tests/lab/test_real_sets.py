"""The figures of the accuracy page. Where it reports a shortfall, the floor is what was reached and not the aim."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from monitor.scoring.catalogue import built_in
from monitor.scoring.model import Model
from monitor.yamlfile import YamlFile
from tests.support.outcomes import scored

pytestmark = pytest.mark.realdata

US, SLOVAK, POLISH = "us_panel.csv.gz", "sk_panel.csv.gz", "pl_h1.csv.gz"


def test_a_logit_on_hofmanovas_builders_gives_her_weights_and_her_test_result(site, realdata):
    options = "--method", "logit", "--features", "L3,NWC_CA,DOP,CZ,ROE", "--no-intercept", "--out", "m.yaml"
    found = site.json("models", "fit", realdata / "worked/construction_train.csv", *options)
    published = {"L3": -10.04876, "NWC_CA": 7.89970, "DOP": 0.03499, "CZ": 0.08357, "ROE": -0.14058}
    assert {r["term"]: r["coefficient"] for r in found} == pytest.approx(published, rel=0.005)
    test = realdata / "worked/construction_test.csv"
    [judged] = site.json("models", "evaluate", test, "--model-file", "m.yaml", "--models", "m")
    counts = [judged[name] for name in ("sound_safe", "sound_distress", "failed_distress", "failed_safe")]
    assert counts == [44, 6, 10, 4]
    assert sum(score["value"] > 0.5 for score in scored(site, test, "m")) == 16


def test_the_script_gives_the_shipped_model_and_its_cross_validated_figures(realdata, tmp_path):
    script = Path(__file__).parents[2] / "scripts/fit_failure_risk.py"
    command = [sys.executable, script, realdata, "--out", tmp_path / "refitted.yaml"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    refitted, shipped = YamlFile.read(tmp_path / "refitted.yaml").parse(Model), built_in().model("failure_risk")
    assert refitted.intercept == pytest.approx(shipped.intercept, abs=0.005)
    for ours, theirs in zip(refitted.terms, shipped.terms, strict=True):
        assert (ours.ratio, dict(ours.curve)) == (theirs.ratio, pytest.approx(dict(theirs.curve), abs=0.005))
    assert refitted.zones.safe == pytest.approx(shipped.zones.safe, rel=0.01)

    figures = {cells[0]: [cell.rstrip("%") for cell in cells] for cells in map(str.split, lines[-3:])}
    for name, least_auc, least_caught in ((US, 0.84, 70), (SLOVAK, 0.94, 88)):
        coverage, auc, _, _, caught, flagged, crossing = map(float, figures[name][2:])
        assert coverage == 100 and auc >= least_auc and caught >= least_caught and flagged <= 20 and crossing <= 10
    assert 0.78 <= float(figures[POLISH][3]) <= 0.84


@pytest.mark.parametrize(("name", "least", "most"), [(US, 0.85, 0.9), (SLOVAK, 0.94, 0.97), (POLISH, 0.82, 0.87)])
def test_a_scorecard_on_each_set_ranks_well_and_not_so_well_as_to_suggest_a_leak(site, realdata, name, least, most):
    out = site.monitor("models", "fit", realdata / "labelled" / name, "--since", 2012 if name == SLOVAK else 1999).out
    assert least <= float(out.split()[-6]) <= most


def test_three_items_alone_give_a_mean_probability_within_a_factor_of_two(site, realdata):
    rows = pd.read_csv(realdata / "labelled" / US)
    rows[["company_id", "fiscal_year", "total_assets", "total_liabilities", "net_income", "failed_in"]].to_csv(
        site.folder / "thin.csv", index=False
    )
    full, thin = (
        site.json("models", "evaluate", file, "--models", "failure_risk")[0]
        for file in (realdata / "labelled" / US, "thin.csv")
    )
    assert thin["coverage"] == 1 and thin["auc"] > 0.78
    assert 1 / 2 < thin["mean_probability"] / full["mean_probability"] < 2


def test_ten_going_czech_companies_are_safe(site, realdata):
    found = site.json("score", realdata / "worked/ten_companies.csv")
    assert [record["scores"]["failure_risk"]["zone"] for record in found] == ["safe"] * 10
