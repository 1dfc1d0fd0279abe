"""Quartiles of ratios by sector: the yardstick of models that grade a company against its peers."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from monitor.statements.columns import Column, Note, Rows

if TYPE_CHECKING:
    from monitor.scoring.score_sheet import ScoreSheet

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


def peer_column(sheet: "ScoreSheet", ratio: str, which: str) -> Column:
    """One quartile for each row's sector, with that of all sectors standing in."""
    table = sheet.catalogue.quartiles.get(ratio, {})
    values = np.full(sheet.size, np.nan)
    for sector, row in table.items():
        if sector != ALL_SECTORS:
            values[sheet.sectors == sector] = getattr(row, which)
    lacking = np.isnan(values)
    if ALL_SECTORS not in table:
        return Column(values).unknown_where(lacking, Note("no_quartiles"))
    values[lacking] = getattr(table[ALL_SECTORS], which)
    return Column(values).with_caveat(lacking, Note("all_sectors"))


def measure(sheet: "ScoreSheet", peers: Rows, ratios: Iterable[str]) -> list[dict[str, Any]]:
    """The quartiles among the rows `peers`, for each sector and ratio that enough of them give."""
    peers = peers[~sheet.financial[peers]]
    sectors = sheet.sectors[peers]
    groups = {str(sector): peers[sectors == sector] for sector in np.unique(sectors) if sector} | {ALL_SECTORS: peers}
    found = []
    for ratio in ratios:
        for sector, rows in groups.items():
            values = sheet.column(ratio).values[rows]
            if len(values := values[~np.isnan(values)]) >= FEWEST_PEERS:
                quartiles = dict(zip(PEER_FUNCTIONS, np.quantile(values, [0.25, 0.5, 0.75]).tolist(), strict=True))
                found.append({"sector": sector, "ratio": ratio, **quartiles, "peers": len(values)})
    return found
