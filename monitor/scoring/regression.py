"""A straight line through each row's last five years, fitted for all rows at once."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from monitor.statements.columns import Column, Floats, Mask, Note, Rows, merged, within

if TYPE_CHECKING:
    from monitor.scoring.score_sheet import ScoreSheet

YEARS = 5
_FEWEST = 3


@dataclass(frozen=True)
class Window:
    """Each row's own period and those of the four years before. A missing year leaves a gap, and ends nothing."""

    rows: Rows  # one line per step back; -1 where there is none
    years: Floats  # how long before the row's own period, as a negative number


@dataclass(frozen=True)
class Line:
    slope: Column  # per year
    level: Floats  # at the row's own period
    t: Floats
    points: Floats

    def p_value(self) -> Column:
        """Two-sided, for the hypothesis that the line is flat."""
        chance = both_tails(np.abs(self.t), self.points - 2)
        return replace(self.slope, values=np.where(self.slope.known, chance, np.nan), money=False)


def both_tails(t: Floats, freedom: Floats) -> Floats:
    """Of Student's distribution. In closed form for up to five points, as importing SciPy takes a sixth of `show`."""
    angle, root = np.arctan2(np.sqrt(3), t), np.hypot(np.sqrt(2), t)
    tails = 2 / np.pi * np.arctan2(1, t), 2 / root / (root + t), (2 * angle - np.sin(2 * angle)) / np.pi
    chance = np.select([freedom == degrees for degrees in (1, 2, 3)], tails, np.nan)
    if (more := freedom > 3).any():
        from scipy.special import stdtr

        chance[more] = 2 * stdtr(freedom[more], -t[more])
    return chance


def window(statements: pd.DataFrame) -> Window:
    days = (statements["period_end"].to_numpy() - np.datetime64(0, "D")) / np.timedelta64(1, "D")
    companies = pd.factorize(statements["company_id"])[0]
    order = np.lexsort((days, companies))
    before = np.full(len(order), -1, dtype=np.intp)
    same = companies[order[1:]] == companies[order[:-1]]
    before[order[1:][same]] = order[:-1][same]

    rows, years = [np.arange(len(order))], [np.zeros(len(order))]
    while True:
        earlier = np.where(rows[-1] >= 0, before[rows[-1]], -1)
        # In whole months, so that leap years and 52/53-week years count alike.
        age = np.rint((days[earlier] - days) / (365.25 / 12)) / 12
        inside = (earlier >= 0) & (age >= 1 - YEARS)
        if not inside.any():
            return Window(np.array(rows), np.array(years))
        rows.append(np.where(inside, earlier, -1))
        years.append(np.where(inside, age, 0))


def fit(sheet: "ScoreSheet", column: Column) -> Line:
    """Ordinary least squares. It needs the row's own value and two earlier ones."""
    rows = sheet.window.rows
    used: Mask = (rows >= 0) & column.known[rows] & column.known
    if column.money:
        used &= ~sheet.other_currency(rows)
    count = used.sum(axis=0).astype(np.float64)
    with np.errstate(all="ignore"):
        y = column.values[rows] - column.values
        # Equal ratios of different amounts can differ by a rounding error, which must not pass for a trend.
        y = np.where(used & (np.abs(y) > 1e-13 * np.abs(column.values)), y, 0)
        x = np.where(used, sheet.window.years, 0)
        mean_x, mean_y = x.sum(axis=0) / count, y.sum(axis=0) / count
        x, y = (x - mean_x) * used, (y - mean_y) * used
        spread = (x * x).sum(axis=0)
        slope = (x * y).sum(axis=0) / spread
        error = np.sqrt(((y - slope * x) ** 2).sum(axis=0) / (count - 2) / spread)
        t = np.where(slope == 0, 0, slope / error)
        level = column.values + mean_y - slope * mean_x
    caveats = merged(within(column.take(step).caveats, taken) for step, taken in zip(rows, used, strict=True))
    found = Column(slope, column.gaps, caveats, money=column.money)
    enough = (count >= _FEWEST) & (spread > 0)
    found = found.unknown_where(column.known & ~enough, Note("short_history", str(_FEWEST), str(YEARS)))
    found = found.unknown_where(enough & ~np.isfinite(error), Note("too_large"))
    return Line(found, level, t, count)
