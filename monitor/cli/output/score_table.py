"""Prints many companies' scores as a table."""

import sys
from typing import TYPE_CHECKING

import typer

from monitor.cli.output.listing import print_table
from monitor.cli.output.terminal import print_remarks
from monitor.text import one_line

if TYPE_CHECKING:
    from monitor.scoring.records import ModelResults
    from monitor.scoring.score_sheet import ScoreSheet
    from monitor.statements.columns import Mask

ZONE_COLOURS = {"safe": "green", "grey": "yellow", "distress": "red"}
# Up to this many rows, the models go down the page rather than across it.
_FEW_ROWS = 6


def print_scores(sheet: "ScoreSheet", columns: list[tuple["ModelResults", "Mask"]]) -> None:
    """Prints a table of scores. Each of `columns` is a model's results, with a mask of the rows to show."""
    import numpy as np
    from rich.cells import cell_len

    from monitor.reports.score_tables import cells, legend
    from monitor.scoring.records import describe_doubts
    from monitor.statements.frame import plain_values

    ids = [one_line(text) for text in sheet.statements["company_id"].tolist()]
    ends = [day or "–" for day in plain_values(sheet.statements["period_end"])]
    streaks = sheet.column("beaver_streak").values.astype(int)
    scores = [(results.model.id, *cells(results, mask)) for results, mask in columns]
    scores.append(("beaver_streak", streaks, [str(years) for years in range(streaks.max(initial=0) + 1)]))
    if sheet.size <= _FEW_ROWS:
        rows = [[name, *(texts[code] for code in codes)] for name, codes, texts in scores]
        print_table(["", *ids], [["period end", *ends], *rows], range(1, sheet.size + 1))
    else:
        # Each distinct cell is padded and coloured once.
        width = max(map(cell_len, ["company", *ids]))
        header = ["company".ljust(width), "period end"]
        body = [[text + " " * (width - cell_len(text)) for text in ids], [day.ljust(10) for day in ends]]
        for name, codes, texts in scores:
            width = max(map(len, [name, *texts]))
            header.append(name.rjust(width))
            body.append(np.array([_coloured(text.rjust(width)) for text in texts], dtype=object)[codes].tolist())
        typer.secho("  ".join(header), bold=True)
        sys.stdout.writelines("  ".join(row) + "\n" for row in zip(*body, strict=True))
    marks = legend([outcome for results, _ in columns for outcome in results.outcomes])
    typer.echo(f"\n{'; '.join(marks)}. --format json names them." if marks else "")
    doubts_by_row = zip(ids, ends, describe_doubts(sheet), strict=True)
    print_remarks([f"{company_id} {day}: {doubt}" for company_id, day, doubts in doubts_by_row for doubt in doubts])


def _coloured(cell: str) -> str:
    colour = ZONE_COLOURS.get(cell.rpartition(" ")[2])
    return typer.style(cell, fg=colour) if colour and sys.stdout.isatty() else cell
