"""Defines the input of every fitting method (`Cases`) and its result (`Formula`)."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from scipy.special import expit

from monitor.lab.features import Feature
from monitor.scoring.model import Term
from monitor.statements.columns import Floats, Mask, Rows


@dataclass(frozen=True)
class Cases:
    """Holds the features and the outcome of each statement, one to a row."""

    features: list[Feature]
    values: Floats  # a column per feature
    failed: Mask
    companies: Rows
    groups: Rows  # samples with failure rates of their own, counted from 0
    group_weights: Floats  # how much the row's group counts

    def where(self, rows: Mask | Rows) -> "Cases":
        groups = np.unique(self.groups[rows], return_inverse=True)[1]
        return Cases(
            self.features, self.values[rows], self.failed[rows], self.companies[rows], groups, self.group_weights[rows]
        )

    def with_features(self, places: list[int]) -> "Cases":
        return replace(self, features=[self.features[place] for place in places], values=self.values[:, places])

    @property
    def group_masks(self) -> list[Mask]:
        return [self.groups == group for group in range(self.groups.max() + 1)]


@dataclass(frozen=True)
class Formula:
    intercept: float
    terms: dict[str, Term]  # by feature
    link: Literal["identity", "logit"]  # a probability of failure, or a score on which higher is healthier
    coefficients: list[dict[str, Any]]
    statistics: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def direction(self) -> int:
        return -1 if self.link == "logit" else 1

    def total(self, features: list[Feature], values: Floats) -> Floats:
        """Sums the terms in the same way as scoring does from the model's file."""
        columns = dict(zip((feature.name for feature in features), values.T, strict=True))
        required, optional, scale = np.zeros(len(values)), np.zeros(len(values)), np.ones(len(values))
        for name, term in self.terms.items():
            points = np.interp(columns[name], *np.transpose(term.curve)) if term.curve else columns[name]
            if term.optional:
                optional += np.nan_to_num(term.weight * points)
                scale += term.passes_on * np.isnan(points)
            else:
                required += term.weight * points
        return self.intercept + scale * required + optional

    def risk(self, features: list[Feature], values: Floats) -> Floats:
        total = self.total(features, values)
        return expit(total) if self.link == "logit" else -total
