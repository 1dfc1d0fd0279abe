"""Builds the tables of an evaluation, for each horizon and sector that is asked for."""

from collections.abc import Callable, Sequence

import pandas as pd

from monitor.errors import InvalidInput, nearest
from monitor.lab import comparison
from monitor.lab.evaluation import Record, best_first, evaluate_model
from monitor.lab.history import History, Sample
from monitor.scoring.model import Model

_TABLES: dict[str, Callable[[History, Sequence[Model], Sample], list[Record]]] = {
    "models": lambda history, models, sample: best_first(evaluate_model(history, model, sample) for model in models),
    "ratios": lambda history, _, sample: best_first(comparison.ratio_tests(history, sample)),
    "correlations": comparison.correlations,
    "profile": lambda history, _, __: comparison.beaver_profile(history),
}


def evaluation_table(
    table: str, history: History, models: Sequence[Model], horizons: Sequence[int], *, by_sector: bool
) -> list[Record]:
    if table not in _TABLES:
        raise InvalidInput(f"there is no table '{table}'. {nearest(table, _TABLES)}", field="table")
    if not horizons:
        raise InvalidInput("no horizon is given. Give years from 1 to 5.", field="horizon")
    sectors = history.sector_names() if by_sector else [None]
    records = []
    # The profile spans all horizons by itself.
    horizons = [min(horizons)] if table == "profile" else sorted(horizons)
    for horizon in horizons:
        # The whole history must hold both outcomes; one sector need not.
        history.contrast(horizon)
        for sector in sectors:
            part = history.of_sector(sector)
            place = {"horizon": horizon} | ({"sector": sector} if by_sector else {})
            records += [place | record for record in _TABLES[table](part, models, part.sample(horizon))]
    return records


def as_frame(records: Sequence[Record]) -> pd.DataFrame:
    """Makes a frame of the records. A figure that is unknown throughout still becomes a column of numbers."""
    frame = pd.DataFrame(records)
    return frame.astype({name: "float64" for name in frame if frame[name].isna().all()})
