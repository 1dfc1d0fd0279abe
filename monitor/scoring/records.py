"""Scores as plain records and columns, for programs and for people."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from monitor.scoring import drivers
from monitor.scoring.model import Model
from monitor.scoring.score_sheet import ScoreSheet
from monitor.scoring.scores import bands
from monitor.scoring.zones import ZONES
from monitor.statements.columns import Mask, Note, Notes, Rows
from monitor.statements.frame import plain_records
from monitor.statements.items import ITEMS
from monitor.statements.notes import by_row, combinations, describe

_CHUNK = 20_000


class Scored:
    """One model's results. Rows share a few outcomes, each of which is worded once."""

    def __init__(self, sheet: ScoreSheet, model: Model, name: Callable[[str], str] = str) -> None:
        score = sheet.score(model.id)
        self.model, self.values, self.applies = model, score.values, sheet.applies(model)
        labels = bands(sheet, model)
        marks = {Note("zone", zone): score.zones == code for code, zone in enumerate(ZONES)}
        if model.bands:
            places, names = pd.factorize(labels)
            marks |= {Note("band", label): places == place for place, label in enumerate(names)}
        notes = {**score.column.gaps, **score.column.caveats, **marks, Note("applies"): self.applies}
        varying = {note: rows for note, rows in notes.items() if rows.any() and not rows.all()}
        first, self.codes = combinations(varying, sheet.size)
        self.outcomes = [
            {"value": None, "zone": ZONES[score.zones[row]], "band": labels[row], "applies": bool(self.applies[row])}
            | _remarks(_at(score.column.gaps, row), _at(score.column.caveats, row), name)
            for row in first
        ]

    def records(self, rows: Rows) -> list[dict[str, Any]]:
        return list(self.stream(rows))

    def stream(self, rows: Rows) -> Iterator[dict[str, Any]]:
        outcomes = self.outcomes
        return (
            {**outcomes[code], "value": value} if value == value else outcomes[code]
            for code, value in zip(self.codes[rows].tolist(), self.values[rows].tolist(), strict=True)
        )

    def unrated(self, rows: Mask) -> Counter[str]:
        """How many of `rows` are unknown, by reason."""
        reasons = Counter[str]()
        for outcome, count in zip(self.outcomes, np.bincount(self.codes[rows]).tolist(), strict=False):
            if outcome["zone"] == "unknown" and count:
                reasons[outcome["reason"] or "the result is too large to compute"] += count
        return reasons


def _at(notes: Notes, row: int) -> list[Note]:
    return sorted(note for note, rows in notes.items() if rows[row])


def _remarks(gaps: list[Note], caveats: list[Note], name: Callable[[str], str]) -> dict[str, Any]:
    kinds = {note.kind for note in caveats}
    return {
        "reason": "; ".join(describe(gaps, name)) or None,
        "estimated": bool(kinds - {"annualised"}),
        "thin": bool(kinds & {"left_out", "thin"}),
        "notes": describe(caveats, name),
    }


def warnings(sheet: ScoreSheet, name: Callable[[str], str] = str) -> list[list[str]]:
    """Each row's doubts about its figures."""
    return by_row(sheet.doubts, sheet.size, lambda notes: describe(notes, name))


def scored_records(sheet: ScoreSheet, scored: Sequence[Scored], *, all_sectors: bool) -> Iterator[Any]:
    """One record per row; the first model is the headline. Another sector's is left out, unless `all_sectors`."""
    headline, ids = scored[0].model, [found.model.id for found in scored]
    streaks, doubts = sheet.column("beaver_streak").values.astype(int).tolist(), warnings(sheet)
    for start in range(0, sheet.size, _CHUNK):
        rows = np.arange(start, min(start + _CHUNK, sheet.size))
        statements = sheet.statements.iloc[rows]
        columns = zip(
            rows.tolist(),
            drivers.moved_since_last_year(headline, sheet, rows),
            plain_records(statements[["company_id", "name", "period_end"]]),
            plain_records(statements[["currency", "months", *ITEMS]]),
            zip(*(found.stream(rows) for found in scored), strict=True),
            strict=True,
        )
        for row, moved, record, figures, scores in columns:
            shown = zip(ids, scores, strict=True)
            yield record | {
                "statement": figures,
                "headline": {"model": headline.id, **scores[0], "drivers": moved},
                "scores": dict(shown) if all_sectors else {i: s for i, s in shown if s["applies"] or i == headline.id},
                "beaver_streak": streaks[row],
                "warnings": doubts[row],
            }
