"""The `events` commands: list and retry events whose handling failed."""

from typing import Annotated

import typer

from monitor.cli.options import ByOption, ids_or_all, report_retried
from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session

app = group("events", "List and retry background work that failed.")


@app.command("list")
def list_events(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the events that are failing or set aside.

    An event is a stored piece of work, such as assessing a company. It is set aside after five failed attempts.
    Other companies do not wait for it.

    \b
    Example:
      monitor events list
    """
    from monitor.application.operations import failed_events

    columns = ["id", "kind", "company_id", "state", "attempts", "due_at", "error"]
    print_records(failed_events(session(ctx).context), style, columns, "No event has failed.")


@app.command()
def retry(
    ctx: typer.Context,
    by: ByOption,
    ids: Annotated[list[int] | None, typer.Argument(metavar="[ID...]", help="Ids from 'events list'.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Every failing and set-aside event.")] = False,
) -> None:
    """Retry failing and set-aside events.

    If 'serve' is running, it handles them at once. Otherwise the next 'run' handles them.

    \b
    Examples:
      monitor events retry --all
      monitor events retry 12 13
    """
    from monitor.application.operations import retry_events

    ids = ids_or_all(ids, every)
    report_retried(retry_events(session(ctx).context, ids, by=by), ids, "event", "events")
