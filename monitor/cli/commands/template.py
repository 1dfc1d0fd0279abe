"""The `template` command, which writes a spreadsheet for a customer to fill in."""

from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.options import currency_code, stored_id
from monitor.cli.session import group
from monitor.errors import Conflict
from monitor.text import one_line

app = group("")


class Language(StrEnum):
    en = "en"
    cs = "cs"


@app.command("template")
def write_template(
    out: Annotated[Path, typer.Option(metavar="FILE", help="The workbook to write.")] = Path("template.xlsx"),
    language: Annotated[Language, typer.Option(help="The language of the labels: English or Czech.")] = Language.en,
    company: Annotated[
        str | None, typer.Option(metavar="ID", parser=stored_id, help="The id to put in the sheet.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(metavar="CODE", parser=currency_code, help="The currency to put in the sheet.")
    ] = None,
    year: Annotated[
        int | None,
        typer.Option(metavar="YEAR", min=1903, max=2999, help="The latest of its three years. [default: last year]"),
    ] = None,
) -> None:
    """Write a spreadsheet for a customer to fill in.

    'monitor import' reads the completed file.

    \b
    Example:
      monitor template --language cs --company cz:00177041 --out udaje.xlsx
    """
    from monitor.files.template import template

    if out.suffix.lower() != ".xlsx":
        raise typer.BadParameter("give a name that ends in .xlsx", param_hint="--out")
    content = template(language, year or datetime.now(UTC).year - 1, company, currency)
    try:
        with out.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise Conflict(f"{out} exists, and may be filled in already.", hint="Give another name with --out.") from None
    typer.echo(one_line(f"Wrote {out}."))
