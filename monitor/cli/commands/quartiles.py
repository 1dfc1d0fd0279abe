"""The `quartiles` commands: keep the table of ratios' quartiles by sector."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.options import ByOption
from monitor.cli.output.listing import Format, FormatOption, Record, print_records
from monitor.cli.output.terminal import print_errors, print_remarks
from monitor.cli.read_flags import reads_files, sheet_of_files
from monitor.cli.session import group, session
from monitor.text import counted, joined

app = group("quartiles", "Store the sector quartiles by which Tamari's index grades a company.")


@app.command()
@reads_files
def fill(
    ctx: typer.Context,
    by: ByOption,
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Peers' statements. [default: the portfolio]")
    ] = None,
    ratio: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Add a ratio that your rules need.")] = None,
    year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Use this year's periods, not each company's latest.")
    ] = None,
) -> None:
    """Compute and store each sector's quartiles.

    A sector needs at least 20 companies.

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
        print_remarks(remarks)
        if errors:
            print_errors([*errors, "no quartiles were stored. Fix the files, so that no peer is left out unnoticed."])
            raise typer.Exit(1)
        origin = ", ".join(origin_of(Path(file.name)) for file in files)
    rows, remarks = fill_quartiles(context, sheet, origin, ratio or (), year, by=by)
    print_remarks(remarks)
    _print_stored(rows)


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
    _print_stored(rows)


def _print_stored(rows: list[Record]) -> None:
    sectors = sorted({row["sector"] for row in rows})
    typer.echo(f"Stored {counted(len(rows), 'row')} of quartiles, for {joined(sectors)}.")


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
    columns = [*COLUMNS, "peers", "origin", "stored_on"]
    print_records(rows, style, columns, "None is stored. See 'monitor quartiles fill --help'.")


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
