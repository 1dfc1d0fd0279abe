"""Shared parts of the commands that work on labelled history: their options, their input and their tables."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from monitor.cli.output.listing import Format, Record, print_records, print_table
from monitor.cli.output.terminal import print_errors, print_remarks
from monitor.cli.read_flags import read_files, with_quartiles
from monitor.cli.session import session
from monitor.errors import MonitorError

if TYPE_CHECKING:
    from monitor.lab.history import History
    from monitor.scoring.catalogue import Catalogue

# Groups of columns for `print_figures`.
RANKING = {"coverage": ".0%", "auc": ".3f", "auc_low": ".3f", "auc_high": ".3f"}
ERRORS = {"missed": ".1%", "false_alarms": ".1%", "grey": ".1%"}
FLAGGING = {"failures_flagged": ".1%", "sound_flagged": ".1%", "sound_crossing": ".1%"}

LabelledFiles = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[FILE...]", help="Statements with a failed or failed_in column. [default: the database]"),
]
HorizonOption = Annotated[
    int | None, typer.Option(min=1, max=5, metavar="YEARS", help="Years from a statement to the failure. [default: 1]")
]
SinceOption = Annotated[int | None, typer.Option(metavar="YEAR", help="Use only statements from this year on.")]
SectorOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="Use only this NACE section, or this value of a `sector` column.")
]


def parse_share(typed: str) -> float:
    with suppress(ValueError):
        share = float(typed[:-1]) / 100 if typed.endswith("%") else float(typed)
        if 0 <= share < 1:
            return share
    raise typer.BadParameter("write a share below 1, such as 0.1 or 10%")


def _parse_positive_share(typed: str) -> float:
    if share := parse_share(typed):
        return share
    raise typer.BadParameter("write a share above 0, such as 0.1 or 10%")


def share_option(description: str) -> Any:
    return typer.Option(metavar="SHARE", parser=_parse_positive_share, help=description)


def lab_catalogue(ctx: typer.Context, files: Sequence[Path] | None, models: Sequence[Path] | None) -> "Catalogue":
    """Returns the catalogue with the model files added. With `files` of history, it needs no database."""
    from monitor.scoring.modelfiles import with_models

    if not files:
        return with_models(session(ctx).context.policy.catalogue, models or ())
    catalogue = with_models(session(ctx).catalogue, models or ())
    return with_quartiles(ctx, catalogue, list(catalogue.models.values()))


def labelled_history(
    ctx: typer.Context,
    files: Sequence[Path] | None,
    catalogue: "Catalogue",
    extra_columns: Collection[str] = (),
    *,
    labels_needed: bool = True,
) -> tuple["History", bool]:
    """Returns the history in the files or else the store, and whether bad rows were left out. It prints those."""
    from monitor.files.checks import keep_scorable, merge_readings
    from monitor.lab.history import LABEL_COLUMNS, from_columns
    from monitor.scoring.score_sheet import ScoreSheet

    if not files:
        from monitor.application.failures import stored_history

        return stored_history(session(ctx).context, catalogue), False
    readings, errors = read_files(ctx, files, keep=[*LABEL_COLUMNS, *catalogue.inputs, *extra_columns])
    errors += [
        f"{reading.origin}: no column says which companies failed. Add `failed` (0 or 1) or `failed_in` (a year)."
        for reading in readings
        if labels_needed and not {"failed", "failed_in"} & set(reading.rows)
    ]
    if errors:
        raise MonitorError("\n".join(errors))
    today = datetime.now(session(ctx).settings.timezone).date()
    readings = [keep_scorable(reading, today) for reading in readings]
    print_remarks([text for reading in readings for text in reading.remarks])
    problems = [str(problem) for reading in readings for problem in reading.problems]
    print_errors(problems)
    rows = merge_readings([replace(reading, rows=reading.rows.assign(origin=reading.origin)) for reading in readings])
    if rows.empty:
        raise MonitorError("no statement could be read. Give a file with rows below its header.")
    return from_columns(ScoreSheet(rows, catalogue), today), bool(problems)


def origin(files: Sequence[Path] | None) -> str:
    return ", ".join(path.name for path in files) if files else "the stored portfolio"


def save_model(ctx: typer.Context, path: Path, model_id: str, text: str) -> None:
    """Writes a model's file, and says how to put it in force."""
    from monitor.scoring.modelfiles import write_model

    write_model(path, text)
    settings = session(ctx).settings
    folder = settings.models_folder
    if path.resolve().parent != folder.resolve():
        advice = f"Try it with --model-file, or move it to {folder} to put it in force."
    elif model_id == settings.headline:
        advice = "It is in force, as the headline."
    else:
        advice = f'It is in force. To make it the headline, set headline = "{model_id}" in the settings.'
    typer.echo(f"Wrote {path}. {advice}", err=True)


def print_figures(records: Sequence[Record], style: Format, columns: Mapping[str, str]) -> None:
    """Prints records like `print_records`. `columns` maps each field that a table shows to its number format."""
    if style is not Format.table or not records:
        print_records(records, style, list(columns))
        return
    rows = [
        [None if record.get(name) is None else format(record[name], spec) for name, spec in columns.items()]
        for record in records
    ]
    numeric = [index for index, spec in enumerate(columns.values()) if spec]
    print_table([name.replace("_", " ") for name in columns], rows, numeric)
