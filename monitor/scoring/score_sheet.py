"""Computes the items, ratios, facts and scores of a set of statements on demand, each at most once."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Self

import numpy as np
import pandas as pd

from monitor.errors import nearest
from monitor.scoring import scores, trends
from monitor.scoring.base_sheet import BaseSheet, Score
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.expressions.evaluate import Function, evaluate
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.scoring.functions import FUNCTIONS
from monitor.scoring.model import Model
from monitor.statements import companies
from monitor.statements.columns import Column, Note, calculate
from monitor.statements.figures import figures


class ScoreSheet(BaseSheet):
    """Scores a statement frame. Rows may come in any order, and their results depend on their own company alone."""

    def __init__(self, statements: pd.DataFrame, catalogue: Catalogue) -> None:
        super().__init__(statements, catalogue, FUNCTIONS)
        self._columns = figures(statements)
        self._scores: dict[str, Score] = {}
        self._parts: dict[str, scores.Parts] = {}
        self._in_progress: list[str] = []

    def column(self, name: str) -> Column:
        """Returns an item, a ratio, a model's value or a fact, by its name in expressions."""
        if name not in self._columns:
            if name in self.catalogue.models or name in self.aliases:
                return self.score(name).column
            if name in self.catalogue.ratios:
                with self._computing(name):
                    self._columns[name] = evaluate(self.catalogue.ratios[name].formula, self)
            elif name in self.catalogue.inputs:
                values = Column.of(self.statements.get(name, np.full(self.size, np.nan)))
                self._columns[name] = values.unknown_where(~values.known, Note("missing", name))
            elif name in FACTS:
                self._columns[name] = FACTS[name](self)
            else:
                names = [*self._columns, *self.catalogue.models, *self.catalogue.ratios, *self.catalogue.inputs, *FACTS]
                names += self.aliases
                raise ExpressionError(f"unknown name '{name}'. {nearest(name, set(names))}")
        return self._columns[name]

    def score(self, model_id: str) -> Score:
        model_id = self.aliases.get(model_id, model_id)
        if model_id not in self._scores:
            with self._computing(model_id):
                self._scores[model_id] = scores.score(self, self.catalogue.model(model_id), self._parts.get(model_id))
        return self._scores[model_id]

    def parts(self, model: Model) -> scores.Parts:
        """Keeps the parts. Scoring alone does not: those of all models take ten times the memory of their scores."""
        if model.id not in self._parts:
            self._parts[model.id] = scores.parts(self, model)
        return self._parts[model.id]

    def extend(self, columns: Mapping[str, Column], functions: Mapping[str, Function] | None = None) -> None:
        """Gives expressions more names, such as the watchlist's fields."""
        self._columns.update(columns)
        self.functions = {**self.functions, **(functions or {})}

    def with_names(self, columns: Mapping[str, Column]) -> Self:
        """Returns a view of this sheet that has further names. The sheet itself does not get them."""
        view = copy.copy(self)
        view._columns = {**self._columns, **columns}
        return view

    def assume_unknown(self, model_ids: Iterable[str]) -> None:
        """Takes these models as unknown in every row, without computing them."""
        for model in map(self.catalogue.model, model_ids):
            column = Column(np.full(self.size, np.nan))
            self._scores[model.id] = Score(model, column, model.zones.zones(column.values))

    @contextmanager
    def _computing(self, name: str) -> Iterator[None]:
        if name in self._in_progress:
            raise ExpressionError(f"'{name}' depends on itself: {' → '.join([*self._in_progress, name])}.")
        if len(self._in_progress) > 8:
            raise ExpressionError(f"too many models build on one another: {' → '.join(self._in_progress)}.")
        self._in_progress.append(name)
        try:
            yield
        finally:
            self._in_progress.pop()


def _sector(sheet: ScoreSheet) -> Column:
    labels = ("", *companies.SECTIONS)
    return Column(np.searchsorted(labels, sheet.sectors).astype(np.float64), labels=labels, closed=True)


def _eur_rate(sheet: ScoreSheet) -> Column:
    euro = sheet.catalogue.macro.usd_rate(pd.Series("EUR", index=range(sheet.size)), sheet.years)
    return calculate(np.divide, sheet.column("usd_rate"), euro, money=True)


def _assumed_interest_rate(sheet: ScoreSheet) -> Column:
    rate = Column(np.full(sheet.size, sheet.catalogue.rates.interest))
    return rate.with_caveat(rate.known, Note("assumed_rate"))


# The names in expressions that are neither items, ratios nor models.
FACTS: dict[str, Callable[[ScoreSheet], Column]] = {
    "beaver_streak": trends.beaver_streak,
    "months": lambda sheet: Column.of(sheet.statements["months"].fillna(12)),
    "currency": lambda sheet: Column.of_text(sheet.statements["currency"]),
    "country": lambda sheet: Column.of_text(sheet.statements["country"]),
    "sector": _sector,
    "financial": lambda sheet: Column.of(sheet.financial),
    "usd_rate": lambda sheet: sheet.catalogue.macro.usd_rate(sheet.statements["currency"], sheet.years),
    "eur_rate": _eur_rate,
    "tax_rate": lambda sheet: Column(np.full(sheet.size, sheet.catalogue.rates.tax)),
    "cost_of_capital": lambda sheet: Column(np.full(sheet.size, sheet.catalogue.rates.cost_of_capital)),
    "assumed_interest_rate": _assumed_interest_rate,
    "us_price_index": lambda sheet: sheet.catalogue.macro.price_index(sheet.years),
}
