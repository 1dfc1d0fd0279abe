"""Describes one company's ratios, items and trends over the years, as plain records."""

import ast
from collections.abc import Sequence
from typing import Any, get_args

import numpy as np

from monitor.scoring import trends
from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.expressions.syntax import parse
from monitor.scoring.model import Group
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements.columns import Column, Rows
from monitor.statements.items import BALANCES, ITEMS, LABELS

Record = dict[str, Any]

# The first three multiply to the last.
_DU_PONT = ("return_on_sales", "sales_to_assets", "equity_multiplier", "return_on_equity")


def values_at(column: Column, rows: Rows | Sequence[int]) -> list[float | None]:
    """Returns the values at `rows`, with None for an unknown value and for the row -1."""
    return [float(column.values[row]) if row >= 0 and not np.isnan(column.values[row]) else None for row in rows]


def wording(sheet: ScoreSheet, name: str) -> Record:
    """Returns the label and the number format of an item, a ratio, a model or an expression."""
    if ratio := sheet.catalogue.ratios.get(name):
        return {"name": name, "label": ratio.label, "format": ratio.format}
    if model := sheet.catalogue.models.get(name):
        return {"name": name, "label": model.name, "format": model.format}
    return {"name": name, "label": LABELS.get(name, name), "format": "amount" if name in LABELS else "number"}


def _series(sheet: ScoreSheet, name: str, rows: Rows) -> Record:
    column = sheet.column(name)
    estimated = np.any([np.zeros(sheet.size, dtype=bool), *column.caveats.values()], axis=0) & column.known
    return wording(sheet, name) | {"values": values_at(column, rows), "estimated": estimated[rows].tolist()}


def ratio_sheet(sheet: ScoreSheet, rows: Rows) -> list[Record]:
    """Lists every ratio that has a group, with the legal tests last."""
    return [
        _series(sheet, name, rows) | {"group": group}
        for group in get_args(Group)
        for name, ratio in sheet.catalogue.ratios.items()
        if ratio.group == group
    ]


def du_pont(sheet: ScoreSheet, rows: Rows) -> list[Record]:
    return [_series(sheet, name, rows) for name in _DU_PONT]


def item_analysis(sheet: ScoreSheet, rows: Rows) -> list[Record]:
    """Lists each item's yearly change (horizontal analysis) and its share of assets or revenues (vertical)."""
    records = []
    for name in ITEMS:
        item = f"reported({name})"
        whole = "total_assets" if name in BALANCES else "total_revenues"
        formulas = {
            "values": item,
            "change": f"change({item})",
            "growth": f"growth({item})",
            "share": f"{item} / {whole}",
        }
        if evaluate(item, sheet).known[rows].any():
            series = {key: values_at(evaluate(formula, sheet), rows) for key, formula in formulas.items()}
            records.append(wording(sheet, name) | series)
    return records


def beaver_profile(sheet: ScoreSheet, rows: Rows) -> list[Record]:
    return [
        _series(sheet, name, rows)
        | {"worsened": trends.declined(sheet, sheet.column(name), sheet.direction(name))[0][rows].tolist()}
        for name in trends.BEAVER_RATIOS
    ]


def trend(sheet: ScoreSheet, expression: str, row: int) -> Record:
    is_model = expression in sheet.catalogue.models
    record = wording(sheet, expression) | {"years_to_worse_zone": None}
    # An id such as house-2024 would be read as a subtraction.
    name = "_model" if is_model else ast.unparse(parse(expression).tree)
    sheet = sheet.with_names({})
    sheet.aliases = {"_model": expression} if is_model else {}
    record["value"] = values_at(evaluate(name, sheet), [row])[0]
    functions = ["last_year", "change", "years_of_decline", "slope", "slope_p_value"]
    if is_model:
        functions.append("years_to_worse_zone")
    for function in functions:
        record[function] = values_at(evaluate(f"{function}({name})", sheet), [row])[0]
    return record
