"""Deliveries."""

from enum import StrEnum
from typing import Annotated

import typer

from monitor.cli.options import retry_chosen
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session

app = group("deliveries", "The messages sent, and those still to send.")


class State(StrEnum):
    pending = "pending"
    failed = "failed"
    dead = "dead"
    sent = "sent"
    cancelled = "cancelled"


@app.command("list")
def list_deliveries(
    ctx: typer.Context,
    state: Annotated[
        State | None, typer.Option(help="Only those in this state. Dead ones are no longer retried.")
    ] = None,
    channel: Annotated[str | None, typer.Option(metavar="NAME", help="Only this channel.")] = None,
    style: FormatOption = Format.table,
) -> None:
    """List deliveries, oldest first.

    \b
    Example:
      monitor deliveries list --state dead
    """
    from monitor.store import deliveries

    with session(ctx).context.store.read() as connection:
        records = deliveries.search(connection, state and state.value, channel)
    columns = ["id", "channel", "kind", "state", "notifications", "attempts", "sent_at", "due_at", "error"]
    emit(records, style, columns, "No deliveries.")


@app.command()
def retry(
    ctx: typer.Context,
    ids: Annotated[list[int] | None, typer.Argument(metavar="[ID...]", help="From 'deliveries list'.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Every failed and dead delivery.")] = False,
) -> None:
    """Make failed and dead deliveries due now.

    A running 'serve' sends them at once, else the next 'run' does.

    \b
    Examples:
      monitor deliveries retry --all
      monitor deliveries retry 12 13
    """
    from monitor.store import deliveries

    def make_due(chosen: list[int] | None) -> list[int]:
        context = session(ctx).context
        with context.store.write() as connection:
            return deliveries.retry(connection, chosen, context.now())

    retry_chosen(ids, every, make_due, "delivery", "deliveries")
