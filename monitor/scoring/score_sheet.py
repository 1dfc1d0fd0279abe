"""A set of statements with everything that can be computed from them, each column at most once."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from monitor.errors import nearest
from monitor.scoring import regression, scores, trends
from monitor.scoring.answers import Answers, read_answers
from monitor.scoring.expressions.evaluate import Function, evaluate
from monitor.scoring.expressions.functions import FUNCTIONS
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.scoring.model import Model
from monitor.statements import companies
from monitor.statements.checks import doubts
from monitor.statements.columns import Column, Floats, Mask, Note, Rows, calculate
from monitor.statements.figures import figures
from monitor.statements.periods import previous_rows

if TYPE_CHECKING:
    from monitor.scoring.catalogue import Catalogue


class ScoreSheet:
    """Rows may come in any order. A row's results depend on its own company's rows alone."""

    def __init__(self, statements: pd.DataFrame, catalogue: "Catalogue") -> None:
        self.statements = statements
        self.catalogue = catalogue
        self.size = len(statements)
        self.functions: Mapping[str, Function] = dict(FUNCTIONS)
        self.previous = previous_rows(statements)
        self.aliases: dict[str, str] = {}  # other names for models
        self._columns = figures(statements)
        self._scores: dict[str, scores.Score] = {}
        self._parts: dict[str, scores.Parts] = {}
        self._in_progress: list[str] = []

    def column(self, name: str) -> Column:
        """An item, a ratio, a model's value or a fact, by its name in expressions."""
        if name not in self._columns:
            if name in self.catalogue.models or name in self.aliases:
                return self.score(name).column
            if name in self.catalogue.ratios:
                with self._computing(name):
                    self._columns[name] = evaluate(self.catalogue.ratios[name].formula, self)
            elif name in self.catalogue.inputs:
                given = Column.of(self.statements.get(name, np.full(self.size, np.nan)))
                self._columns[name] = given.unknown_where(~given.known, Note("missing", name))
            elif name in FACTS:
                self._columns[name] = FACTS[name](self)
            else:
                names = [*self._columns, *self.catalogue.models, *self.catalogue.ratios, *self.catalogue.inputs, *FACTS]
                names += self.aliases
                raise ExpressionError(f"unknown name '{name}'. {nearest(name, set(names))}")
        return self._columns[name]

    def score(self, model_id: str) -> scores.Score:
        model_id = self.aliases.get(model_id, model_id)
        if model_id not in self._scores:
            with self._computing(model_id):
                self._scores[model_id] = scores.score(self, self.catalogue.model(model_id))
        return self._scores[model_id]

    def parts(self, model: Model, *, keep: bool = True) -> scores.Parts:
        """Scoring keeps none by itself: the parts of all models take ten times the memory of their scores."""
        found = self._parts.get(model.id) or scores.parts(self, model)
        if keep:
            self._parts[model.id] = found
        return found

    def extend(self, columns: Mapping[str, Column], functions: Mapping[str, Function] | None = None) -> None:
        """Gives expressions more names, such as the watchlist's fields."""
        self._columns.update(columns)
        self.functions = {**self.functions, **(functions or {})}

    def with_names(self, columns: Mapping[str, Column]) -> "ScoreSheet":
        """A view with more names, which this sheet does not get."""
        view = copy.copy(self)
        view._columns = {**self._columns, **columns}
        return view

    def direction(self, name: str) -> int:
        """-1 for a ratio or a model on which lower is healthier, and 1 for anything else."""
        if model := self.catalogue.models.get(self.aliases.get(name, name)):
            return model.zones.direction
        return self.catalogue.ratios[name].direction if name in self.catalogue.ratios else 1

    def assume_unknown(self, model_ids: Iterable[str]) -> None:
        """Takes these models as unknown in every row, without computing them."""
        for model in map(self.catalogue.model, model_ids):
            column = Column(np.full(self.size, np.nan))
            self._scores[model.id] = scores.Score(model, column, model.zones.zones(column.values))

    def applies(self, model: Model) -> Mask:
        """Where a model is shown and alerted on: everywhere, unless it was made for one sector."""
        return np.ones(self.size, dtype=bool) if model.sector is None else self.sectors == model.sector

    @cached_property
    def doubts(self) -> dict[Note, Mask]:
        return doubts(self.statements, self.previous)

    @cached_property
    def window(self) -> regression.Window:
        return regression.window(self.statements)

    @cached_property
    def answers(self) -> Answers:
        return read_answers(self.statements, self.catalogue.questions)

    @cached_property
    def years(self) -> Floats:
        years: Floats = self.statements["period_end"].dt.year.to_numpy(dtype=np.float64, na_value=np.nan)
        return years

    @cached_property
    def sectors(self) -> np.ndarray:
        return self.from_nace(companies.sector)

    @cached_property
    def financial(self) -> Mask:
        financial: Mask = self.from_nace(companies.is_financial) | (self.statements["financial"] == 1).to_numpy()
        return financial

    @cached_property
    def blank(self) -> Mask:
        """Rows that only hold the place of a company with no statement."""
        flags: Mask = self.statements.get("blank", pd.Series(False, index=self.statements.index)).to_numpy(dtype=bool)
        return flags

    @cached_property
    def currency_changed(self) -> Mask:
        return self.other_currency(self.previous)

    def other_currency(self, rows: Rows) -> Mask:
        """Where the row that `rows` points to is known to be in another currency than the row itself."""
        codes = pd.factorize(self.statements["currency"])[0]
        differs: Mask = (rows >= 0) & (codes != codes[rows]) & (codes >= 0) & (codes[rows] >= 0)
        return differs

    @cached_property
    def _naces(self) -> tuple[Rows, list[str]]:
        codes, naces = pd.factorize(self.statements["nace"])
        return codes, naces.tolist()

    def from_nace(self, read: Callable[[str], object]) -> np.ndarray:
        codes, naces = self._naces
        return np.array([read(nace) for nace in [*naces, ""]])[codes]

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
