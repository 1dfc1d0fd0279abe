"""The `deliveries` commands: list messages and retry those that failed."""

from enum import StrEnum
from typing import Annotated

import typer

from monitor.cli.options import ByOption, DescendingOption, LimitOption, OffsetOption, ids_or_all, report_retried
from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session

app = group("deliveries", "List sent and unsent messages, and retry them.")


class State(StrEnum):
    pending = "pending"
    failed = "failed"
    dead = "dead"
    sent = "sent"
    cancelled = "cancelled"


@app.command("list")
def list_deliveries(
    ctx: typer.Context,
    state: Annotated[State | None, typer.Option(help="Only this state. Dead ones are no longer retried.")] = None,
    channel: Annotated[str | None, typer.Option(metavar="NAME", help="Only this channel.")] = None,
    descending: DescendingOption = False,
    limit: LimitOption = None,
    offset: OffsetOption = 0,
    style: FormatOption = Format.table,
) -> None:
    """List deliveries, oldest first.

    \b
    Example:
      monitor deliveries list --state dead
    """
    from monitor.application import operations
    from monitor.application.records import Page

    filters = operations.DeliveryFilter(state=state, channel=channel)
    records = operations.search_deliveries(session(ctx).context, filters, Page(None, descending, limit, offset))
    columns = ["id", "channel", "kind", "state", "notifications", "attempts", "sent_at", "due_at", "error"]
    print_records(records, style, columns, "No deliveries.")


@app.command()
def retry(
    ctx: typer.Context,
    by: ByOption,
    ids: Annotated[list[int] | None, typer.Argument(metavar="[ID...]", help="Ids from 'deliveries list'.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Every failed and dead delivery.")] = False,
) -> None:
    """Retry failed and dead deliveries.

    If 'serve' is running, it sends them at once. Otherwise the next 'run' sends them.

    \b
    Examples:
      monitor deliveries retry --all
      monitor deliveries retry 12 13
    """
    from monitor.application.operations import retry_deliveries

    ids = ids_or_all(ids, every)
    report_retried(retry_deliveries(session(ctx).context, ids, by=by), ids, "delivery", "deliveries")
