"""Text of many blocks, which Arrow parses side by side."""

import pandas as pd
import pytest

import monitor
from benchmarks import portfolio
from monitor.files.containers import delimited_fast


@pytest.mark.parametrize(("above", "below"), [("", ""), ("Statements of our customers\n", ""), ("", "Source: ERP\n")])
def test_rows_keep_their_order_and_figures_across_blocks(tmp_path, monkeypatch, recwarn, above, below):
    monkeypatch.setattr(delimited_fast, "_BLOCK", 2048)
    rows = portfolio.statements(200).assign(name=lambda frame: frame["name"] + ', "a.s."')
    (file := tmp_path / "many.csv").write_text(above + rows.to_csv(index=False) + below, encoding="utf-8")
    found = monitor.read(file, on_bad_rows="warn")
    assert found[["company_id", "name"]].equals(rows[["company_id", "name"]])
    items = rows.columns[7:]
    pd.testing.assert_frame_equal(found[items], rows[items].astype("float64") * 1000)
