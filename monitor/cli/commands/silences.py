"""Silences."""

from typing import Annotated

import typer

from monitor.cli.options import ByOption, CompanyOption, NoteOption, UntilOption
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.output.terminal import remark
from monitor.cli.session import group, session
from monitor.errors import nearest

app = group("silences", "Alerts that are recorded but not sent, for a time.")


@app.command()
def add(
    ctx: typer.Context,
    until: UntilOption,
    by: ByOption,
    company: CompanyOption = None,
    tag: Annotated[str | None, typer.Option("--tag", metavar="TAG", help="Only companies with this tag.")] = None,
    rule: Annotated[str | None, typer.Option("--rule", metavar="RULE", help="Only this rule.")] = None,
    note: NoteOption = None,
) -> None:
    """Silence the alerts that meet all the given conditions.

    They are still recorded, and insolvency still gets through.

    \b
    Examples:
      monitor silences add --company cz:00177041 --until 2030-06-30 --note "Restructuring agreed"
      monitor silences add --tag prepaid --rule statement-overdue --until 2030-12-31
    """
    from monitor.application.silences import silence
    from monitor.application.watchlist import tags_in_use

    if not (company or tag or rule):
        raise typer.BadParameter("give --company, --tag or --rule")
    context = session(ctx).context
    silence_id = silence(context, company, tag, rule, until, by, note)
    if tag and tag not in (tags := tags_in_use(context)):
        remark([f"no watched company has the tag '{tag}' yet. {nearest(tag, tags) if tags else ''}".strip()])
    typer.echo(f"Silence {silence_id} holds until {until}.")


@app.command()
def end(
    ctx: typer.Context,
    silence_id: Annotated[int, typer.Argument(metavar="ID", min=1, max=2**53, help="From 'silences list'.")],
    by: ByOption,
) -> None:
    """End a silence before its date.

    \b
    Example:
      monitor silences end 3
    """
    from monitor.application.silences import end_silence

    end_silence(session(ctx).context, silence_id, by)
    typer.echo(f"Silence {silence_id} has ended.")


@app.command("list")
def list_silences(
    ctx: typer.Context,
    every: Annotated[bool, typer.Option("--all", help="Those that have ended too.")] = False,
    style: FormatOption = Format.table,
) -> None:
    """List the silences in force.

    \b
    Example:
      monitor silences list --all
    """
    from monitor.store import silences

    context = session(ctx).context
    with context.store.read() as connection:
        records = silences.search(connection, None if every else context.today())
    columns = ["id", "company_id", "tag", "rule", "until", "by", "note"]
    emit(records, style, [*columns, "ended_at"] if every else columns, "No silences.")
