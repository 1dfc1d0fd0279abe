import io
import subprocess
import sys
from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import monitor
from tests.support.figures import DISTRESS, GREY, SAFE, UNRATED, row

ROWS = [row("A", 2024, DISTRESS), row("B", 2023, UNRATED), row("A", 2022, SAFE, nace="41.20"), row("A", 2023, GREY)]
Z = [0.56142, np.nan, 3.21387, 2.03599]


def test_importing_the_package_loads_no_heavy_library():
    check = "import monitor, sys; assert not {'pandas', 'numpy', 'pydantic', 'typer'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_every_public_name_is_there_and_no_other_is_made_up(site):
    assert all(getattr(monitor, name) for name in monitor.__all__)
    assert monitor.__version__ in site.monitor("--version").out
    assert not hasattr(monitor, "calibrate")


def test_scores_keep_the_frames_order_and_index_and_leave_it_unchanged():
    frame = pd.DataFrame(ROWS, index=["x", "x", 7, None]).assign(unit=1000)
    before = frame.copy(deep=True)
    scores = monitor.score(frame)
    assert scores["altman_z_prime"].tolist() == pytest.approx(Z, abs=1e-5, nan_ok=True)
    assert scores["altman_z_prime_zone"].tolist() == ["distress", "unknown", "safe", "grey"]
    assert "total_assets" in scores["altman_z_prime_note"].iloc[1]
    pd.testing.assert_index_equal(scores.index, frame.index)
    scores.iloc[0, :] = scores.iloc[2, :]
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize("models", [None, "all"])
def test_a_frame_and_its_file_get_what_the_command_prints(site, models):
    site.configure(headline=None)
    rows = [given | {"unit": 1000, "months": 9 if given["company_id"] == "B" else 12} for given in ROWS]
    path = site.write("a.csv", rows)
    printed = site.monitor("score", "a.csv", "--format", "csv", *(["--models", models] if models else [])).out
    expected = pd.read_csv(io.StringIO(printed))
    for frame in (pd.DataFrame(rows), monitor.read(path)):
        found = pd.read_csv(io.StringIO(monitor.score(frame, models=models).to_csv(index=False)))
        pd.testing.assert_frame_equal(found, expected, check_like=True, check_dtype=False, rtol=1e-12)


@pytest.mark.parametrize(
    "convert",
    [
        lambda frame: frame.astype("str"),
        lambda frame: frame.astype(object),
        lambda frame: frame.astype("category"),
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.convert_dtypes(dtype_backend="pyarrow"),
        lambda frame: frame.astype("str").fillna(""),
        lambda frame: frame.astype({"sales": "int16", "equity": "float32"}),
        lambda frame: frame.assign(sales=frame["sales"].map(Decimal)),
        lambda frame: frame.set_index(["company_id", "period_end"]),
        lambda frame: frame[frame.columns[::-1]].assign(region="north"),
    ],
)
def test_the_types_and_places_of_columns_change_nothing(convert):
    frame = pd.DataFrame(ROWS)
    found, expected = (monitor.score(given, models="in05,failure_risk") for given in (convert(frame), frame))
    pd.testing.assert_frame_equal(found.reset_index(drop=True), expected)


@pytest.mark.parametrize("column", ["period_end", "fiscal_year"])
@pytest.mark.parametrize(
    "period",
    [2023, 2023.0, "2023", "31.12.2023", 20231231, date(2023, 12, 31), pd.Period("2023"),
     pd.Timestamp("2023-12-31 00:00", tz="Europe/Prague"), pd.Timestamp("2023-12-31 23:59")],
)  # fmt: skip
def test_a_period_is_read_in_any_of_its_forms(column, period):
    scores = monitor.score(pd.DataFrame([{"company_id": 17.0, column: period, **SAFE}]), models="in05")
    assert scores.loc[0, ["company_id", "period_end"]].tolist() == ["17", pd.Timestamp("2023-12-31")]


