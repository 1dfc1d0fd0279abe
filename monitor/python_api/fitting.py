"""Implements `monitor.fit`."""

from collections.abc import Sequence
from os import PathLike
from typing import Literal

import pandas as pd

from monitor.lab import fitting
from monitor.lab.features import extra_columns
from monitor.lab.modeltext import as_yaml, model_fields, summary
from monitor.lab.recipe import Recipe
from monitor.lab.tables import as_frame
from monitor.python_api.fitted import FittedModel
from monitor.python_api.frames import history_of
from monitor.python_api.remarks import warn
from monitor.python_api.setup import Setup
from monitor.scoring.modelfiles import check_id


def fit(
    frame: pd.DataFrame,
    *,
    id: str = "fitted",
    method: Literal["scorecard", "logit", "lda"] = "scorecard",
    features: str | Sequence[str] | None = None,
    horizon: int | None = None,
    since: int | None = None,
    sector: str | None = None,
    intercept: bool = True,
    eliminate: float | None = None,
    trim: float | None = None,
    require: str | Sequence[str] | None = None,
    base_rate: float | None = None,
    budget: float | None = None,
    distress_budget: float | None = None,
    folds: int = 5,
    config: str | PathLike[str] | None = None,
) -> FittedModel:
    """Fits a model to the failures in `frame`, and cross-validates it by company, as `monitor models fit` does.

    `frame` is as for `evaluate`. `features` are ratios, expressions or the frame's own columns. `id` names the model
    in the results of `score` and `evaluate`. Shares are fractions: 0.1, not 10.
    """
    setup = Setup.of(config)
    catalogue = setup.catalogue
    check_id(id, catalogue)
    recipe = Recipe(
        method=method,
        features=_comma_separated(features),
        horizon=horizon,
        intercept=intercept,
        eliminate=eliminate,
        trim=trim,
        require=_comma_separated(require),
        base_rate=base_rate,
        budget=budget,
        distress_budget=distress_budget,
        folds=folds,
    )
    parsed = recipe.parsed(catalogue)
    history, remarks = history_of(frame, catalogue, setup.today, extra_columns(parsed, catalogue))
    remarks += [
        f"{feature.name} is worked out from the items. To use the frame's column of that name, rename it."
        for feature in parsed
        if feature.name in frame.columns and feature.name in catalogue.ratios
    ]
    result = fitting.fit(history.since(since).of_sector(sector), recipe)
    warn([*setup.remarks, *remarks, *result.remarks])
    return FittedModel(
        id,
        "\n".join(summary(result, sector)),
        as_frame(result.formula.coefficients),
        as_frame(result.validation).drop(columns="file", errors="ignore"),
        as_yaml(model_fields(result, catalogue, "a DataFrame", sector)),
    )


def _comma_separated(names: str | Sequence[str] | None) -> str | None:
    return names if names is None or isinstance(names, str) else ",".join(names)
