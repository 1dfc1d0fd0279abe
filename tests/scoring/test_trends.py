import math

import numpy as np
import pytest
from scipy import stats
from statsmodels.regression.linear_model import OLS

from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.scoring.regression import both_tails
from monitor.statements.notes import describe
from tests.scoring.cases import statement
from tests.support.figures import DISTRESS, GREY, SAFE, row, sheet_of
from tests.support.site import rules_of


def last(expression, *rows):
    """The last row's value or, where it is unknown, the reason."""
    column = evaluate(expression, sheet_of(*rows))
    why = "; ".join(describe(note for note, rows in column.gaps.items() if rows[-1]))
    return why if math.isnan(column.values[-1]) else pytest.approx(column.values[-1])


def years(item, *values):
    return [statement(**{item: value}) for value in values]


def test_slopes_and_p_values_agree_with_statsmodels():
    random = np.random.default_rng(7)
    rows = [
        row(f"c{company}", year, {"total_assets": 1000}, total_liabilities=random.normal(500 + 20 * (year % 10), 60))
        for company in range(20)
        for year in range(2012, 2020)
        if random.random() > 0.25
    ]
    random.shuffle(rows)
    sheet = sheet_of(*rows)
    slopes, chances = (evaluate(f"{name}(debt_ratio)", sheet).values for name in ("slope", "slope_p_value"))
    sizes = set()
    for index, own in enumerate(rows):
        company = [other for other in rows if other["company_id"] == own["company_id"]]
        ages = {int(other["period_end"][:4]) - int(own["period_end"][:4]): other for other in company}
        points = [(age, other["total_liabilities"] / 1000) for age, other in ages.items() if -4 <= age <= 0]
        sizes.add(len(points))
        if len(points) < 3:
            assert np.isnan([slopes[index], chances[index]]).all()
        else:
            line = OLS([y for _, y in points], [[1, x] for x, _ in points]).fit()
            assert (slopes[index], chances[index]) == pytest.approx((line.params[1], line.pvalues[1]), rel=1e-8)
    assert sizes == {1, 2, 3, 4, 5}


@pytest.mark.parametrize(
    ("expression", "rows", "expected"),
    [
        ("change(sales)", years("S", 100, 130), 30),
        ("growth(net_income)", years("NI", -50, -75), -0.5),
        ("growth(sales)", years("S", 0, 5), "division by zero (last year's sales)"),
        ("change(sales)", years("S", 100), "no statement for the year before"),
        ("years_ago(sales, 3)", years("S", 1, 2, 3, 4), 1),
        ("years_ago(sales, 3)", years("S", 2, 3, 4), "the last 4 years are not all known"),
        ("every_year(net_income < 0, 2)", years("NI", 5, -1, -1), 1),
        ("every_year(net_income < 0, 3)", years("NI", 5, -1, -1), 0),
        ("years_of_decline(sales)", years("S", 9, 9, 8, 7), 2),
        ("years_of_decline(sales / total_assets)", years("S", 9, 8, 9), 0),
        ("years_of_decline(debt_ratio)", years("TL", 500, 600, 700), 2),
        ("years_of_decline(zmijewski)", years("TL", 500, 600, 700), 2),
        ("years_of_decline(cash)", years("CASH", 3, 2, None), "missing cash"),
        ("slope(sales)", years("S", 999, 50, 40, 30, 20, 10), -10),
        ("slope_p_value(sales)", years("S", 30, 20, 10), 0),
        ("slope(cash)", years("CASH", 50, None, 30, None, 10), -10),
        ("slope(cash)", years("CASH", None, 30, 10), "fewer than 3 of the last 5 years are known"),
        ("years_until(debt_ratio, 1)", years("TL", 500, 600, 700), 3),
        ("years_until(cash, 0)", years("CASH", 50, 40, 30), 3),
        ("years_until(cash, 45)", years("CASH", 50, 40, 30), 0),
        ("years_until(cash, 0)", years("CASH", 30, 40, 50), "the trend is not worsening"),
    ],
)
def test_a_trend_is_as_worked_out_by_hand(expression, rows, expected):
    assert last(expression, *rows) == expected


def test_the_next_worse_zone_is_grey_for_the_safe_and_distress_for_the_grey():
    def ahead(*retained):
        return last("years_to_worse_zone(altman_z_prime)", *(SAFE | {"retained_earnings": value} for value in retained))

    # Z′ is 3.21387 at 400, and moves by 0.0847 for each 100.
    assert ahead(600, 500, 400) == (3.21387 - 2.9) / 0.0847
    assert ahead(-400, -500, -600) == (3.21387 - 0.847 - 1.23) / 0.0847
    assert ahead(400, 500, 600) == "the trend is not worsening"
    assert ahead(-3000, -3100, -3200) == "no zone is worse than distress"


