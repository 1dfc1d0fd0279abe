"""Draws the charts of an evaluation, each as an SVG image in a data URL."""

import base64
import io
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from monitor.lab.history import History, Sample
from monitor.lab.ranking import roc_curve
from monitor.scoring.model import Model, Ratio
from monitor.statements.columns import Floats, Mask

_FAILED, _SOUND = "#c2410c", "#1d6fa5"
_LINE_COLOURS = ["#1d6fa5", "#c2410c", "#2f855a", "#8b5cb8", "#b7791f", "#52525b"]
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "svg.hashsalt": "monitor",
    "text.parse_math": False,  # a model's name may hold dollar signs
}


@rc_context(_STYLE)
def roc_curves(history: History, sample: Sample, models: Sequence[Model], areas: Sequence[float]) -> str:
    figure = Figure((6, 5), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], color="#a1a1aa", linestyle=":")
    for model, area, colour in zip(models, areas, _LINE_COLOURS, strict=False):
        values, failed = _scores(history, sample, model)
        curve = roc_curve(-model.zones.direction * values, failed)
        axes.plot(*curve, color=colour, label=f"{_short_name(model)} ({area:.3f})")
    axes.set(xlabel="Sound statements flagged", ylabel="Failures flagged", xlim=(0, 1), ylim=(0, 1.01))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(PercentFormatter(1))
    axes.legend(loc="lower right")
    return _data_url(figure)


@rc_context(_STYLE)
def distributions(history: History, sample: Sample, models: Sequence[Model]) -> str:
    figure, panels = _panels(len(models))
    for model, axes in zip(models, panels, strict=True):
        values, failed = _scores(history, sample, model)
        limits = [model.zones.safe, model.zones.distress]
        tail = 0.15 if model.link == "identity" else 0.05
        ends = np.r_[limits, *(np.quantile(values[group], [tail, 1 - tail]) for group in (failed, ~failed))]
        low = ends.min()
        high = max(ends.max(), low + 1e-6)
        if model.link != "identity" and 0 < high < 0.9:
            # Small probabilities would all fall into the first bar.
            edges = np.geomspace(max(low, high / 1e4), high, 26)
            axes.set_xscale("log")
        else:
            edges = np.linspace(low, high, 26)
        for name, group, colour in (("sound", ~failed, _SOUND), ("failed", failed, _FAILED)):
            counts = np.histogram(values[group].clip(edges[0], edges[-1]), edges)[0]
            axes.stairs(counts / group.sum(), edges, fill=True, alpha=0.5, color=colour, label=name)
        for limit in limits:
            axes.axvline(limit, color="#3f3f46", linestyle="--", linewidth=0.8)
        if model.link != "identity":
            axes.xaxis.set_major_formatter(lambda value, _: f"{100 * value:g}%")
            axes.tick_params(which="minor", labelbottom=False)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.set_title(_short_name(model))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return _data_url(figure)


@rc_context(_STYLE)
def profile(records: Sequence[Mapping[str, Any]], ratios: Mapping[str, Ratio]) -> str:
    by_ratio = pd.DataFrame(records).groupby("ratio", sort=False)
    figure, panels = _panels(len(by_ratio))
    for (name, rows), axes in zip(by_ratio, panels, strict=True):
        for outcome, colour in (("sound", _SOUND), ("failed", _FAILED)):
            axes.plot(rows["years_before"], rows[f"{outcome}_median"], marker="o", color=colour, label=outcome)
        axes.set(xlim=(5.3, 0.7), xticks=range(1, 6), xlabel="Years before failure")
        axes.set_title(textwrap.fill(ratios[name].label.capitalize(), 36))
        if ratios[name].format == "percent":
            axes.yaxis.set_major_formatter(PercentFormatter(1))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper right", ncols=2)
    return _data_url(figure)


def _scores(history: History, sample: Sample, model: Model) -> tuple[Floats, Mask]:
    values = history.sheet.score(model.id).values[sample.rows]
    return values[~np.isnan(values)], sample.failed[~np.isnan(values)]


def _short_name(model: Model) -> str:
    return textwrap.shorten(model.name, 40, placeholder="…")


def _panels(count: int) -> tuple[Figure, list[Any]]:
    rows = (count + 2) // 3
    figure = Figure((10, 0.3 + 2.6 * rows), layout="constrained")
    return figure, [figure.add_subplot(rows, 3, place + 1) for place in range(count)]


def _data_url(figure: Figure) -> str:
    image = io.BytesIO()
    # A letter that the font lacks is drawn as a box; the tables have the name in full.
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        figure.savefig(image, format="svg", metadata={"Date": None, "Creator": None})
    return f"data:image/svg+xml;base64,{base64.b64encode(image.getvalue()).decode()}"