@pytest.mark.parametrize(
    ("column", "value", "complaint"),
    [
        ("sales", "1,234", "not a number"),
        ("sales", True, "not a number"),
        ("sales", pd.Timestamp("2020-01-01"), "not a number"),
        ("sales", np.inf, "too large"),
        ("sales", 10**400, "too large"),
        ("unit", 0, "not a multiplier"),
        ("months", 0.5, "from 1 to 24"),
        ("currency", "tis. Kč", "not a currency code"),
        ("company_id", None, "missing"),
        ("company_id", "cz:12x", "not a company id"),
        ("company_id", 1.2345678901234567e19, "cannot be taken as text"),
        ("company_id", "A", "earlier row too"),
        ("period_end", "03/04/2023", "not a date"),
        ("period_end", pd.Timestamp(2023), "not a date"),
        ("period_end", "2999-12-31", "future"),
        ("period_end", pd.Timestamp("2023-12-30 23:00Z"), "not a date"),
        ("fiscal_year", pd.Timestamp("2023"), "start of a year"),
        ("fiscal_year", 20233, "not a date"),
        ("fiscal_year", 2019, "does not agree"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_doubtful_value_is_refused_by_its_row_and_column(column, value, complaint):
    rows = [row("A", 2023, SAFE), row("B", 2023, SAFE) | {column: value}]
    with pytest.raises(monitor.MonitorError, match=f"row second, column {column}: .*{complaint}"):
        monitor.score(pd.DataFrame(rows, index=["first", "second"], dtype=object))


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda frame: frame.rename(columns={"company_id": "Company ID"}), "no column company_id.*'Company ID'"),
        (lambda frame: frame[["company_id", "period_end"]], "no column of figures"),
        (lambda frame: pd.concat([frame, frame["sales"]], axis=1), "two columns named sales"),
        (lambda frame: frame.assign(sales=[[1]] * 4), "holds lists"),
    ],
)
def test_a_frame_of_the_wrong_shape_is_refused(spoil, complaint):
    with pytest.raises(monitor.MonitorError, match=complaint):
        monitor.score(spoil(pd.DataFrame(ROWS)))


@pytest.mark.parametrize(
    ("columns", "remark"),
    [
        ({"Unit": 1000}, "If it holds unit"),
        ({"interest_expence": 5}, "If it holds interest_expense"),
        ({"unit": [1000, None, 1000, 1000]}, "without a unit"),
        ({"quarter": 2}, "parts of a year"),
        ({"period_end": ["2023-03-31", None, "2023-06-30", "2023-09-30"]}, "parts of a year"),
        ({"nace": 111}, "lost its zero"),
    ],
)
def test_what_may_be_a_slip_is_warned_of_at_the_callers_line(columns, remark):
    with pytest.warns(monitor.MonitorWarning, match=remark) as caught:
        monitor.score(pd.DataFrame(ROWS).assign(**columns), models="in05")
    assert caught[0].filename == __file__


def test_a_registers_id_is_one_company_however_it_is_written():
    rows = [row("CZ: 177041", 2023, SAFE), row("cz:00177041", 2024, GREY), row("007", 2024, GREY)]
    assert monitor.score(pd.DataFrame(rows), models="in05")["company_id"].tolist() == ["cz:00177041"] * 2 + ["007"]


def test_no_rows_give_no_scores_under_the_same_columns():
    frame = pd.DataFrame(ROWS)
    scores = monitor.score(frame.iloc[:0], models="all")
    assert (len(scores), list(scores)) == (0, list(monitor.score(frame, models="all")))


def test_an_unknown_model_is_refused_with_the_ways_to_name_your_own():
    with pytest.raises(monitor.MonitorError, match=r"no model 'ours'.* the path of its file, or .* config="):
        monitor.score(pd.DataFrame(ROWS), models="ours")


def test_settings_count_only_when_they_are_named(site):
    site.write("models/altman_z_prime.yaml", "zones: {distress_below: 4, safe_above: 5}")
    frame = pd.DataFrame([row("A", 2023, SAFE)])
    assert monitor.score(frame)["altman_z_prime_zone"].item() == "safe"
    scores = monitor.score(frame, config=site.folder / "monitor.toml")
    assert scores.iloc[0, 3:5].to_dict() == {
        "altman_z_prime": pytest.approx(3.21387),
        "altman_z_prime_zone": "distress",
    }
    assert not list(site.folder.glob("*.db"))
