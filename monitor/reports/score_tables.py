"""Lays out many rows' scores as a table, a DataFrame or CSV. It works column by column, to stay quick on millions."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, BinaryIO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from monitor.reports.language import ENGLISH
from monitor.scoring.model import Model
from monitor.scoring.records import ModelResults
from monitor.scoring.score_sheet import ScoreSheet
from monitor.scoring.zones import ZONES
from monitor.statements.columns import Mask, Rows
from monitor.statements.notes import combinations, describe
from monitor.text import counted, spreadsheet_text

_COMMONEST = 3


def shown_scores(sheet: ScoreSheet, models: Iterable[Model], *, all_sectors: bool) -> list[tuple[ModelResults, Mask]]:
    """Returns each model's results, and the rows that show them. The first model is the headline, shown in all rows."""
    scored = [ModelResults(sheet, model) for model in {model.id: model for model in models}.values()]
    return [(result, result.applies | (all_sectors or result is scored[0])) for result in scored]


def cell(score: dict[str, Any], style: str) -> str:
    """Formats a score with its marks, and with its zone as the last word."""
    if score["zone"] == "unknown":
        return "unknown"
    mark = "~" if score["estimated"] else ""
    return f"{'?' if score['thin'] else mark}{ENGLISH.number(score['value'], style)} {score['zone']}"


def legend(scores: Sequence[dict[str, Any]]) -> list[str]:
    """Explains the marks that the cells of these scores carry."""
    marks = {
        "~ estimated from stand-ins": any(score["estimated"] and not score["thin"] for score in scores),
        "? thin: rated without some of its terms": any(score["thin"] for score in scores),
    }
    return [text for text, used in marks.items() if used]


def cells(scored: ModelResults, shown: Mask) -> tuple[np.ndarray, list[str]]:
    """Returns each row's position among the distinct cells of a model's column, and those cells."""
    style = scored.model.format
    values = scored.values.clip(-1e300, 1e300)
    # Values are rounded to the places that a cell shows. A small probability has one more.
    rounded = np.where(values < 0.01, values.round(4), values.round(3)) if style == "percent" else values.round(2)
    value_and_outcome = (pd.factorize(rounded)[0] + 1) * len(scored.outcomes) + scored.codes
    codes = pd.factorize(np.where(shown, value_and_outcome, -1))[0]
    first = np.unique(codes, return_index=True)[1]
    texts = zip(scored.records(first), rounded[first].tolist(), shown[first].tolist(), strict=True)
    return codes, [cell(score | {"value": value}, style) if visible else "–" for score, value, visible in texts]


def score_frame(sheet: ScoreSheet, columns: Sequence[tuple[ModelResults, Mask]]) -> pd.DataFrame:
    """Builds the table of all scores. Zones, bands and notes are categorical, as rows share a few of each."""
    table = [(name, sheet.statements[name]) for name in ("company_id", "name", "period_end")]
    for scored, shown in columns:
        model, outcomes = scored.model, scored.outcomes
        codes = np.where(shown, scored.codes, -1)
        table.append((model.id, np.where(shown, scored.values, np.nan)))
        table.append((f"{model.id}_zone", _categorical([outcome["zone"] for outcome in outcomes], codes, ZONES)))
        if model.bands:
            labels = [band.label for band in model.bands]
            table.append((f"{model.id}_band", _categorical([outcome["band"] for outcome in outcomes], codes, labels)))
        notes = [outcome["reason"] or "; ".join(outcome["notes"]) for outcome in outcomes]
        table.append((f"{model.id}_note", _categorical(notes, codes)))
    table.append(("beaver_streak", sheet.column("beaver_streak").values.astype(int)))
    first, codes = combinations(sheet.doubts, sheet.size)
    doubts = [describe(sorted(note for note, rows in sheet.doubts.items() if rows[row]), str) for row in first]
    table.append(("warnings", _categorical(["; ".join(texts) for texts in doubts], codes)))
    # Columns are added by position, as a user's model may be called `name`.
    frame = pd.DataFrame({place: column for place, (_, column) in enumerate(table)}, copy=False)
    return frame.set_axis([name for name, _ in table], axis="columns")


def _categorical(texts: Sequence[str | None], codes: Rows, categories: Sequence[str] = ()) -> pd.Categorical:
    """Looks each row's code up in `texts`. The value is missing where the text is empty or the code is -1."""
    places = {text: place for place, text in enumerate(dict.fromkeys(filter(None, [*categories, *texts])))}
    recoded = np.array([*(places.get(text or "", -1) for text in texts), -1], dtype=np.int32).take(codes)
    return pd.Categorical.from_codes(recoded, pd.Index(list(places), dtype="str"), validate=False)


def write_csv(scores: pd.DataFrame, out: BinaryIO) -> None:
    out.write(f"{','.join(scores.columns)}\n".encode())
    table = pa.table([_csv_column(column) for _, column in scores.items()], list(scores.columns))
    pyarrow.csv.write_csv(table, out, pyarrow.csv.WriteOptions(include_header=False))
    out.flush()


def _csv_column(column: pd.Series) -> pa.Array:
    if column.dtype.kind in "if":
        return pa.array(column)
    codes, distinct = pd.factorize(column)
    texts = distinct.strftime("%Y-%m-%d") if column.dtype.kind == "M" else distinct
    harmless = pa.array([spreadsheet_text(text) for text in texts.tolist()], pa.string())
    return pa.DictionaryArray.from_arrays(pa.array(codes, mask=codes < 0), harmless)


def unrated_summary(columns: Sequence[tuple[ModelResults, Mask]]) -> Iterator[str]:
    """Yields a line for each model, saying how many rows it could not rate and why."""
    for scored, shown in columns:
        if reasons := scored.unrated(shown):
            commonest = reasons.most_common(_COMMONEST)
            why = [f"{reason} ({count:,})" for reason, count in commonest]
            if others := reasons.total() - sum(count for _, count in commonest):
                why.append(f"{counted(len(reasons) - _COMMONEST, 'other reason')} ({others:,})")
            yield f"{scored.model.id}: {reasons.total():,} of {shown.sum():,} not rated: {' | '.join(why)}"
    if complete := [scored.model.id for scored, shown in columns if shown.any() and not scored.unrated(shown)]:
        yield f"Every row rated: {', '.join(complete)}"
