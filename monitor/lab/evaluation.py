"""Measures how well a model's scores and zones predicted the outcomes."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from monitor.lab.history import History, Sample
from monitor.lab.ranking import auc_with_interval
from monitor.scoring.model import Model
from monitor.scoring.zones import DISTRESS, GREY, SAFE, UNKNOWN, ZONES, Zones, worsened
from monitor.statements.columns import Floats, Mask

Record = dict[str, Any]


def evaluate_model(history: History, model: Model, sample: Sample) -> Record:
    score = history.sheet.score(model.id)
    figures = performance(history, sample, -model.zones.direction * score.values, score.zones)
    values = score.values[sample.rows]
    rated = ~np.isnan(values)
    expected = float(values[rated].mean()) if model.link != "identity" and rated.any() else None
    return {"model": model.id, **figures, "failure_rate": _share(sample.failed[rated]), "mean_probability": expected}


def performance(history: History, sample: Sample, risk: Floats, zones: Zones) -> Record:
    """Measures `risk` and `zones`, which cover every row of the history. Shares are of the rated statements."""
    rated = sample.where(zones[sample.rows] != UNKNOWN)
    auc, low, high = auc_with_interval(risk[rated.rows], rated.failed, rated.companies)
    failed, sound = zones[rated.rows[rated.failed]], zones[rated.rows[~rated.failed]]
    earlier = history.sheet.previous[rated.rows[~rated.failed]]
    before = np.where(earlier >= 0, zones[earlier], UNKNOWN)
    return {
        "statements": len(sample),
        "failures": int(sample.failed.sum()),
        "coverage": _share(zones[sample.rows] != UNKNOWN),
        "auc": auc,
        "auc_low": low,
        "auc_high": high,
        "gini": None if auc is None else 2 * auc - 1,
        "missed": _share(failed == SAFE),
        "false_alarms": _share(sound == DISTRESS),
        "grey": _share(zones[rated.rows] == GREY),
        "failures_flagged": _share(failed != SAFE),
        "sound_flagged": _share(sound != SAFE),
        "sound_crossing": _share(worsened(before, sound)[before != UNKNOWN]),
        **{
            f"{outcome}_{zone}": int((zones[sample.rows[group]] == code).sum())
            for outcome, group in (("failed", sample.failed), ("sound", ~sample.failed))
            for code, zone in enumerate(ZONES)
        },
    }


def best_first(records: Iterable[Record]) -> list[Record]:
    return sorted(records, key=lambda record: 1 if record["auc"] is None else -record["auc"])


def _share(holds: Mask) -> float | None:
    return float(holds.mean()) if len(holds) else None
