"""One company's page."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.options import IdArgument
from monitor.cli.output.listing import Format, FormatOption, emit, table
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
        str | None, typer.Option(metavar="MODEL", help="Take this model's latest score apart instead.")
    ] = None,
    ratios: Annotated[bool, typer.Option("--ratios", help="Show the ratio sheet instead.")] = False,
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
    from monitor.application import alerts, companies
    from monitor.application.peers import legal_statuses
    from monitor.cli.output import company, explanation
    from monitor.reports.company import company_record
    from monitor.scoring.explanation import explain as explain_score

    if explain and ratios:
        raise typer.BadParameter("give --explain or --ratios, not both")
    context = session(ctx).context
    portfolio, catalogue = companies.company(context, company_id), context.policy.catalogue
    page = company_record(portfolio, context.policy.headline, catalogue.named(models) if models else None, trend or ())
    page["legal_status"] = legal_statuses(context, [page["company_id"]]).get(page["company_id"])
    page["alerts"] = list(alerts.stored_alerts(context, company_id, only_open=True))
    if explain:
        record = {name: page[name] for name in ("company_id", "period_end", "legal_status")}
        record |= explain_score(portfolio.sheet, catalogue.model(explain), portfolio.latest[0])
        parts = [*explanation.sections(record)]
    else:
        record = page
        parts = [*company.ratio_sheet(page)] if ratios else [*company.verdict(page), *company.overview(page)]
    if style is Format.table:
        print_sections([company.heading(page), *parts])
    else:
        emit([record], style, [])


def print_sections(sections: Iterable["Section"]) -> None:
    for number, section in enumerate(sections):
        if number:
            typer.echo()
        if section.title:
            typer.secho(one_line(section.title), bold=True, fg=ZONE_COLOURS.get(section.zone))
        if section.table:
            table(section.table[0], section.table[1:], range(1, len(section.table[0])))
        for line in section.lines:
            typer.echo(one_line(line))


@app.command()
def history(ctx: typer.Context, company_id: IdArgument, style: FormatOption = Format.table) -> None:
    """List all that happened to a company, oldest first.

    Statements, register news, alerts, decisions and deliveries. Nothing is ever edited out.

    \b
    Example:
      monitor history cz:00177041
    """
    from monitor.application import companies

    emit(companies.history(session(ctx).context, company_id), style, ["at", "text", "by", "note"], "Nothing yet.")
