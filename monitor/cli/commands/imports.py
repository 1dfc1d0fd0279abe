"""Imports."""

from typing import Annotated

import typer

from monitor.cli.options import (
    ByOption,
    DescendingOption,
    LimitOption,
    NoteOption,
    OffsetOption,
)
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import finish, group, session
from monitor.text import counted

app = group("imports", "What each file or pull brought.")


@app.command("list")
def list_imports(
    ctx: typer.Context,
    source: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Only this source. Files given to 'monitor import' have the source import."),
    ] = None,
    descending: DescendingOption = False,
    limit: LimitOption = None,
    offset: OffsetOption = 0,
    style: FormatOption = Format.table,
) -> None:
    """List imports, oldest first.

    \b
    Example:
      monitor imports list
    """
    from monitor.application import imports
    from monitor.application.records import Page

    records = imports.search(
        session(ctx).context, imports.ImportFilter(source=source), Page(None, descending, limit, offset)
    )
    columns = ["id", "received_at", "source", "origin", "imported_by", "statements", "companies", "withdrawn_at"]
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

    tally = withdrawal.withdraw(session(ctx).context, import_id, by=by, note=note)
    counts = tally.counts
    alerts = f"Alerts: {counts['resolved']:,} resolved, {counts['reopened']:,} reopened."
    finish(ctx, tally, f"Withdrew {counted(counts['statements'], 'statement')}. {alerts}")
