"""Finds the rows that are totals of other rows."""

import numpy as np
import pandas as pd

from monitor.files.text_columns import cells_matching
from monitor.files.values.words import squeezed

_TOTAL_WORDS = {"totals", "grandtotal", "subtotal", "celkem", "soucet", "celkovysoucet", "mezisoucet"}
_TOTAL_WORDS |= {"celkom", "sucet", "celkovysucet", "sumakoncowa", "ogolem", "lacznie"}
# These are also names of companies.
_AMBIGUOUS_WORDS = {"total", "sum", "suma", "spolu", "razem"}
_PREFILTER = "(?i).{0,8}(?:tot|sum|celk|sou.et|s..?et|spolu|razem|og..em|..cznie).{0,12}"
_MAX_CANDIDATES = 200


def is_total(text: str) -> bool:
    return squeezed(text) in _TOTAL_WORDS | _AMBIGUOUS_WORDS


def find_totals(
    ids: pd.Series, other_columns: list[pd.Series], periods: pd.Series | None, amounts: list[pd.Series]
) -> np.ndarray:
    """Returns a mask of the totals. `periods` is None for a table whose rows have no periods of their own.

    A total has a word such as 'Total' for its id or, if it has no id, in another column. An ambiguous word, or a last
    row without an id, counts if its amounts are the sums of the rows above.
    """
    totals = np.zeros(len(ids), dtype=bool)
    last = len(ids) - 1
    candidates = []
    for row, text in ids[cells_matching(ids, _PREFILTER)].items():
        word = squeezed(text)
        undated = row == last if periods is None else pd.isna(periods[row])
        totals[row] = word in _TOTAL_WORDS or (word in _AMBIGUOUS_WORDS and undated)
        if word in _AMBIGUOUS_WORDS and not undated:
            candidates.append(row)
    has_no_id = ids.isna()
    if has_no_id.any():
        for cells in other_columns:
            totals[[row for row, text in cells[has_no_id].items() if is_total(text)]] = True
    if last > 0 and has_no_id[last]:
        candidates.append(last)
    for row in candidates[:_MAX_CANDIDATES]:
        above = ~totals & (ids.index < row)
        groups = [above, above & (ids.index > np.flatnonzero(totals[:row]).max(initial=-1))]
        if periods is not None:
            groups.append(above & (periods == periods[row]).to_numpy())
        totals[row] |= any(_adds_up(amounts, group, row) for group in groups)
    return totals


def _adds_up(amounts: list[pd.Series], others: np.ndarray, row: int) -> bool:
    filled = [column for column in amounts if pd.notna(column[row])]
    with np.errstate(all="ignore"):
        sums = [np.isclose(column[others].sum(), column[row], rtol=1e-9, atol=0) for column in filled]
    return others.sum() > 1 and bool(filled) and all(sums)
