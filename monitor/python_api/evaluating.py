"""Implements `monitor.evaluate`."""

from collections.abc import Sequence
from os import PathLike
from typing import Literal

import pandas as pd

from monitor.lab.tables import as_frame, evaluation_table
from monitor.python_api.frames import history_of
from monitor.python_api.remarks import warn
from monitor.python_api.setup import ModelChoice, Setup


def evaluate(
    frame: pd.DataFrame,
    *,
    models: ModelChoice | Sequence[ModelChoice] = "all",
    horizon: int | Sequence[int] | None = None,
    since: int | None = None,
    sector: str | None = None,
    by_sector: bool = False,
    table: Literal["models", "ratios", "correlations", "profile"] = "models",
    config: str | PathLike[str] | None = None,
) -> pd.DataFrame:
    """Measures how well models predicted the failures in `frame`, best first, as `monitor models evaluate` does.

    `frame` is as for `score`, with a column `failed` (0 or 1) or `failed_in` (a year). `horizon` is in years, 1 to 5.
    """
    setup = Setup.of(config)
    catalogue, selected_models = setup.choose(models)
    history, remarks = history_of(frame, catalogue, setup.today)
    history = history.since(since).of_sector(sector)
    horizons = [history.first_horizon] if horizon is None else pd.Series(horizon).drop_duplicates().tolist()
    records = evaluation_table(table, history, selected_models, horizons, by_sector=by_sector)
    warn([*setup.remarks, *remarks, *history.remarks(min(horizons))])
    return as_frame(records)
