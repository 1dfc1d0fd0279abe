"""Defines the part of a score sheet that models, trends and the functions of expressions work with.

`ScoreSheet` calls that code to compute a column, and the code asks the sheet for further columns. It does so through
`BaseSheet`, so that it need not import `ScoreSheet`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from monitor.scoring.answers import Answers, read_answers
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.expressions.evaluate import Function
from monitor.scoring.model import Model
from monitor.scoring.zones import Zones
from monitor.statements import companies
from monitor.statements.checks import doubts
from monitor.statements.columns import Column, Floats, Mask, Note, Rows
from monitor.statements.periods import Window, previous_rows, window


@dataclass(frozen=True)
class Score:
    model: Model
    column: Column  # has gaps just where it is unknown, and caveats just where it is known
    zones: Zones

    @property
    def values(self) -> Floats:
        return self.column.values


class BaseSheet(ABC):
    """Holds a statement frame, and what is known of each row before anything is scored."""

    def __init__(self, statements: pd.DataFrame, catalogue: Catalogue, functions: Mapping[str, Function]) -> None:
        self.statements = statements
        self.catalogue = catalogue
        self.functions = functions
        self.size = len(statements)
        self.previous = previous_rows(statements)
        self.aliases: dict[str, str] = {}  # other names for models

    @abstractmethod
    def column(self, name: str) -> Column: ...

    @abstractmethod
    def score(self, model_id: str) -> Score: ...

    @abstractmethod
    def with_names(self, columns: Mapping[str, Column]) -> Self: ...

    def direction(self, name: str) -> int:
        """Returns -1 for a ratio or a model on which lower is healthier, and 1 for anything else."""
        if model := self.catalogue.models.get(self.aliases.get(name, name)):
            return model.zones.direction
        return self.catalogue.ratios[name].direction if name in self.catalogue.ratios else 1

    def applies(self, model: Model) -> Mask:
        """Marks the rows for which a model is shown and alerted on: all, unless it was made for one sector."""
        return np.ones(self.size, dtype=bool) if model.sector is None else self.sectors == model.sector

    @cached_property
    def doubts(self) -> dict[Note, Mask]:
        return doubts(self.statements, self.previous)

    @cached_property
    def window(self) -> Window:
        return window(self.statements)

    @cached_property
    def answers(self) -> Answers:
        return read_answers(self.statements, self.catalogue.questions)

    @cached_property
    def years(self) -> Floats:
        return self.statements["period_end"].dt.year.to_numpy(dtype=np.float64, na_value=np.nan)

    @cached_property
    def sectors(self) -> np.ndarray:
        return self.from_nace(companies.sector)

    @cached_property
    def financial(self) -> Mask:
        return self.from_nace(companies.is_financial) | (self.statements["financial"] == 1).to_numpy()

    @cached_property
    def blank(self) -> Mask:
        """Marks the placeholder rows of companies that have no statement."""
        return self.statements.get("blank", pd.Series(False, index=self.statements.index)).to_numpy(dtype=bool)

    @cached_property
    def currency_changed(self) -> Mask:
        return self.other_currency(self.previous)

    def other_currency(self, rows: Rows) -> Mask:
        """Marks each row whose currency is known to differ from that of the row that `rows` points to."""
        codes = pd.factorize(self.statements["currency"])[0]
        return (rows >= 0) & (codes != codes[rows]) & (codes >= 0) & (codes[rows] >= 0)

    @cached_property
    def _naces(self) -> tuple[Rows, list[str]]:
        codes, naces = pd.factorize(self.statements["nace"])
        return codes, naces.tolist()

    def from_nace(self, read: Callable[[str], object]) -> np.ndarray:
        """Applies `read` to each row's NACE code, once for each distinct code."""
        codes, naces = self._naces
        return np.array([read(nace) for nace in [*naces, ""]])[codes]
