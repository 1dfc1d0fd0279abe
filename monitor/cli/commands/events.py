"""Events whose handling failed."""

from typing import Annotated

import typer

from monitor.cli.options import (
    ByOption,
    ids_or_all,
    report_retried,
)
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session

app = group("events", "Work that failed: see it, and try it again.")


@app.command("list")
def list_events(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the events that are failing or set aside.

    An event is set aside after five failed attempts. It is about one company, and holds up no other.

    \b
    Example:
      monitor events list
    """
    from monitor.application.operations import failed_events

    columns = ["id", "kind", "company_id", "state", "attempts", "due_at", "error"]
    emit(failed_events(session(ctx).context), style, columns, "No event has failed.")


@app.command()
def retry(
    ctx: typer.Context,
    by: ByOption,
    ids: Annotated[list[int] | None, typer.Argument(metavar="[ID...]", help="From 'events list'.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Every failing and set-aside event.")] = False,
) -> None:
    """Make failing and set-aside events due now.

    A running 'serve' handles them at once, else the next 'run' does.

    \b
    Examples:
      monitor events retry --all
      monitor events retry 12 13
    """
    from monitor.application.operations import retry_events

    ids = ids_or_all(ids, every)
    report_retried(retry_events(session(ctx).context, ids, by=by), ids, "event", "events")
