import pandas as pd
import pytest

import monitor
from monitor.statements.items import ITEMS
from tests.support.figures import SAFE, row


def test_a_czech_spreadsheet_comes_in_whole_units_under_the_plain_columns(site):
    path = site.write("a.csv", "IČO;Rok;Aktiva celkem;Obrat;Late;failed\n177041;2023;1 234,5;10;3;1\n")
    frame = monitor.read(path, unit=1000, currency="czk", columns={"Obrat": "sales"}, keep=["Late"])
    described = ["company_id", "period_end", "name", "country", "nace", "financial", "currency", "months"]
    assert list(frame) == [*described, *ITEMS, "failed", "Late"]
    assert frame.iloc[0].dropna().to_dict() == {
        "company_id": "cz:00177041",
        "period_end": pd.Timestamp("2023-12-31"),
        "currency": "CZK",
        "total_assets": 1_234_500,
        "sales": 10_000,
        "failed": 1,
        "Late": 3,
    }


def test_a_bad_row_is_an_error_unless_a_warning_is_asked_for(site):
    path = site.write("a.csv", [row("A", 2023, SAFE), row("B", 2023, SAFE, sales="much")])
    with pytest.raises(monitor.MonitorError, match="line 3, column sales"):
        monitor.read(path)
    with pytest.warns(monitor.MonitorWarning, match="line 3, column sales"):
        assert monitor.read(path, on_bad_rows="warn")["company_id"].tolist() == ["A"]


@pytest.mark.parametrize("wrong", [{"unit": -1}, {"keep": ["Late"]}, {"on_bad_rows": "skip"}])
def test_a_wrong_argument_is_named(site, wrong):
    with pytest.raises(monitor.MonitorError, match=f"^{next(iter(wrong))}: "):
        monitor.read(site.write("a.csv", [row("A", 2023, SAFE)]), **wrong)
