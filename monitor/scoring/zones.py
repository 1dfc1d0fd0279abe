"""Defines the zones, and the limits that put a score in one."""

from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import model_validator

from monitor.statements.columns import Column, Floats, Mask
from monitor.validation import Strict

ZONES = ("safe", "grey", "distress", "unknown")
SAFE, GREY, DISTRESS, UNKNOWN = range(4)
Zones = NDArray[np.int8]

# A score that is on a limit by arithmetic may miss it by a rounding error.
ON_LIMIT = 1e-11


class Limits(Strict):
    """Takes `distress_below` and `safe_above` or, where higher is worse, `safe_below` and `distress_above`."""

    distress_below: float | None = None
    safe_above: float | None = None
    safe_from: float | None = None  # in place of `safe_above`, where the limit itself is safe
    safe_below: float | None = None
    distress_above: float | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.safe_above is not None and self.safe_from is not None:
            raise ValueError("give safe_above or safe_from, not both")
        rising = (self.distress_below, self.safe_above, self.safe_from) != (None, None, None)
        falling = (self.safe_below, self.distress_above) != (None, None)
        if rising == falling or (self.distress_below is None and self.distress_above is None):
            raise ValueError(
                "give distress_below (and safe_above), or, where higher is worse, distress_above (and safe_below)"
            )
        if self.direction * self.safe < self.direction * self.distress:
            raise ValueError("the safe and distress zones overlap; swap the two limits")
        return self

    @property
    def direction(self) -> int:
        """Returns 1 if a higher score is healthier, and otherwise -1."""
        return 1 if self.distress_below is not None else -1

    @property
    def distress(self) -> float:
        return next(limit for limit in (self.distress_below, self.distress_above) if limit is not None)

    @property
    def safe(self) -> float:
        limits = self.safe_above, self.safe_from, self.safe_below, self.distress
        return next(limit for limit in limits if limit is not None)

    @property
    def safe_at_limit(self) -> bool:
        return self.safe == self.distress or self.safe_from is not None

    def zones(self, values: Floats) -> Zones:
        """Returns each value's zone. A value on a limit is grey, unless `safe_at_limit` makes it safe."""
        health = self.direction * values
        safe = health > self.direction * self.safe + (-ON_LIMIT if self.safe_at_limit else ON_LIMIT)
        distress = health < self.direction * self.distress - ON_LIMIT
        zones: Zones = GREY + distress.astype(np.int8) - (safe & ~distress)
        zones[np.isnan(values)] = UNKNOWN
        return zones

    def describe(self, style: str = "number") -> str:
        def shown(limit: float) -> str:
            return (f"{100 * limit:.4g}%" if style == "percent" else f"{limit:.4g}").replace("-", "−")

        worse, better = ("below", "above") if self.direction > 0 else ("above", "below")
        safe = f"{'from' if self.safe_at_limit else better} {shown(self.safe)}"
        return f"distress {worse} {shown(self.distress)}, safe {'otherwise' if self.safe == self.distress else safe}"


def worsened(before: Zones, now: Zones) -> Mask:
    return (now > before) & (now != UNKNOWN)


def zone_codes(names: pd.Series) -> Zones:
    return pd.Index(ZONES).get_indexer(names.fillna("unknown")).astype(np.int8)


def zone_names(zones: Zones) -> np.ndarray:
    return np.array(ZONES, dtype=object)[zones]


def zone_column(zones: Zones) -> Column:
    return Column(zones.astype(np.float64), labels=ZONES, closed=True)
