"""Imports."""

from typing import Annotated

import typer

from monitor.cli.options import ByOption, NoteOption
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import finish, group, session
from monitor.text import counted

app = group("imports", "What each file or pull brought.")


@app.command("list")
def list_imports(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List imports, oldest first.

    \b
    Example:
      monitor imports list
    """
    from monitor.store import imports

    with session(ctx).context.store.read() as connection:
        records = imports.search(connection)
    columns = ["id", "received_at", "source", "origin", "statements", "companies", "withdrawn_at"]
    emit(records, style, columns, "Nothing has been imported.")


@app.command()
def withdraw(
    ctx: typer.Context,
    import_id: Annotated[int, typer.Argument(metavar="ID", min=1, max=2**53, help="From 'imports list'.")],
    by: ByOption,
    note: NoteOption = None,
) -> None:
    """Take back a wrong import, leaving a record.

    Its alerts are resolved, and its companies' earlier standings return.

    \b
    Example:
      monitor imports withdraw 7 --note "Figures were in thousands"
    """
    from monitor.application import withdrawal

    tally = withdrawal.withdraw(session(ctx).context, import_id, by, note)
    counts = tally.counts
    alerts = f"Alerts: {counts['resolved']:,} resolved, {counts['reopened']:,} reopened."
    finish(ctx, tally, f"Withdrew {counted(counts['statements'], 'statement')}. {alerts}")
