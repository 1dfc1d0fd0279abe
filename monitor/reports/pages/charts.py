"""Draws charts as SVG. Each x is a percentage of the width, so a chart fits a phone and its text keeps its size."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup, escape

from monitor.scoring.model import Model

_PLOT_HEIGHT, _HEIGHT = 230, 254
_SHAPES = {
    "safe": '<circle r="5.5"/>',
    "grey": '<path d="M0-7 7 0 0 7-7 0z"/>',
    "distress": '<path d="M-7-5.5H7L0 7.5z"/>',
}
# The least room between two labels, in per cent of the width.
_ROOM, _ROOM_ON_A_PHONE = 6.8, 16


class Point(NamedTuple):
    day: int  # any count of days
    label: str
    value: float  # NaN where unknown
    text: str
    zone: str


def headline_chart(points: Sequence[Point], model: Model, bands: dict[str, str], title: str) -> Markup:
    """Draws scores over time on the zones, which `bands` names. At least one score must be known."""
    limits = model.zones
    scale = _scale(model)
    safe, distress = scale(limits.safe), scale(limits.distress)
    heights = [scale(point.value) for point in points if not math.isnan(point.value)]
    low, high = min(safe, distress, *heights), max(safe, distress, *heights)
    margin = (high - low or 1) * 0.24

    def y(scaled: float) -> float:
        return _PLOT_HEIGHT * (high + margin - scaled) / (high - low + 2 * margin)

    top, bottom = ("safe", "distress") if limits.direction > 0 else ("distress", "safe")
    upper, lower = sorted((y(safe), y(distress)))
    areas, names = [], []
    for zone, start, end in ((top, 0.0, upper), ("grey", upper, lower), (bottom, lower, _PLOT_HEIGHT)):
        if end > start:
            areas.append(f'<rect class="{zone}" y="{start:.1f}" width="100%" height="{end - start:.1f}"/>')
            middle = (start + end) / 2 / _HEIGHT
            names.append(f'<span class="{zone}" style="top:{middle:.1%}">{escape(bands[zone])}</span>')
    areas += [f'<line class="limit" x2="100%" y1="{at:.1f}" y2="{at:.1f}"/>' for at in dict.fromkeys((upper, lower))]
    across = _x_positions([point.day for point in points], 8)
    places = [(x, None if math.isnan(p.value) else y(scale(p.value))) for x, p in zip(across, points, strict=True)]
    drawing = "".join([*areas, *_lines(places), *_marks(points, places)])
    return Markup(
        f'<div class="chart"><svg width="100%" height="{_HEIGHT}" role="img" aria-label="{escape(title)}">{drawing}'
        f'</svg><div class="bands">{"".join(names)}</div></div>'
    )


def sparkline(days: Sequence[int], values: Sequence[float]) -> Markup:
    numbers = [value for value in values if not math.isnan(value)]
    low, high = min(numbers, default=0), max(numbers, default=0)
    # Equal ratios of different amounts can differ by a rounding error, which must not look like a trend.
    flat = math.isclose(low, high)
    heights = [32 if flat else 56 - 48 * (value - low) / (high - low) for value in values]
    places = [(x, None if math.isnan(v) else y) for x, y, v in zip(_x_positions(days, 4), heights, values, strict=True)]
    dots = [f'<circle cx="{x:.0f}%" cy="{y:.0f}" r="3"/>' for x, y in places if y is not None]
    return Markup(f'<svg width="100%" height="64" aria-hidden="true">{"".join([*_lines(places), *dots])}</svg>')


def _scale(model: Model) -> Callable[[float], float]:
    """Returns a function from score to height, which keeps the limits well apart however far off a score lies."""

    def linear(value: float) -> float:
        # A probability is drawn by its log-odds, where 1% to 2% is as long a step as 10% to 18%.
        return value if model.link == "identity" else -math.log(1 / min(max(value, 1e-6), 1 - 1e-6) - 1)

    safe, distress = linear(model.zones.safe), linear(model.zones.distress)
    unit = 2 * abs(safe - distress) or max(abs(safe), 3 if model.link != "identity" else 1)
    return lambda value: math.asinh(math.asinh((linear(value) - (safe + distress) / 2) / unit))


def _x_positions(days: Sequence[int], margin: int) -> list[float]:
    span = days[-1] - days[0]
    return [round(margin + (100 - 2 * margin) * (day - days[0]) / span, 1) if span else 50 for day in days]


def _lines(places: Sequence[tuple[float, float | None]]) -> list[str]:
    return [
        f'<line x1="{x1}%" y1="{y1:.0f}" x2="{x2}%" y2="{y2:.0f}"/>'
        for (x1, y1), (x2, y2) in pairwise(places)
        if y1 is not None and y2 is not None
    ]


def _marks(points: Sequence[Point], places: Sequence[tuple[float, float | None]]) -> list[str]:
    """Draws the points and their labels. Labels that would collide are left out, but never the latest one."""
    marks = []
    last = last_on_a_phone = math.inf  # the x of the nearest label to the right
    for i in reversed(range(len(points))):
        point, (x, y) = points[i], places[i]
        text, label = escape(point.text), escape(point.label)
        if y is not None:
            shape = f"<title>{label}: {text}</title>{_SHAPES[point.zone]}"
            marks.append(f'<svg class="{point.zone}" x="{x}%" y="{y:.0f}">{shape}</svg>')
        if last - x < _ROOM:
            continue
        last, style = x, ' class="wide"'
        if last_on_a_phone - x >= _ROOM_ON_A_PHONE:
            last_on_a_phone, style = x, ""
        beside = [other for _, other in places[max(i - 1, 0) : i + 2] if other is not None]
        level = _PLOT_HEIGHT / 2
        if y is not None:
            # The value goes on the side that the line leaves free.
            level = y + 22 if y - 5 > sum(beside) / len(beside) else y - 12
        value = f'<text class="value" x="{x}%" y="{level:.0f}">{text}</text>'
        marks.append(f'<g{style}>{value}<text x="{x}%" y="{_HEIGHT - 6}">{label}</text></g>')
    return marks
