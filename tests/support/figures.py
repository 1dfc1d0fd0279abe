"""Statements for tests. Their Altman Z′ is worked out by hand beside each."""

import csv
import io

from monitor.scoring.catalogue import built_in
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements.frame import statement_frame

_ITEMS = "current_assets current_liabilities retained_earnings ebit equity total_liabilities sales net_income"


def _statement(*values):
    return {"currency": "CZK", "total_assets": 1000, **dict(zip(_ITEMS.split(), values, strict=True))}


# 0.717 × 0.35 + 0.847 × 0.4 + 3.107 × 0.16 + 0.42 × 1.5 + 0.998 × 1.5 = 3.21387
SAFE = _statement(600, 250, 400, 160, 600, 400, 1500, 120)
# 0.717 × 0.1 + 0.847 × 0.2 + 3.107 × 0.07 + 0.42 × 2/3 + 0.998 × 1.3 = 2.03599
GREY = _statement(500, 400, 200, 70, 400, 600, 1300, 45)
# 0.717 × −0.2 + 0.847 × −0.1 + 3.107 × −0.05 + 0.42 / 9 + 0.998 × 0.9 = 0.56142
DISTRESS = _statement(400, 600, -100, -50, 100, 900, 900, -80)
UNRATED = {"currency": "CZK", "sales": 1000}


def row(company_id, year, figures, **changes):
    return {"company_id": company_id, "period_end": f"{year}-12-31", **figures, **changes}


def csv_text(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def sheet_of(*rows, catalogue=None):
    """Rows without an id or a period are successive years of one company, ending in 2024."""
    filled = [{**row("A", 2025 - len(rows) + i, {}), **given} for i, given in enumerate(rows)]
    return ScoreSheet(statement_frame(filled), catalogue or built_in())
