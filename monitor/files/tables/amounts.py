"""Amounts in whole currency units, and their currency.

A row's own cell, a header and a title may each state the unit. They must agree, and an option fills in where all are
silent.
"""

import numpy as np
import pandas as pd

from monitor.files.options import column_remedy, remedy
from monitor.files.reading import UnreadableFile
from monitor.files.tables.cells import Cells
from monitor.files.text_columns import each
from monitor.files.values.numbers import LARGEST, parse_numbers
from monitor.files.values.units import find_scale, split_scale
from monitor.files.values.words import squeezed
from monitor.statements.frame import in_units

_ONES = ("units", "ones", "jednotky", "jednostki")
_PIECE = 2**14
_DOLLARS = ["USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN"]


def read_amounts(cells: Cells, names: list[str], currency_field: str) -> tuple[dict[str, pd.Series], pd.Series]:
    units, in_words = _own_units(cells, currency_field)
    own = units if units.notna().any() else None
    amounts = {}
    for name in names:
        unit = _unit(cells, name, own)
        values = cells.numbers(name)
        if np.any(unit != 1):
            values = _multiplied(values, unit)
            if ((values > LARGEST) | (values < -LARGEST)).any():
                cells.refuse(name, (values.abs() > LARGEST) & (unit > 1), "times the unit is too large to be real")
        amounts[name] = values
    currencies = cells.currencies(currency_field)
    return amounts, _currencies(cells, names, currencies.fillna(in_words) if "unit" in cells else currencies)


def _multiplied(values: pd.Series, unit: pd.Series | float) -> pd.Series:
    """In pieces that stay in the processor's cache, which is several times quicker on a long column."""
    amounts, units, products = values.to_numpy(), np.broadcast_to(unit, len(values)), np.empty(len(values))
    for start in range(0, len(values), _PIECE):
        piece = slice(start, start + _PIECE)
        products[piece] = in_units(amounts[piece], units[piece])
    return pd.Series(products, values.index, copy=False)


def _own_units(cells: Cells, currency_field: str) -> tuple[pd.Series, pd.Series]:
    """Each row's unit, from a number or from words like 'tis. Kč', and the currency in those words."""
    units = each(cells.stated(currency_field), lambda text: find_scale(text).unit, "float64")
    if "unit" not in cells:
        return units, cells.text("unit")
    numbers, wordy = parse_numbers(cells.raw("unit"), cells.conventions.decimal)
    words = cells.raw("unit").where(wordy)
    numbers = numbers.fillna(each(words, _unit_in_words, "float64"))
    cells.refuse(
        "unit", (wordy & numbers.isna()) | (numbers <= 0) | (numbers > LARGEST), "is not a multiplier such as 1 or 1000"
    )
    cells.refuse("unit", units.notna() & numbers.notna() & (units != numbers), "is not the unit beside the currency")
    return numbers.fillna(units), each(words, lambda text: find_scale(text).currency, "str")


def _unit_in_words(text: str) -> float | None:
    if squeezed(text) in _ONES:
        return 1
    scale, rest = split_scale(text)
    return None if squeezed(rest) or not any(scale) else scale.unit or 1


def _unit(cells: Cells, name: str, own: pd.Series | None) -> pd.Series | float:
    """The unit of a column's amounts. `own` has the units that rows state, if any does."""
    column, titles, given = cells.panel.columns[name], cells.panel.titles, cells.options.unit
    origin, scale = cells.panel.sheet.origin, column.heading.scale
    stated = {scale.unit: "its header"} if scale.unit else titles.units
    if len(stated) > 1:
        if given not in stated:
            raise UnreadableFile(
                f"{origin}: {' and '.join(stated.values())} state different units. "
                f"Remove one, or {remedy('unit', f'{max(stated):.0f}')}."
            )
        stated = {given: "what was given"}
    unit, source = next(iter(stated.items()), (given or 1, "what was given" if given else ""))
    silent = not (stated or given or scale.currency or titles.currencies) and own is None
    if silent and cells.conventions.multiple:
        raise UnreadableFile(
            f"{origin}: {cells.conventions.multiple} states a unit, but {column.source} has none. "
            f"To say what it is, {remedy('unit', '1000')}, or --unit 1."
        )
    if given and ((stated and given != unit) or (own is not None and (own.dropna() != given).any())):
        cells.remark(f"the file states its own unit, so the given unit of {given:,.0f} was not used there.")
    if own is not None:
        if stated:
            differs = own.notna() & (own != unit)
            cells.refuse(name, differs, f"has one unit in its row, and another in {source}. Keep one")
        cells.explain("unit", "each row's own")
        if own.notna().all():
            return own
        if not source and (own > 1).any():
            place = cells.panel.sheet.place(cells.panel.lines[own.isna().argmax()])
            cells.remark(f"rows without a unit, such as {place}, were read in whole units, unlike others.")
    subject = f"unit of {column.source}" if scale.unit else "unit"
    cells.explain(subject, f"{unit:,.10g}, from {source}" if source else "1, since none is stated")
    return unit if own is None else own.fillna(unit)


def _currencies(cells: Cells, names: list[str], own: pd.Series) -> pd.Series:
    panel = cells.panel
    headed = {code: panel.columns[name] for name in names if (code := panel.columns[name].heading.scale.currency)}
    if len(headed) > 1:
        first, second = list(headed.values())[:2]
        raise UnreadableFile(
            f"{panel.sheet.origin}: {first.source} and {second.source} are in different currencies. "
            f"Convert one, or {column_remedy(second.heading.title, 'ignore')}."
        )
    sources = ["each row's own"] if own.notna().any() else []
    for code, column in headed.items():
        cells.refuse(column.heading.field, _differs(own, code), f"is in {code} by its header, unlike its row")
        own = own.fillna(code)
        sources.append(f"{code}, from the headers")
    titled = panel.titles.currencies if len(panel.titles.currencies) == 1 else {}
    for name in names:
        if (signs := cells.currency_signs(name)) is not None:
            cells.refuse(name, _differs(own, signs), "is not in the currency of the rest of its row")
            own = own.fillna(signs)
            sources.append("the signs beside the amounts")
    given = {cells.options.currency: "what was given"} if cells.options.currency else {}
    for code, source in (titled or given).items():
        if own.isna().any():
            own = own.fillna(code)
            sources.append(f"{code}, from {source}")
    if given and _differs(own, cells.options.currency).any():
        cells.remark(f"the file states its own currency, so the given {cells.options.currency} was not used there.")
    cells.explain("currency", "; else ".join(dict.fromkeys(sources)) or "none is stated")
    return own.astype("str")


def _differs(own: pd.Series, other: pd.Series | str | None) -> pd.Series:
    """A dollar sign fits any dollar."""
    return own.notna() & pd.notna(other) & (own != other) & ~(own.isin(_DOLLARS) & np.asarray(other == "USD"))
