"""Analysts' answers to Argenti's questions."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.options import CompanyOption, IdArgument
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.read_flags import read_options, reads_files_without
from monitor.cli.session import finish, group, session
from monitor.errors import nearest
from monitor.text import joined

if TYPE_CHECKING:
    from monitor.pipeline.tally import Tally

app = group("answers", "An analyst's answers to Argenti's questions.")


@app.command()
def questions(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the questions, with the points for a yes.

    \b
    Example:
      monitor answers questions
    """
    records = [
        {"question": name, "model": model.id, "points": term.weight, "meaning": term.label}
        for model in session(ctx).catalogue.models.values()
        for name, term in model.questions.items()
    ]
    emit(records, style, ["question", "model", "points", "meaning"])


@app.command()
def add(
    ctx: typer.Context,
    company_id: IdArgument,
    yes: Annotated[
        list[str] | None, typer.Option(metavar="QUESTIONS", help="Questions to answer yes, with commas between.")
    ] = None,
    no: Annotated[
        list[str] | None, typer.Option(metavar="QUESTIONS", help="Questions to answer no, with commas between.")
    ] = None,
    others_no: Annotated[bool, typer.Option("--others-no", help="Answer no to every question not named.")] = False,
    on: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="The day of the answers. [default: today]"),
    ] = None,
) -> None:
    """Record answers about a company.

    An earlier answer stands until you change it.

    \b
    Examples:
      monitor answers add cz:00177041 --yes autocratic_chief,high_gearing --others-no
      monitor answers add cz:00177041 --no high_gearing --on 2025-03-01
    """
    import pandas as pd

    from monitor.application.answers import listed, record

    context = session(ctx).context
    asked, day = context.policy.catalogue.questions, on.date() if on else context.today()
    agreed, denied = ({name.strip() for text in texts or () for name in text.split(",")} for texts in (yes, no))
    for name in sorted((agreed | denied) - asked.keys()):
        raise typer.BadParameter(f"there is no question '{name}'. {nearest(name, asked)}")
    if both := agreed & denied:
        raise typer.BadParameter(f"both yes and no are given for {joined(sorted(both))}")
    if not (agreed or denied or others_no):
        raise typer.BadParameter("give --yes, --no or --others-no. 'monitor answers questions' lists the questions")
    if not day.year >= 1900 or day > context.today():
        raise typer.BadParameter("--on must be a day from 1900 to today")
    said = dict.fromkeys(asked if others_no else denied, 0.0) | dict.fromkeys(agreed, 1.0)
    tally = record(context, pd.DataFrame([{"company_id": company_id, "answered_on": pd.Timestamp(day), **said}]))
    days = list(listed(context, company_id))
    if still := [name for name in asked if all(found[name] is None for found in days)]:
        tally.remarks.append(f"a score needs all its answers. Still open: {joined(still)}.")
    _finish(ctx, tally)


@app.command("import")
@reads_files_without("company", "unit", "currency", "decimal")
def import_answers(
    ctx: typer.Context, file: Annotated[Path, typer.Argument(help="One row per company and day.")]
) -> None:
    """Record the answers in a file.

    Its columns are company_id, answered_on, and any of the questions, each holding yes, no or nothing.

    \b
    Example:
      monitor answers import visits.csv
    """
    from monitor.application.answers import record
    from monitor.files.answers import read_answers
    from monitor.files.statements import file_content

    context = session(ctx).context
    reading = read_answers(
        str(file), file_content(file), context.policy.catalogue.questions, context.today(), read_options(ctx)
    )
    tally = record(context, reading.rows, str(file))
    tally.errors += map(str, reading.problems)
    tally.remarks += reading.remarks
    _finish(ctx, tally)


def _finish(ctx: typer.Context, tally: "Tally") -> None:
    finish(
        ctx, tally, f"Sets of answers: {tally.counts['recorded']:,} recorded, {tally.counts['unchanged']:,} unchanged."
    )


@app.command("list")
def list_answers(ctx: typer.Context, company: CompanyOption = None, style: FormatOption = Format.table) -> None:
    """List the answers by company and day.

    \b
    Example:
      monitor answers list --company cz:00177041
    """
    from monitor.application.answers import listed

    records = list(listed(session(ctx).context, company))
    if style is Format.table:
        records = [
            found
            | {
                "answered yes": [name for name, said in found.items() if said is True] or None,
                "noes": sum(said is False for said in found.values()),
            }
            for found in records
        ]
    columns = ["company_id", "answered_on", *(("noes", "answered yes") if style is Format.table else ())]
    emit(records, style, columns, "No answers are recorded. See 'monitor answers add --help'.")
