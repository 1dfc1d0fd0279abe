"""Prepares the figures that models use: the reported items, then derived ones, then stand-ins."""

from dataclasses import replace

import numpy as np
import pandas as pd

from monitor.statements.columns import Column, Floats, Note, calculate, choose
from monitor.statements.items import FLOWS, ITEMS

# Where the first item is absent, the second is used. The order matters, as one stand-in can feed the next.
STAND_INS = [
    ("sales", "total_revenues"),
    ("total_revenues", "sales"),
    ("operating_output", "total_revenues"),
    ("market_value_equity", "equity"),
    ("ebt", "net_income"),
    ("ebit", "operating_profit"),
    ("ebit", "ebt"),
]


def derived(statements: pd.DataFrame) -> dict[str, Floats]:
    """Returns every item of a statement frame. Accounting identities fill an item only where it is absent."""
    items: dict[str, Floats] = {name: statements[name].to_numpy(dtype=np.float64) for name in ITEMS}

    def fill(name: str, values: Floats) -> None:
        items[name] = np.where(np.isnan(items[name]), values, items[name])

    fill("ebit", items["ebt"] + items["interest_expense"])
    fill("ebt", items["ebit"] - items["interest_expense"])
    interest = items["ebit"] - items["ebt"]
    fill("interest_expense", np.where(interest >= 0, interest, np.nan))
    fill("equity", items["total_assets"] - items["total_liabilities"])
    fill("total_liabilities", items["total_assets"] - items["equity"])
    fill("long_term_liabilities", items["total_liabilities"] - items["current_liabilities"])
    fill("fixed_assets", items["total_assets"] - items["current_assets"])
    return items


def figures(statements: pd.DataFrame) -> dict[str, Column]:
    """Returns every item and composite of a statement frame, with flows annualised and stand-ins noted."""
    months = statements["months"].fillna(12).to_numpy()
    columns = {}
    for name, values in derived(statements).items():
        column = Column(values, money=True).unknown_where(np.isnan(values), Note("missing", name))
        if name in FLOWS and (months != 12).any():
            column = replace(column, values=np.where(months == 12, values, values * 12 / months))
            column = column.with_caveat(column.known & (months != 12), Note("annualised"))
        columns[name] = column

    investments = Column.of(np.nan_to_num(columns["short_term_investments"].values))
    columns["liquid_assets"] = calculate(np.add, columns["cash"], investments, money=True)
    columns["cash_flow"] = calculate(np.add, columns["net_income"], columns["depreciation"], money=True)
    current = columns["current_assets"], columns["current_liabilities"]
    columns["working_capital"] = calculate(np.subtract, *current, money=True)

    for name, other in STAND_INS:
        needed = ~columns[name].known & columns[other].known
        if needed.any():
            stand_in = columns[other].with_caveat(needed, Note("stand_in", name, other))
            columns[name] = choose(needed, stand_in, columns[name])
    return columns
