"""Holds and checks the options of a fit."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from monitor.errors import MonitorError
from monitor.lab.features import Feature, default_features, parse_features
from monitor.scoring.catalogue import Catalogue

_METHODS = ("scorecard", "logit", "lda")
_MOST_FOLDS = 20
# The options that only some methods take.
_METHODS_BY_OPTION = {
    "eliminate": ["logit"],
    "trim": ["logit", "lda"],
    "require": ["scorecard"],
    "file_weights": ["scorecard"],
    "base_rate": ["scorecard", "logit"],
}


class UnsuitableOption(MonitorError):
    def __init__(self, option: str, needs: str) -> None:
        super().__init__(option, needs)
        self.option, self.needs = option, needs
        self.message = str(self)

    def __str__(self) -> str:
        return f"{self.option}: it needs {self.needs}."


@dataclass(frozen=True)
class Recipe:
    """Holds the options. None leaves a choice to the method. `features` and `require` are comma-separated lists."""

    method: str = "scorecard"
    features: str | None = None
    horizon: int | None = None
    intercept: bool = True
    eliminate: float | None = None
    trim: float | None = None
    require: str | None = None
    file_weights: Mapping[str, float] | None = None  # with these, each file has a failure rate of its own
    trends_from: Collection[str] | None = None
    base_rate: float | None = None
    budget: float | None = None
    distress_budget: float | None = None
    folds: int = 5

    def __post_init__(self) -> None:
        if self.method not in _METHODS:
            raise UnsuitableOption("method", f"one of {', '.join(_METHODS)}")
        if self.folds == 1 or self.folds not in range(_MOST_FOLDS + 1):
            raise UnsuitableOption("folds", f"a number from 2 to {_MOST_FOLDS}, or 0")
        if not self.intercept and (self.method != "logit" or self.base_rate):
            raise UnsuitableOption("intercept", "the method logit and no base rate, to be left out")
        if self.trim is not None and not 0 <= self.trim < 0.5:
            raise UnsuitableOption("trim", "a share below half")
        for option in ("eliminate", "base_rate", "budget", "distress_budget"):
            share = getattr(self, option)
            if share is not None and not 0 < share < 1:
                raise UnsuitableOption(option, "a share between 0 and 1, such as 0.1")
        for option, methods in _METHODS_BY_OPTION.items():
            if getattr(self, option) and self.method not in methods:
                raise UnsuitableOption(option, f"the method {' or '.join(methods)}")

    @property
    def curved(self) -> bool:
        return self.method == "scorecard"

    @property
    def named(self) -> bool:
        """Is true if the user chose the features, in which case none may be dropped silently."""
        return self.features is not None

    def parsed(self, catalogue: Catalogue) -> list[Feature]:
        listed = default_features(curved=self.curved) if self.features is None else self.features
        return parse_features(listed, catalogue, curved=self.curved)
