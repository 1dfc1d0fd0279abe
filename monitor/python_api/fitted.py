"""Implements `monitor.FittedModel`."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

import pandas as pd

from monitor.scoring.catalogue import built_in
from monitor.scoring.modelfiles import check_file_name, write_model


@dataclass(frozen=True, eq=False)
class FittedModel:
    """Holds the result of `monitor.fit`. Give it to `score` or `evaluate` among their `models`, or save it."""

    id: str
    summary: str  # the sample, the method's own tests, and the zones
    coefficients: pd.DataFrame = field(repr=False)  # a row per term
    validation: pd.DataFrame = field(repr=False)  # one row of figures cross-validated by company; none without folds
    _text: str = field(repr=False)

    def to_yaml(self) -> str:
        """Returns the text of the model's file."""
        return self._text

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the model's file. Whatever reads it takes the file's name as the model's id."""
        check_file_name(Path(path), built_in())
        write_model(Path(path), self._text)
