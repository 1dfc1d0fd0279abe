"""Finds each company's zone "before": the last one assessed or, at a first assessment, that of an earlier period."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monitor.alerting.portfolio import Portfolio
from monitor.scoring.model import Model
from monitor.scoring.zones import UNKNOWN, Zones, worsened, zone_codes
from monitor.statements.columns import Floats, Mask, Rows


@dataclass(frozen=True)
class Before:
    zone: Zones
    value: Floats
    period_end: np.ndarray
    rows: Rows  # the score sheet's row where it comes from the company's history, and otherwise -1


@dataclass(frozen=True)
class Indices:
    """Holds the zones of the indices besides the headline, with a row per company and a column per index."""

    zones: Zones
    before: Zones
    can_move: Mask

    @cached_property
    def crossed(self) -> Mask:
        return worsened(self.before, self.zones) & self.can_move

    def as_text(self) -> list[str]:
        """Returns each company's `index_zones` for its standing, with one digit per index."""
        # Without new figures an index keeps its last zone, so that its crossing still alerts when they come.
        moves = (self.zones != UNKNOWN) & (self.can_move | (self.before == UNKNOWN))
        text = (np.where(moves, self.zones, self.before) + ord("0")).astype(np.uint8).tobytes().decode()
        companies, width = self.zones.shape
        return [text[row * width : (row + 1) * width] for row in range(companies)]


@dataclass(frozen=True)
class Lookback:
    portfolio: Portfolio
    from_history: Mask  # true where "before" comes from earlier periods, and false where it comes from the standing
    counts_latest: bool  # the latest period is history too

    def headline(self, model: Model) -> Before:
        standing = self.portfolio.companies
        rows = self._rows(model)
        score = self.portfolio.sheet.score(model.id)
        periods = self.portfolio.sheet.statements["period_end"].to_numpy()
        return Before(
            self._choose(rows, score.zones, np.int8(UNKNOWN), zone_codes(standing["known_zone"])),
            self._choose(rows, score.values, np.float64("nan"), standing["known_value"].to_numpy()),
            self._choose(rows, periods, np.datetime64("NaT", "s"), standing["known_period"].to_numpy()),
            rows,
        )

    def indices(self, models: Sequence[Model], new_figures: Mask) -> Indices:
        sheet, latest = self.portfolio.sheet, self.portfolio.latest
        stored = self.portfolio.companies["index_zones"]
        shape = len(latest), len(models)
        digits = stored.where(~self.from_history & (stored != "")).fillna(str(UNKNOWN) * len(models))
        last_known = (np.frombuffer("".join(digits.tolist()).encode(), dtype=np.int8) - ord("0")).reshape(shape)
        zones, before = np.empty(shape, np.int8), np.empty(shape, np.int8)
        for i, model in enumerate(models):
            by_row = sheet.score(model.id).zones
            zones[:, i] = np.where(sheet.applies(model)[latest], by_row[latest], UNKNOWN)
            before[:, i] = self._choose(self._rows(model), by_row, np.int8(UNKNOWN), last_known[:, i])
        # An index of an analyst's answers moves with them, not with the figures.
        asks_questions = np.array([bool(model.questions) for model in models], dtype=bool)
        return Indices(zones, before, new_figures[:, None] | asks_questions)

    def _rows(self, model: Model) -> Rows:
        """Returns each company's latest row of history that the model rates, or -1 if none is rated or needed."""
        rated = self.portfolio.sheet.score(model.id).zones != UNKNOWN
        if not self.counts_latest:
            rated[self.portfolio.latest] = False
        return np.where(self.from_history, self.portfolio.last_rows(rated), -1)

    def _choose(self, rows: Rows, by_row: np.ndarray, unknown: np.generic, stored: np.ndarray) -> np.ndarray:
        """Takes each company's value from its row of history, or else from its standing."""
        return np.where(self.from_history, np.where(rows >= 0, by_row[rows], unknown), stored)
