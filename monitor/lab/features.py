"""Defines the features that a model is fitted on: ratios, trends, any expression, or a file's own columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np
from pydantic import RootModel

from monitor.errors import MonitorError
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.expressions.syntax import ExpressionError, parse
from monitor.scoring.model import Term
from monitor.scoring.score_sheet import FACTS, ScoreSheet
from monitor.statements.columns import Column, Floats
from monitor.statements.items import LABELS
from monitor.yamlfile import YamlFile

ALTMAN_RATIOS = (
    "working_capital_to_assets,retained_earnings_to_assets,ebit_to_assets,equity_to_liabilities,sales_to_assets"
)
CORE_RATIOS = ("debt_ratio", "net_income_to_assets")
GUARD = 1e6  # the value that the `points` in features.yaml give a ratio whose denominator is 0

_DIRECTIONS = {"higher": 1, "lower": -1, "any": 0}


class _Entry(Term):
    ratio: str = ""
    better: Literal["higher", "lower", "any"] | None = None
    default: bool = True


@dataclass(frozen=True)
class Feature:
    name: str
    term: Term  # with no weight or curve yet
    direction: int  # 1 where higher is healthier, -1 where lower is, 0 where the data may decide


@cache
def _scorecard_entries() -> dict[str, _Entry]:
    return YamlFile.read(Path(__file__).with_name("features.yaml")).parse(RootModel[dict[str, _Entry]]).root


def default_features(*, curved: bool) -> str:
    return ",".join(name for name, entry in _scorecard_entries().items() if entry.default) if curved else ALTMAN_RATIOS


def split_list(listed: str) -> list[str]:
    """Splits a list at the commas that are outside brackets, and drops empty and repeated parts."""
    parts = [""]
    depth = 0
    for character in listed:
        depth += (character in "([") - (character in ")]")
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return list(dict.fromkeys(part.strip() for part in parts if part.strip()))


def parse_features(listed: str, catalogue: Catalogue, *, curved: bool) -> list[Feature]:
    """Reads the features from a list such as 'debt_ratio, growth(sales):higher, OWN'."""
    features = {}
    for part in split_list(listed):
        suffix = re.fullmatch(rf"(.+?)\s*:\s*({'|'.join(_DIRECTIONS)})", part, re.DOTALL)
        name = suffix[1] if suffix else part
        try:
            used = parse(name).names
        except ExpressionError as error:
            raise MonitorError(f"the feature '{name}': {error}") from None
        if {"failed", "failed_in"} & {word.lower() for word in used}:
            raise MonitorError(f"the feature '{name}' holds the label itself. Leave it out.")
        feature = _feature(name, catalogue, curved)
        features[name] = replace(feature, direction=_DIRECTIONS[suffix[2]]) if suffix else feature
    if not features:
        raise MonitorError("--features names nothing. List ratios or columns, with commas between.")
    return list(features.values())


def _feature(name: str, catalogue: Catalogue, curved: bool) -> Feature:
    entry = _scorecard_entries().get(name, _Entry())
    # A guard puts a value at the far end of a curve. A straight line has no end.
    points = entry.points if curved else None
    term = Term(ratio=entry.ratio or name, points=points, label=entry.label, format=entry.format)
    ratio = catalogue.ratios.get(term.ratio)
    return Feature(name, term, _DIRECTIONS[entry.better or (ratio.better if ratio else "any")])


def extra_columns(features: Sequence[Feature], catalogue: Catalogue) -> list[str]:
    """Lists the names in the features that are not built in, and so must be columns of the user's file."""
    built_in = {*LABELS, *catalogue.ratios, *catalogue.models, *catalogue.questions, *FACTS}
    names = dict.fromkeys(name for feature in features for name in parse(feature.term.ratio).names)
    return [name for name in names if name not in built_in]


def feature_values(sheet: ScoreSheet, features: Sequence[Feature]) -> Floats:
    """Computes a column for each feature. Banks and insurers get NaN, as no model rates them."""
    file_columns = [name for name in extra_columns(features, sheet.catalogue) if name in sheet.statements]
    scope = sheet.with_names({name: Column.of(sheet.statements[name]) for name in file_columns})
    columns = []
    for feature in features:
        try:
            columns.append(evaluate(feature.term.points or feature.term.ratio, scope).values)
        except ExpressionError as error:
            raise MonitorError(f"the feature '{feature.name}': {error} A file's own column can be named too.") from None
    return np.where(sheet.financial[:, None], np.nan, np.column_stack(columns))
