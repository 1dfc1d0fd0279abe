"""Compares companies with each other: ranks them, and measures the quartiles of their ratios."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from monitor.errors import MonitorError
from monitor.scoring.model import Model
from monitor.scoring.quartiles import ALL_SECTORS, FEWEST_PEERS, PEER_FUNCTIONS
from monitor.scoring.score_sheet import ScoreSheet
from monitor.statements.columns import Floats, Rows
from monitor.statements.frame import plain_records
from monitor.text import joined

_COVERAGE = 0.9


def compared_rows(sheet: ScoreSheet, year: int | None = None) -> Rows:
    """Finds each company's latest row, or its latest row of `year`."""
    periods = sheet.statements[["company_id", "period_end"]].reset_index(drop=True)
    periods = periods[sheet.years == year] if year else periods
    periods = periods.sort_values("period_end", na_position="first", kind="stable")
    return np.sort(periods.drop_duplicates("company_id", keep="last").index.to_numpy())


def usual_indices(sheet: ScoreSheet, rows: Rows) -> list[Model]:
    """Picks the core indices that rate nine in ten of the companies that any of them rates."""
    core = [model for model in sheet.catalogue.models.values() if model.role == "core" and not model.vote]
    is_rated = np.array([sheet.score(model.id).column.known[rows] for model in core]).reshape(len(core), len(rows))
    needed = max(_COVERAGE * is_rated.any(axis=0).sum(), 1)
    indices = [model for model, rated in zip(core, is_rated, strict=True) if rated.sum() >= needed]
    if not indices:
        raise MonitorError(
            "no core index rates nine in ten of these companies.", hint="Name the indices with --models."
        )
    return indices


def rank(sheet: ScoreSheet, rows: Rows, models: Sequence[Model]) -> list[dict[str, Any]]:
    """Ranks the rows, best first. Each model shares 100 points among them.

    A company that lacks one of the scores gets no points, and comes last with the reason.
    """
    values = np.array([sheet.score(model.id).values[rows] for model in models])
    complete = ~np.isnan(values).any(axis=0)
    points = np.full(values.shape, np.nan)
    for index, model in enumerate(models):
        points[index, complete] = _shares(values[index, complete], model.zones.direction)
    total = points.sum(axis=0)
    lacking = [[model.id for model, gap in zip(models, gaps, strict=True) if gap] for gaps in np.isnan(values).T]
    table = sheet.statements[["company_id", "name", "period_end"]].iloc[rows].reset_index(drop=True)
    table.insert(0, "rank", pd.Series(total).round(12).rank(method="min", ascending=False))
    table["points"] = total
    for model, shares in zip(models, points, strict=True):
        table[f"{model.id}_points"] = shares
    table["reason"] = [f"not rated by {joined(ids)}" if ids else None for ids in lacking]
    return plain_records(table.sort_values(["rank", "company_id"]))


def _shares(values: Floats, direction: int) -> Floats:
    """Shares 100 points in proportion to the scores or, where that has no meaning, to their ranks from the worst."""
    if direction < 0 or (values <= 0).any():
        values = pd.Series(direction * values).rank().to_numpy()
    return 100 * values / (values.sum() or 1)


def measure_quartiles(sheet: ScoreSheet, peers: Rows, ratios: Iterable[str]) -> list[dict[str, Any]]:
    """Computes the quartiles among the rows `peers`, for each sector and ratio that has enough values."""
    peers = peers[~sheet.financial[peers]]
    sectors = sheet.sectors[peers]
    groups = {str(sector): peers[sectors == sector] for sector in np.unique(sectors) if sector} | {ALL_SECTORS: peers}
    records = []
    for ratio in ratios:
        for sector, rows in groups.items():
            values = sheet.column(ratio).values[rows]
            values = values[~np.isnan(values)]
            if len(values) >= FEWEST_PEERS:
                quartiles = dict(zip(PEER_FUNCTIONS, np.quantile(values, [0.25, 0.5, 0.75]).tolist(), strict=True))
                records.append({"sector": sector, "ratio": ratio, **quartiles, "peers": len(values)})
    return records
