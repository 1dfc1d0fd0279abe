"""The `show` and `history` commands, which print a company's present state and its past."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.options import IdArgument, stored_id
from monitor.cli.output.listing import Format, FormatOption, print_records, print_table
from monitor.cli.output.score_table import ZONE_COLOURS
from monitor.cli.session import group, session
from monitor.text import one_line

if TYPE_CHECKING:
    from monitor.cli.output.company import Section

app = group("")


@app.command()
def show(
    ctx: typer.Context,
    company_id: IdArgument,
    explain: Annotated[
        str | None, typer.Option(metavar="MODEL", help="Explain this model's latest score instead.")
    ] = None,
    ratios: Annotated[bool, typer.Option("--ratios", help="Show all the ratios instead.")] = False,
    models: Annotated[
        str | None, typer.Option(metavar="MODELS", help="The indices to show, with commas between, or 'all'.")
    ] = None,
    trend: Annotated[list[str] | None, typer.Option(metavar="EXPRESSION", help="Add a ratio to the trends.")] = None,
    style: FormatOption = Format.table,
) -> None:
    """Show a company: its verdict, indices, trends and alerts.

    \b
    Examples:
      monitor show cz:00177041
      monitor show cz:00177041 --explain in05
      monitor show cz:00177041 --ratios
    """
    from monitor.application import companies
    from monitor.cli.output import company, explanation

    if explain and ratios:
        raise typer.BadParameter("give --explain or --ratios, not both")
    context = session(ctx).context
    record = dict(companies.record(context, company_id, models, trend or ()))
    heading = company.heading(record)
    if explain:
        record = companies.explanation(context, company_id, explain)
        parts = [*explanation.sections(record)]
    elif ratios:
        parts = [*company.ratio_sheet(record)]
    else:
        parts = [*company.verdict(record), *company.overview(record)]
    if style is Format.table:
        _print_sections([heading, *parts])
    else:
        print_records([record], style, [])


@app.command()
def history(
    ctx: typer.Context,
    company_id: Annotated[str | None, typer.Argument(metavar="[ID]", parser=stored_id, help="A company's id.")] = None,
    style: FormatOption = Format.table,
) -> None:
    """List everything that happened to a company, oldest first.

    The list shows its statements, notices, alerts and deliveries, and who changed what. No entry is ever removed.
    Without an id, it shows changes to the whole portfolio, such as the import of a watchlist.

    \b
    Examples:
      monitor history cz:00177041
      monitor history
    """
    from monitor.application import companies
    from monitor.application.history import of_portfolio

    context = session(ctx).context
    entries = companies.history(context, company_id) if company_id else of_portfolio(context)
    print_records(entries, style, ["at", "text", "by", "note"], "Nothing yet.")


def _print_sections(sections: Iterable["Section"]) -> None:
    for number, section in enumerate(sections):
        if number:
            typer.echo()
        if section.title:
            typer.secho(one_line(section.title), bold=True, fg=ZONE_COLOURS.get(section.zone))
        if section.table:
            header, *rows = section.table
            print_table(header, rows, right=range(1, len(header)))
        for line in section.lines:
            typer.echo(one_line(line))
