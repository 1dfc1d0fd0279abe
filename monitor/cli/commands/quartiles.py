"""The table of quartiles by sector."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.options import (
    ByOption,
)
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.output.terminal import complain, remark
from monitor.cli.read_flags import reads_files, sheet_of_files
from monitor.cli.session import group, session
from monitor.text import counted, joined

app = group("quartiles", "The peers' quartiles by which Tamari grades a company.")


@app.command()
@reads_files
def fill(
    ctx: typer.Context,
    by: ByOption,
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Peers' statements. [default: the portfolio]")
    ] = None,
    ratio: Annotated[list[str] | None, typer.Option(metavar="NAME", help="One more ratio, for your rules.")] = None,
    year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Take this year's periods, not each company's latest.")
    ] = None,
) -> None:
    """Work out and store each sector's quartiles.

    A sector needs 20 peers.

    \b
    Examples:
      monitor quartiles fill
      monitor quartiles fill peers.csv --year 2024
    """
    from monitor.application.peers import fill_quartiles
    from monitor.files.reading import origin_of

    context = session(ctx).context
    sheet, origin = None, "the portfolio"
    if files:
        sheet, remarks, errors = sheet_of_files(ctx, files, context.policy.catalogue)
        remark(remarks)
        if errors:
            complain([*errors, "no quartiles were stored. Mend the files, so that no peer is left out unnoticed."])
            raise typer.Exit(1)
        origin = ", ".join(origin_of(Path(file.name)) for file in files)
    rows, remarks = fill_quartiles(context, sheet, origin, ratio or (), year, by=by)
    remark(remarks)
    _stored([row["sector"] for row in rows])


@app.command("import")
def import_quartiles(
    ctx: typer.Context, file: Annotated[Path, typer.Argument(help="A table of quartiles.")], by: ByOption
) -> None:
    """Store quartiles from a file, such as published ones.

    Its columns are sector (a NACE section, or 'all'), ratio, lower_quartile, median and upper_quartile.

    \b
    Example:
      monitor quartiles import construction.csv
    """
    from monitor.application.peers import save_quartiles
    from monitor.files.quartiles import read_quartiles
    from monitor.files.reading import origin_of
    from monitor.files.statements import file_content

    rows = read_quartiles(origin_of(file), file_content(file), session(ctx).catalogue.ratios)
    save_quartiles(session(ctx).context, rows, origin_of(Path(file.name)), by=by)
    _stored([row["sector"] for row in rows])


def _stored(sectors: list[str]) -> None:
    typer.echo(f"Stored {counted(len(sectors), 'row')} of quartiles, for {joined(sorted(set(sectors)))}.")


@app.command("list")
def list_quartiles(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the stored quartiles.

    \b
    Example:
      monitor quartiles list --format csv > quartiles.csv
    """
    from monitor.application.peers import stored_quartiles
    from monitor.files.quartiles import COLUMNS
    from monitor.scoring.quartiles import PEER_FUNCTIONS

    rows = stored_quartiles(session(ctx).context)
    if style is Format.table:
        rows = [row | {name: f"{row[name]:.4g}" for name in PEER_FUNCTIONS} for row in rows]
    emit(
        rows, style, [*COLUMNS, "peers", "origin", "stored_on"], "None is stored. See 'monitor quartiles fill --help'."
    )


@app.command()
def clear(ctx: typer.Context, by: ByOption) -> None:
    """Remove all stored quartiles.

    \b
    Example:
      monitor quartiles clear
    """
    from monitor.application.peers import clear_quartiles

    clear_quartiles(session(ctx).context, by=by)
    typer.echo("No quartiles are stored now.")
