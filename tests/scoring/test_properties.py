import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from monitor.scoring.catalogue import built_in
from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.quartiles import Quartiles
from monitor.scoring.records import ModelResults
from monitor.scoring.score_sheet import ScoreSheet
from monitor.scoring.zones import UNKNOWN
from monitor.statements.frame import statement_frame
from monitor.statements.items import ITEMS
from tests.scoring.cases import statement

CATALOGUE = replace(built_in(), quartiles={name: {"all": Quartiles(0.01, 1.3, 4.7)} for name in built_in().peer_ratios})
MODELS = list(CATALOGUE.models.values())
TRENDS = [f"{function}(debt_ratio)" for function in ("change", "growth", "slope", "slope_p_value", "years_of_decline")]
TRENDS += ["slope(sales)", "years_to_worse_zone(in05)", "beaver_streak"]
EXTREMES = [np.nan, 0, 1, -1, 1e-300, -1e-300, 5e-324, 1e18, -1e18]

# Each example is a batch of some 65 rows under every model and ratio.
few = settings(max_examples=12)
seeds = st.integers(0, 2**32)


def batch(seed, extremes=(np.nan, 0), share=0.05, companies=12, years=6):
    """Companies with untidy histories: odd amounts, missing years, short periods and some answers."""
    random = np.random.default_rng(seed)
    rows = [
        {"company_id": f"c{company}", "period_end": f"{2019 + year}-12-31", "currency": "EUR"} | about
        for company in range(companies)
        for answers in [json.dumps({"2023-05-01": {name: random.random() < 0.2 for name in CATALOGUE.questions}})]
        for about in [{"nace": random.choice(["01", "41", "47"]), "answers": answers if company % 2 else None}]
        for year in range(years)
        if random.random() > 0.1
    ]
    frame = statement_frame(rows)
    shape = len(frame), len(ITEMS)
    usual = np.array([statement().get(item, 390) for item in ITEMS]) * random.normal(1, 0.7, shape)
    frame[ITEMS] = np.where(random.random(shape) < share, random.choice(extremes, shape), usual)
    return frame.assign(months=np.where(random.random(len(frame)) < 0.1, 9, 12.0))


def everything(frame):
    sheet = ScoreSheet(frame.reset_index(drop=True), CATALOGUE)
    return {name: evaluate(name, sheet) for name in [*CATALOGUE.models, *CATALOGUE.ratios, *TRENDS]}


@few
@given(seeds, st.sampled_from([0.05, 0.4]))
def test_no_value_is_ever_infinite_and_an_unknown_one_has_a_reason(seed, share):
    for name, column in everything(batch(seed, EXTREMES, share)).items():
        assert not np.isinf(column.values).any(), name
        explained = np.any([column.known, *column.gaps.values()], axis=0)
        assert explained.all(), name


@few
@given(seeds, st.sampled_from([1e-3, 7, 1e6]))
def test_scaling_all_amounts_changes_no_size_free_score(seed, factor):
    frame = batch(seed)
    sheet, scaled = ScoreSheet(frame, CATALOGUE), ScoreSheet(frame.assign(**frame[ITEMS] * factor), CATALOGUE)
    for model in MODELS:
        if not uses_size(model.id):
            np.testing.assert_allclose(scaled.score(model.id).values, sheet.score(model.id).values, 1e-8, 1e-9)
            np.testing.assert_array_equal(scaled.score(model.id).zones, sheet.score(model.id).zones)


def uses_size(name):
    if model := CATALOGUE.models.get(name):
        return any(map(uses_size, model.vote.among if model.vote else [term.ratio for term in model.terms]))
    formula = CATALOGUE.ratios[name].formula if name in CATALOGUE.ratios else name
    return "usd_rate" in formula or "eur_rate" in formula


def test_only_ohlson_and_what_builds_on_it_depend_on_size():
    published = [model.id for model in MODELS if not any(term.curve for term in model.terms)]
    assert [name for name in published if uses_size(name)] == ["consensus", "ohlson"]


@few
@given(seeds)
def test_neither_the_order_of_rows_nor_other_companies_change_anything(seed):
    frame = batch(seed)
    some = frame[frame["company_id"].isin(["c1", "c2", "c7"])].sample(frac=1, random_state=seed % 1000)
    together = everything(frame)
    for name, column in everything(some).items():
        expected = together[name].take(some.index.to_numpy())
        np.testing.assert_allclose(column.values, expected.values, rtol=1e-12, err_msg=name)
        assert notes(column) == notes(expected), name


def notes(column):
    found = [(column.gaps, ~column.known), (column.caveats, column.known)]
    return {(note, row) for group, rows in found for note, on in group.items() for row in np.flatnonzero(on & rows)}


# The identities hold, so an item that is derived comes back as it was. Absent investments count as none.
CONSISTENT = statement(EQ=450, LTL=220, STI=0, fixed_assets=390)


@few
@given(st.lists(st.sets(st.sampled_from(ITEMS), min_size=1, max_size=5), min_size=10, max_size=10))
def test_an_absent_item_changes_no_score_unless_the_score_names_what_stands_in(absences):
    rows = [
        CONSISTENT | dict.fromkeys(absent) | {"company_id": str(company), "period_end": f"{year}-12-31"}
        for company, absent in enumerate([(), *absences])
        for year in range(2020, 2025)
    ]
    sheet, latest = ScoreSheet(statement_frame(rows), CATALOGUE), np.arange(4, len(rows), 5)
    # A vote, and a model with optional terms, is by design made of what can be computed.
    for model in (model for model in MODELS if not model.vote and not model.thin_without):
        whole, *thinner = ModelResults(sheet, model).records(latest)
        for absent, found in zip(absences, thinner, strict=True):
            if found["value"] is not None and found["value"] != pytest.approx(whole["value"], rel=1e-9):
                named = [item for item in absent if any(f"in place of {item}" in note for note in found["notes"])]
                assert found["estimated"], (model.id, absent)
                assert named or (model.id == "grunwald" and "bank_debt" in absent), (model.id, absent)


def test_the_batches_give_every_model_something_to_rate():
    sheet = ScoreSheet(batch(1), CATALOGUE)
    assert [model.id for model in MODELS if (sheet.score(model.id).zones == UNKNOWN).all()] == []
