"""Finds new limits for an existing model, and measures what they change."""

import numpy as np

from monitor.errors import MonitorError
from monitor.lab.evaluation import Record, performance
from monitor.lab.history import History
from monitor.lab.limits import as_limits, best_cutoff, best_grey_zone, within_budget
from monitor.scoring.model import Model
from monitor.scoring.scores import score
from monitor.scoring.zones import SAFE, Limits


def calibration(
    history: History,
    model: Model,
    horizon: int,
    method: str,
    cost_ratio: float = 1,
    budget: float | None = None,
    distress_budget: float | None = None,
) -> tuple[Limits, list[Record]]:
    """Returns the new limits, and a record of performance for the present limits and for the new ones."""
    risk = -model.zones.direction * history.sheet.score(model.id).values
    # A budget needs no outcomes, so it counts the newest statements too.
    rated = ~np.isnan(risk) & history.included
    if not rated.any():
        raise MonitorError(f"{model.id} rates none of these statements.", hint="'monitor score' shows what it lacks.")
    if budget:
        bounds = within_budget([risk[rated]], budget, distress_budget)
    else:
        sample = history.only(rated).contrast(horizon)
        search = best_cutoff if method == "cutoff" else best_grey_zone
        bounds = search(risk[sample.rows], sample.failed, cost_ratio)
    limits = as_limits(bounds, model.zones.direction)

    records = []
    for name, candidate in (("present", model.zones), ("new", limits)):
        zones = score(history.sheet, model.model_copy(update={"zones": candidate})).zones
        records.append(
            {"model": model.id, "limits": name, "zones": candidate.describe(model.format), **candidate.model_dump()}
            | {"flagged": float((zones[rated] != SAFE).mean())}
            | performance(history, history.sample(horizon), risk, zones)
        )
    return limits, records
