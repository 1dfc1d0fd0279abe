"""Holds the quartiles of ratios by sector, with which some models grade a company against its peers."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from monitor.statements.columns import Column, Note

ALL_SECTORS = "all"
FEWEST_PEERS = 20
# The functions that read the table, in the order of a row's fields.
PEER_FUNCTIONS = ("lower_quartile", "median", "upper_quartile")


class Quartiles(NamedTuple):
    lower_quartile: float
    median: float
    upper_quartile: float
    peers: int | None = None  # unknown where the row came from a file


# By ratio, then by NACE section or ALL_SECTORS.
QuartileTable = Mapping[str, Mapping[str, Quartiles]]


def peer_column(table: Mapping[str, Quartiles], sectors: np.ndarray, quartile: str) -> Column:
    """Returns one quartile of a ratio for each row's sector. Where `table` lacks it, that of all sectors is used."""
    values = np.full(len(sectors), np.nan)
    for sector, row in table.items():
        if sector != ALL_SECTORS:
            values[sectors == sector] = getattr(row, quartile)
    lacking = np.isnan(values)
    if ALL_SECTORS not in table:
        return Column(values).unknown_where(lacking, Note("no_quartiles"))
    values[lacking] = getattr(table[ALL_SECTORS], quartile)
    return Column(values).with_caveat(lacking, Note("all_sectors"))