def test_a_steady_ratio_has_no_trend_whatever_the_rounding():
    rows = [statement(TL=0.1 * size, TA=0.3 * size) for size in (1, 3, 7, 11, 13)]
    found = [last(f"{name}(debt_ratio)", *rows) for name in ("slope", "slope_p_value", "years_of_decline")]
    assert found == [0, 1, 0]


def test_years_of_52_or_53_weeks_are_whole_years():
    ends = ["2020-09-26", "2021-09-25", "2022-09-24", "2023-09-30", "2024-09-28"]
    assert last("slope(sales)", *(statement(S=10 * i * i, period_end=end) for i, end in enumerate(ends))) == 40


def test_amounts_in_another_currency_are_off_the_line_but_their_ratios_are_on_it():
    rows = [statement(S=2400, currency="CZK"), *years("S", 300, 200, 100)]
    assert last("slope(sales)", *rows) == -100
    assert last("slope(sales_to_assets)", *rows) == -0.7


@pytest.mark.parametrize("expression", ["years_ago(sales, 0)", "years_ago(sales, 1.5)", "every_year(sales, 9999)"])
def test_a_number_of_years_is_small_and_whole(expression):
    with pytest.raises(ExpressionError, match="whole number from 1 to 30"):
        last(expression, SAFE)


LARGE = {"currency": "EUR", "TA": 44e6, "S": 51e6, "TL": 40e6, "EQ": 4e6, "EBIT": 1e6, "DEP": 1e6, "INT": 3e6}


@pytest.mark.parametrize(
    ("flag", "history", "expected"),
    [
        ("over_indebted", [{"TL": 1000}], 0),
        ("over_indebted", [{"TL": 1001}], 1),
        ("cz_coverage_gap", [{"OD": 200, "CASH": 150}], 1),
        ("cz_coverage_gap", [{"OD": 200, "CASH": 151}], 0),
        ("cz_coverage_gap", [{"OD": 0, "CASH": 0, "STI": 0}], 0),
        ("cz_coverage_gap", [{"OD": None}], "missing overdue liabilities"),
        ("sk_in_crisis", [{"EQ": 44}], 0),
        ("sk_in_crisis", [{"EQ": 43}], 1),
        ("sk_in_crisis", [{"TL": 0}], 0),
        ("eu_in_difficulty", [{"EQ": 45}], 0),
        ("eu_in_difficulty", [{"EQ": 44}], 1),
        ("eu_in_difficulty", [{"EQ": -1, "SC": None}], 1),
        ("eu_in_difficulty", [{"SC": None}], "missing share capital"),
        ("eu_in_difficulty", [LARGE, LARGE], 1),
        ("eu_in_difficulty", [LARGE | {"INT": 2e6}, LARGE], 0),
        ("eu_in_difficulty", [LARGE, LARGE | {"EQ": 6e6}], 0),
        ("eu_in_difficulty", [LARGE, LARGE | {"S": 50e6}], 0),
        ("eu_in_difficulty", [LARGE | {"currency": "CZK"}] * 2, 0),
        ("eu_in_difficulty", [LARGE], "no statement for the year before"),
    ],
)
def test_a_legal_test_holds_from_its_limit_on(flag, history, expected):
    assert last(flag, *(statement(**changes) for changes in history)) == expected


def test_a_users_rules_can_ask_about_trends_and_legal_tests(site):
    conditions = {
        "sliding": "years_of_decline(debt_ratio) >= 2 and slope_p_value(altman_z_prime) < 0.1 and slope(taffler) < 0",
        "shrinking": "growth(sales) < -0.3 and change(score) < -1",
        "near": "years_to_worse_zone(taffler) < 1",
        "in-crisis": "sk_in_crisis",
    }
    for name, when in conditions.items():
        site.write(f"rules/{name}.yaml", f"id: {name}\nwhen: {when}\nsummary: Look.\naction: Ask.\n")
    alerts = site.assess(row("A", 2022, SAFE), row("A", 2023, GREY), row("A", 2024, DISTRESS))
    assert set(rules_of(alerts)) & set(conditions) == {"sliding", "shrinking", "near"}
    assert "in-crisis" in rules_of(site.assess(row("A", 2024, DISTRESS, equity=70)))


def test_the_tails_of_students_distribution_are_scipys():
    t, freedom = (grid.ravel() for grid in np.meshgrid([0, 1e-9, 0.3, 1, 4.303, 50, 3000, np.inf], np.arange(1.0, 7)))
    assert both_tails(t, freedom) == pytest.approx(2 * stats.t.sf(t, freedom), rel=1e-8, abs=0)
