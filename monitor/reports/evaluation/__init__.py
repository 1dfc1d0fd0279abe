"""Builds the page that `models evaluate --report` writes: one file, with its charts inside."""

from collections.abc import Sequence
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from monitor.lab import comparison
from monitor.lab.evaluation import best_first, evaluate_model
from monitor.lab.history import History
from monitor.reports.evaluation import charts
from monitor.scoring.model import Model

_CHARTED = 6


def evaluation_page(
    history: History, models: Sequence[Model], horizons: list[int], origin: str, by_sector: bool
) -> str:
    """Returns the page's HTML. It has tables for every horizon, and charts and ratios for the first."""
    catalogue = history.sheet.catalogue
    sample = history.sample(horizons[0])
    sectors = history.sector_names() if by_sector else ()
    parts = {"": history} | {name: history.of_sector(name) for name in sectors}
    tables = [
        {"horizon": horizon, "sector": name, "records": _evaluate_models(part, models, horizon)}
        for horizon in horizons
        for name, part in parts.items()
    ]
    ranked = [record for record in _evaluate_models(history, models, horizons[0]) if record["auc"] is not None]
    # The user's own models are what the page is for, however they rank.
    ranked.sort(key=lambda record: record["model"] not in catalogue.files)
    shown = best_first(ranked[:_CHARTED])
    charted = [catalogue.model(record["model"]) for record in shown]
    profile = comparison.beaver_profile(history)

    environment = Environment(
        loader=PackageLoader(__name__, "."), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters["figure"] = _figure
    return environment.get_template("page.html").render(
        origin=origin,
        models=catalogue.models,
        labels={name: ratio.label for name, ratio in catalogue.ratios.items()},
        tables=[table for table in tables if table["records"]],
        charted=charted,
        roc=charts.roc_curves(history, sample, charted, [record["auc"] for record in shown]) if charted else None,
        distributions=charts.distributions(history, sample, charted) if charted else None,
        profile=charts.profile(profile, catalogue.ratios) if profile else None,
        ratios=best_first(comparison.ratio_tests(history, sample)),
        correlations=comparison.correlations(history, charted, sample),
    )


def _evaluate_models(history: History, models: Sequence[Model], horizon: int) -> list[dict[str, Any]]:
    sample = history.sample(horizon)
    records = best_first(evaluate_model(history, model, sample) for model in models)
    return [record for record in records if record["coverage"]]


def _figure(value: float | None, spec: str) -> str:
    return "–" if value is None else format(value, spec).replace("-", "−")
