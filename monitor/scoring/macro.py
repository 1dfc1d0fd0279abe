"""Holds what models assume about the economy: exchange rates and US prices by year, and rates of tax and interest."""

from collections.abc import Mapping
from typing import Annotated, Self

import numpy as np
import pandas as pd
from pydantic import Field, PositiveFloat

from monitor.statements.columns import Column, Floats, Note
from monitor.validation import Strict

Share = Annotated[float, Field(ge=0, lt=1)]
ByYear = dict[Annotated[int, Field(ge=1900, le=2200)], PositiveFloat]


class Rates(Strict):
    tax: Share = 0.21
    interest: Share = 0.05  # where a statement does not show what its debt costs
    cost_of_capital: Share = 0.10


class Macro(Strict):
    source: str = ""
    per_us_dollar: dict[str, ByYear] = {}
    us_price_index: ByYear = {}

    def extended(self, per_us_dollar: Mapping[str, ByYear], us_price_index: ByYear) -> Self:
        rates = {code: self.per_us_dollar.get(code, {}) | years for code, years in per_us_dollar.items()}
        return self.model_copy(
            update={"per_us_dollar": self.per_us_dollar | rates, "us_price_index": self.us_price_index | us_price_index}
        )

    def usd_rate(self, currencies: pd.Series, years: Floats) -> Column:
        """Returns the units of each row's currency per US dollar."""
        rates = np.full(len(years), np.nan)
        gaps = {}
        codes, names = pd.factorize(currencies.fillna(""))
        for code, currency in enumerate(names):
            rows = codes == code
            if currency == "USD":
                rates[rows] = 1
            elif self.per_us_dollar.get(currency):
                rates[rows] = _nearest_year(self.per_us_dollar[currency], years[rows])
            else:
                gaps[Note("no_exchange_rate", currency) if currency else Note("missing", "currency")] = rows
        return Column(rates, gaps, money=True)

    def price_index(self, years: Floats) -> Column:
        return Column(_nearest_year(self.us_price_index, years))


def _nearest_year(table: Mapping[int, float], years: Floats) -> Floats:
    """Looks up each year, or the nearest year that the table has. An unknown year takes the latest."""
    listed = np.array(sorted(table))
    values = np.array([table[year] for year in listed], dtype=np.float64)
    return values[np.searchsorted((listed[:-1] + listed[1:]) / 2, years)]
