"""The record of which companies failed."""

from datetime import datetime
from typing import Annotated

import typer

from monitor.cli.options import IdsArgument
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session
from monitor.text import counted

app = group("failures", "The companies that failed, against which models and rules are tested.")


@app.command()
def add(
    ctx: typer.Context,
    ids: IdsArgument,
    on: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="The day. [default: today]")
    ] = None,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="What happened.")] = None,
) -> None:
    """Record that companies failed, or correct the day.

    \b
    Example:
      monitor failures add cz:12345678 --on 2025-03-14 --note "Debt written off"
    """
    from monitor.application.failures import record

    record(session(ctx).context, ids, on.date() if on else None, note)
    typer.echo(f"Recorded {counted(len(set(ids)), 'failure')}.")


@app.command()
def remove(ctx: typer.Context, ids: IdsArgument) -> None:
    """Take back companies' failures, whoever reported them.

    \b
    Example:
      monitor failures remove cz:12345678
    """
    from monitor.application.failures import take_back

    take_back(session(ctx).context, ids)
    typer.echo(f"Took back {counted(len(set(ids)), 'failure')}.")


@app.command("list")
def list_failures(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the failures that operators and registers have reported.

    \b
    Example:
      monitor failures list
    """
    from monitor.application.failures import recorded

    columns = ["company_id", "name", "failed_on", "source", "note"]
    emit(recorded(session(ctx).context), style, columns, "No failure is recorded.")
