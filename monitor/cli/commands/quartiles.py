"""The table of quartiles by sector."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.output.terminal import complain, remark
from monitor.cli.read_flags import reads_files, sheet_of_files
from monitor.cli.session import group, session
from monitor.errors import MonitorError
from monitor.text import counted, joined

app = group("quartiles", "The peers' quartiles by which Tamari grades a company.")


@app.command()
@reads_files
def fill(
    ctx: typer.Context,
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
    from monitor.application.peers import save_quartiles, watched
    from monitor.scoring.quartiles import FEWEST_PEERS
    from monitor.scoring.ranking import compared_rows, measure

    context = session(ctx).context
    catalogue = context.policy.catalogue
    ratios = list(dict.fromkeys([*catalogue.peer_ratios, *map(catalogue.ratio_name, ratio or ())]))
    sheet, remarks, failures = sheet_of_files(ctx, files, catalogue) if files else (watched(context).sheet, [], [])
    remark(remarks)
    if failures or not sheet:
        complain([*failures, "no quartiles were stored. Mend the files, so that no peer is left out unnoticed."])
        raise typer.Exit(1)
    rows = measure(sheet, compared_rows(sheet, year), ratios)
    if not rows:
        raise MonitorError(
            f"no ratio is known for {FEWEST_PEERS} companies. Give more peers, or use 'monitor quartiles import'."
        )
    save_quartiles(context, rows, ", ".join(file.name for file in files) if files else "the portfolio")
    if lacking := [name for name in ratios if all(row["ratio"] != name for row in rows)]:
        remark(
            [f"fewer than {FEWEST_PEERS} companies give {joined(lacking)}. 'monitor quartiles import' can add them."]
        )
    _stored([row["sector"] for row in rows])


@app.command("import")
def import_quartiles(ctx: typer.Context, file: Annotated[Path, typer.Argument(help="A table of quartiles.")]) -> None:
    """Store quartiles from a file, such as published ones.

    Its columns are sector (a NACE section, or 'all'), ratio, lower_quartile, median and upper_quartile.

    \b
    Example:
      monitor quartiles import construction.csv
    """
    from monitor.application.peers import save_quartiles
    from monitor.files.quartiles import read_quartiles
    from monitor.files.statements import file_content

    rows = read_quartiles(str(file), file_content(file), session(ctx).catalogue.ratios)
    save_quartiles(session(ctx).context, rows, file.name)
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
    from monitor.files.quartiles import COLUMNS
    from monitor.scoring.quartiles import PEER_FUNCTIONS
    from monitor.store import quartiles

    with session(ctx).context.store.read() as connection:
        rows = quartiles.rows(connection)
    if style is Format.table:
        rows = [row | {name: f"{row[name]:.4g}" for name in PEER_FUNCTIONS} for row in rows]
    emit(
        rows, style, [*COLUMNS, "peers", "origin", "stored_on"], "None is stored. See 'monitor quartiles fill --help'."
    )


@app.command()
def clear(ctx: typer.Context) -> None:
    """Remove all stored quartiles.

    \b
    Example:
      monitor quartiles clear
    """
    from monitor.application.peers import save_quartiles

    save_quartiles(session(ctx).context, [], "", clear=True)
    typer.echo("No quartiles are stored now.")
