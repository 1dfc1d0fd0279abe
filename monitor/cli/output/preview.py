"""What a dry run shows: how a file was understood, and its first rows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.output.listing import table
from monitor.cli.output.terminal import complain, remark
from monitor.text import counted, one_line

if TYPE_CHECKING:
    from monitor.files.reading import Reading

DryRunOption = Annotated[bool, typer.Option("--dry-run", help="Show how each file is understood, and store nothing.")]
_SHOWN_ROWS = 3


def preview(readings: Sequence["Reading"], failures: list[str], fields: Sequence[str], noun: tuple[str, str]) -> None:
    from monitor.statements.frame import plain_values

    for reading in readings:
        typer.secho(one_line(reading.origin), bold=True)
        if reading.understood:
            table(["in the file", "understood as"], reading.understood)
        first = reading.rows.head(_SHOWN_ROWS)
        shown = [name for name in fields if name in first and name != "company_id" and first[name].notna().any()]
        if shown:
            typer.echo()
            rows = [[name, *plain_values(first[name])] for name in shown]
            table(["company_id", *map(one_line, first["company_id"])], rows)
        typer.echo()
    failures = [*failures, *(str(problem) for reading in readings for problem in reading.problems)]
    remark([text for reading in readings for text in reading.remarks])
    complain(failures)
    typer.echo(f"Dry run: read {counted(sum(len(reading.rows) for reading in readings), *noun)}, and stored nothing.")
    if failures:
        raise typer.Exit(1)
