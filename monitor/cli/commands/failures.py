"""The `failures` commands: record which companies went bankrupt."""

from datetime import datetime
from typing import Annotated

import typer

from monitor.cli.options import ByOption, IdsArgument
from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session
from monitor.text import counted

app = group("failures", "Record bankruptcies, against which models and rules are tested.")


@app.command()
def add(
    ctx: typer.Context,
    ids: IdsArgument,
    by: ByOption,
    on: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="The day of failure. [default: today]")
    ] = None,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="What happened.")] = None,
) -> None:
    """Record that companies failed, or correct the day of a failure.

    \b
    Example:
      monitor failures add cz:12345678 --on 2025-03-14 --note "Debt written off"
    """
    from monitor.application import failures

    failures.add(session(ctx).context, ids, on.date() if on else None, by=by, note=note)
    typer.echo(f"Recorded {counted(len(set(ids)), 'failure')}.")


@app.command()
def remove(ctx: typer.Context, ids: IdsArgument, by: ByOption) -> None:
    """Remove companies' recorded failures, whoever reported them.

    \b
    Example:
      monitor failures remove cz:12345678
    """
    from monitor.application import failures

    failures.remove(session(ctx).context, ids, by=by)
    typer.echo(f"Took back {counted(len(set(ids)), 'failure')}.")


@app.command("list")
def list_failures(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the failures that users and registers have reported.

    \b
    Example:
      monitor failures list
    """
    from monitor.application import failures

    columns = ["company_id", "name", "failed_on", "source", "recorded_by", "note"]
    print_records(failures.search(session(ctx).context), style, columns, "No failure is recorded.")
