"""Rows that sum up the others."""

import numpy as np
import pandas as pd

from monitor.files.text_columns import matching
from monitor.files.values.words import squeezed

_SURE = {"totals", "grandtotal", "subtotal", "celkem", "soucet", "celkovysoucet", "mezisoucet"} | {
    *("celkom", "sucet", "celkovysucet", "sumakoncowa", "ogolem", "lacznie")
}
# These are also names of companies.
_UNSURE = {"total", "sum", "suma", "spolu", "razem"}
_ROUGHLY = "(?i).{0,8}(?:tot|sum|celk|sou.et|s..?et|spolu|razem|og..em|..cznie).{0,12}"
_MOST_SUMMED = 200


def is_total(text: str) -> bool:
    return squeezed(text) in _SURE | _UNSURE


def totals(ids: pd.Series, beside: list[pd.Series], periods: pd.Series | None, amounts: list[pd.Series]) -> np.ndarray:
    """Which rows are totals. The word may stand in the id's cell or, where that is empty, in one `beside` it.

    `periods` is None for a table whose rows have none of their own.
    """
    found, blank, last = np.zeros(len(ids), dtype=bool), ids.isna(), len(ids) - 1
    words = {row: squeezed(text) for row, text in ids[matching(ids, _ROUGHLY)].items()}
    doubtful = []
    for row, word in words.items():
        undated = row == last if periods is None else pd.isna(periods[row])
        found[row] = word in _SURE or (word in _UNSURE and undated)
        doubtful += [row] * (word in _UNSURE and not undated)
    for cells in beside if blank.any() else ():
        found[[row for row, text in cells[blank].items() if is_total(text)]] = True
    if last > 0 and blank[last]:
        doubtful.append(last)
    for row in doubtful[:_MOST_SUMMED]:
        above = ~found & (ids.index < row)
        groups = [above, above & (ids.index > np.flatnonzero(found[:row]).max(initial=-1))]
        groups += [] if periods is None else [above & (periods == periods[row]).to_numpy()]
        found[row] |= any(_adds_up(amounts, group, row) for group in groups)
    return found


def _adds_up(amounts: list[pd.Series], others: np.ndarray, row: int) -> bool:
    given = [column for column in amounts if pd.notna(column[row])]
    with np.errstate(all="ignore"):
        sums = [np.isclose(column[others].sum(), column[row], rtol=1e-9, atol=0) for column in given]
    return others.sum() > 1 and bool(given) and all(sums)
