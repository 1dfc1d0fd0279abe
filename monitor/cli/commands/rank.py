"""The `rank` command, which compares companies with each other."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, Record, print_records, print_table
from monitor.cli.output.terminal import print_errors, print_remarks
from monitor.cli.read_flags import reads_files, sheet_of_files, with_quartiles
from monitor.cli.session import group, session, usage_errors

app = group("")


@app.command()
@reads_files
def rank(
    ctx: typer.Context,
    ids: Annotated[list[str] | None, typer.Argument(metavar="[ID...]", help="Companies' ids. [default: all]")] = None,
    models: Annotated[
        str | None,
        typer.Option(
            metavar="MODELS",
            help="Model ids with commas between. [default: the core indices that rate 90% of the companies]",
        ),
    ] = None,
    sector: Annotated[str | None, typer.Option(metavar="NAME", help="Only this NACE section, such as F.")] = None,
    tag: Annotated[str | None, typer.Option(metavar="TAG", help="Only watched companies with this tag.")] = None,
    year: Annotated[
        int | None, typer.Option(metavar="YEAR", help="Compare this year's periods, not each company's latest.")
    ] = None,
    file: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Rank a file's companies, storing nothing.")
    ] = None,
    style: FormatOption = Format.table,
) -> None:
    """Rank companies against each other.

    Each index divides 100 points among the companies.

    \b
    Examples:
      monitor rank --sector F
      monitor rank cz:00177041 cz:45274649 --models in05,taffler
      monitor rank --file bidders.csv
    """
    from monitor.application import peers
    from monitor.statements.companies import company_id

    if file and tag:
        raise typer.BadParameter("--tag chooses among watched companies, so it does not go with --file")
    company_ids = [company_id(typed) for typed in ids or ()]
    catalogue = session(ctx).catalogue
    indices = catalogue.models_by_ids(models) if models else []
    errors: list[str] = []
    with usage_errors("sector"):
        if file:
            sheet, remarks, errors = sheet_of_files(ctx, file, with_quartiles(ctx, catalogue, indices))
            print_remarks(remarks)
            print_errors(errors)
            if not sheet:
                raise typer.Exit(1)
            records, remarks = peers.rank_sheet(sheet, company_ids, indices, sector, year)
        else:
            records, remarks = peers.rank_watched(session(ctx).context, company_ids, indices, sector, year, tag)
    print_remarks(remarks)
    if records and style is Format.table:
        _print_ranking(records)
    else:
        print_records(records, style, ["rank", "company_id"], "No company fits that choice.")
    if errors:
        raise typer.Exit(1)


def _print_ranking(records: list[Record]) -> None:
    fields = [name for name in records[0] if any(record[name] is not None for record in records)]
    # In a large portfolio each company's share is small, so it needs more decimal places.
    places = max(2, len(str(len(records))))

    def cell(name: str, value: object) -> object:
        return f"{value:.{places}f}" if name.endswith("points") and value is not None else value

    rows = [[cell(name, record[name]) for name in fields] for record in records]
    shares = [index for index, name in enumerate(fields) if name.endswith("points")]
    print_table([name.removesuffix("_points") for name in fields], rows, shares)
