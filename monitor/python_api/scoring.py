"""Implements `monitor.score`."""

from collections.abc import Sequence
from os import PathLike

import pandas as pd

from monitor.python_api.frames import statements_of
from monitor.python_api.remarks import warn
from monitor.python_api.setup import ModelChoice, Setup
from monitor.reports.score_tables import score_frame, shown_scores
from monitor.scoring.score_sheet import ScoreSheet


def score(
    frame: pd.DataFrame,
    *,
    models: ModelChoice | Sequence[ModelChoice] | None = None,
    config: str | PathLike[str] | None = None,
) -> pd.DataFrame:
    """Scores each row of `frame`. The result has its index, and the columns of `monitor score --format csv`.

    `frame` has the plain file's columns, and is never changed. `models` takes ids, "all", paths of model files and
    fitted models; by default it is the headline and every model but the variants. `config` names a settings file.
    """
    setup = Setup.of(config)
    if models is None:
        catalogue = setup.catalogue
        selected = [catalogue.model(setup.headline), *catalogue.in_roles("core", "other")]
    else:
        catalogue, selected = setup.choose(models)
    statements, remarks = statements_of(frame, setup.today, catalogue.inputs)
    warn(setup.remarks + remarks)
    sheet = ScoreSheet(statements, catalogue)
    return score_frame(sheet, shown_scores(sheet, selected, all_sectors=models is not None)).set_axis(frame.index)
