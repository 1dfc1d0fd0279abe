import pandas as pd
import pytest
from sklearn.metrics import roc_auc_score

import monitor
from tests.support.outcomes import invented

ROWS = invented()
FRAME = pd.DataFrame(ROWS)
RATIOS = ["debt_ratio", "net_income_to_assets"]


def test_an_evaluation_agrees_with_scikit_learn_and_with_the_command(site):
    found = monitor.evaluate(FRAME.astype({"failed": bool}), models=["failure_risk", "in05"])
    risk = monitor.score(FRAME, models="failure_risk")["failure_risk"]
    assert found.loc[0, "auc"] == pytest.approx(roc_auc_score(FRAME["failed"], risk))
    printed = site.json("models", "evaluate", site.write("a.csv", ROWS), "--models", "failure_risk,in05")
    pd.testing.assert_frame_equal(found, pd.DataFrame(printed).astype(found.dtypes))


def test_a_fitted_model_scores_as_its_file_and_as_the_commands_model_do(site):
    model = monitor.fit(FRAME, id="ours", features=RATIOS, folds=2)
    model.save("saved/ours.yaml")
    options = "--features", ",".join(RATIOS), "--folds", 0, "--out", "theirs.yaml"
    site.monitor("models", "fit", site.write("a.csv", ROWS), *options)
    scores = monitor.score(FRAME, models=[model, "theirs.yaml"])
    printed = site.json("score", "a.csv", "--model-file", "saved/ours.yaml")
    assert scores["ours"].tolist() == scores["theirs"].tolist() == [r["scores"]["ours"]["value"] for r in printed]
    auc = monitor.evaluate(FRAME, models=model)["auc"].item()
    assert auc == pytest.approx(roc_auc_score(FRAME["failed"], scores["ours"]))
    assert 0.6 < model.validation["auc"].item() < auc
    assert model.coefficients["term"].tolist() == ["intercept", *RATIOS]


def test_a_frames_own_column_is_a_feature():
    frame = FRAME[["company_id", "failed"]].assign(late=FRAME["total_liabilities"])
    model = monitor.fit(frame, features="late:lower", folds=0)
    scores = monitor.score(frame, models=model)["fitted"]
    assert scores[frame["late"].sort_values().index].is_monotonic_increasing
    assert scores.min() < scores.max()


def test_a_column_that_a_ratio_overshadows_is_warned_of():
    with pytest.warns(monitor.MonitorWarning, match="debt_ratio is worked out"):
        monitor.fit(FRAME.assign(debt_ratio=1), features="debt_ratio", folds=0)


def test_a_first_year_that_leaves_no_statement_is_refused():
    with pytest.raises(monitor.MonitorError, match="no statement is from 2021 or later"):
        monitor.evaluate(FRAME.assign(fiscal_year=2020), since=2021)


@pytest.mark.parametrize(
    ("wrong", "complaint"),
    [
        ({"method": "forest"}, "method: it needs one of"),
        ({"budget": 10}, "budget: it needs a share"),
        ({"eliminate": 0.05}, "eliminate: it needs the method logit"),
        ({"horizon": 0}, "from 1 to 5"),
        ({"id": "all"}, "already has a meaning"),
    ],
)
def test_an_argument_that_does_not_suit_is_refused(wrong, complaint):
    with pytest.raises(monitor.MonitorError, match=complaint):
        monitor.fit(FRAME, **wrong)


def test_wrong_or_absent_labels_are_refused():
    with pytest.raises(monitor.MonitorError, match="no column says which companies failed"):
        monitor.evaluate(FRAME.drop(columns="failed"))
    with pytest.raises(monitor.MonitorError, match="row 5, column failed: write 0 or 1"):
        monitor.evaluate(FRAME.assign(failed=FRAME["failed"].mask(FRAME.index == 5, 2)))
