import math
import re

import pytest

from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.expressions.syntax import ExpressionError
from tests.support.figures import GREY, SAFE, sheet_of


def value(expression, *rows):
    found = evaluate(expression, sheet_of(*(rows or [SAFE]))).values[-1]
    return None if math.isnan(found) else found


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("-(2 + 3) * 4 / 8 ** 1", -2.5),
        ("0.1 + 0.2 <= 0.3", 1),
        ("1 < equity / 100 < 7", 1),
        ("min(equity, sales, 700) + max(1, 2) + abs(-3) + sign(-9) + clip(15, 0, 9)", 613),
        ("cash > 0", None),
        ("not cash > 0", None),
        ("cash > 0 or equity > 0", 1),
        ("cash > 0 and equity > 0", None),
        ("cash > 0 and equity < 0", 0),
        ("1 if cash > 0 else 2", None),
        ("1 if equity > 0 else cash", 1),
        ("first_known(cash, 7) + known(cash)", 7),
        ("cash ** 0", None),
        ("1 / 0", None),
        ("9 ** 9 ** 9", None),
        ("ln(0)", None),
        ('currency in ["EUR", "CZK"] and currency != "PLN"', 1),
        ('zone_of(altman_z_prime) == "safe"', 1),
    ],
)
def test_expressions_follow_arithmetic_and_three_valued_logic(expression, expected):
    assert value(expression) == expected


def test_last_years_amount_is_unknown_after_a_change_of_currency_but_its_ratio_is_not():
    assert value("last_year(equity)", SAFE, GREY) == 600
    assert value("last_year(equity)", SAFE, GREY | {"currency": "EUR"}) is None
    assert value("last_year(equity / total_assets)", SAFE, GREY | {"currency": "EUR"}) == 0.6


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("equty", "Did you mean 'equity'"),
        ("lastyear(equity)", "Did you mean 'last_year'"),
        ("clip(equity)", "clip(value, lowest, highest)"),
        ('zone_of(in05) == "gray"', "Did you mean 'grey'"),
        ("equity = 1", "Compare with =="),
        ("currency + 1", "text"),
        ("1,5", "point"),
        ("open('x')", "no function 'open'"),
        ("equity.real", "may hold only"),
        ("(lambda: 1)()", "may hold only"),
        ("[x for x in sales]", "may hold only"),
        ("abs(value=1)", "may hold only"),
        ("1e999", "finite"),
        ("1 + " * 600 + "1", "longer than"),
        ("-" * 100 + "1", "nested"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_refused_with_its_remedy(expression, message):
    with pytest.raises(ExpressionError, match=re.escape(message)):
        value(expression)
