"""The `overrides` commands: set a company's zone by hand."""

from enum import StrEnum
from typing import Annotated

import typer

from monitor.cli.options import ByOption, IdArgument, NoteOption, UntilOption
from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session, usage_errors
from monitor.text import one_line

app = group("overrides", "Set a company's zone by hand, in place of the headline's.")


class Zone(StrEnum):
    safe = "safe"
    grey = "grey"
    distress = "distress"


@app.command()
def add(
    ctx: typer.Context,
    company_id: IdArgument,
    zone: Annotated[Zone, typer.Option(help="The zone to give the company.")],
    until: UntilOption,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why the figures mislead. Reports show it.")],
    by: ByOption,
) -> None:
    """Override a company's zone until a date. New figures still raise their alerts.

    \b
    Example:
      monitor overrides add cz:00177041 --zone safe --until 2030-06-30 --reason "Parent's guarantee"
    """
    from monitor.application import overrides

    with usage_errors("reason"):
        overrides.add(session(ctx).context, company_id, zone.value, until, reason, by=by)
    typer.echo(one_line(f"{company_id} counts as {zone.value} until {until}."))


@app.command()
def end(ctx: typer.Context, company_id: IdArgument, by: ByOption, note: NoteOption = None) -> None:
    """End a company's override before its date.

    \b
    Example:
      monitor overrides end cz:00177041
    """
    from monitor.application import overrides

    overrides.end(session(ctx).context, company_id, by=by, note=note)
    typer.echo(one_line(f"The headline decides for {company_id} again."))


@app.command("list")
def list_overrides(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the overrides in force.

    \b
    Example:
      monitor overrides list
    """
    from monitor.application import watchlist

    columns = ["company_id", "name", "zone", "legal_status", "model_zone", "override_until", "override_reason"]
    overridden = watchlist.search(session(ctx).context, watchlist.CompanyFilter(only_overridden=True))
    records = [{name: company.get(name) for name in columns} for company in overridden]
    print_records(records, style, columns, "No overrides.")
