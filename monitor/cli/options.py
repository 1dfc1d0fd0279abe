"""The arguments and options that several commands share, and the parsers that check them."""

import getpass
import math
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import Annotated, Any

import typer

from monitor.errors import MonitorError, NotFound
from monitor.text import counted, one_line


def stored_id(typed: str) -> str:
    from monitor.statements.companies import company_id

    try:
        return company_id(typed)
    except MonitorError as error:
        raise typer.BadParameter(one_line(str(error))) from None


def _parse_amount(typed: str) -> float:
    with suppress(ValueError):
        amount = float(typed)
        if math.isfinite(amount):
            return amount
    raise typer.BadParameter("write a plain number, such as 1500000 or 99.50")


def _code_parser(length: int, example: str) -> Callable[[str], str]:
    def parse(typed: str) -> str:
        if not re.fullmatch(f"[A-Za-z]{{{length}}}", typed):
            raise typer.BadParameter(f"write a code of {length} letters, such as {example}")
        return typed.upper()

    return parse


def _parse_date(typed: str) -> date:
    try:
        return date.fromisoformat(typed)
    except ValueError:
        raise typer.BadParameter("write a date like 2030-06-30") from None


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


country_code = _code_parser(2, "CZ")
currency_code = _code_parser(3, "CZK")

IdArgument = Annotated[str, typer.Argument(metavar="ID", parser=stored_id, help="A company's id.")]
IdsArgument = Annotated[list[str], typer.Argument(metavar="ID...", parser=stored_id, help="Companies' ids.")]
LimitOption = Annotated[int | None, typer.Option(metavar="N", min=0, max=2**53, help="List at most this many rows.")]
OffsetOption = Annotated[int, typer.Option(metavar="N", min=0, max=2**53, help="Skip this many rows first.")]
DescendingOption = Annotated[bool, typer.Option("--descending", help="Reverse the order.")]
OwnerOption = Annotated[str | None, typer.Option("--owner", metavar="NAME", help="Only this owner's companies.")]
TagOption = Annotated[str | None, typer.Option("--tag", metavar="TAG", help="Only companies with this tag.")]
CompanyOption = Annotated[str | None, typer.Option(metavar="ID", parser=stored_id, help="Only this company.")]
ByOption = Annotated[
    str,
    typer.Option(metavar="NAME", default_factory=_login, show_default="your login", help="Your name, for the history."),
]
NoteOption = Annotated[str | None, typer.Option(metavar="TEXT", help="The reason, for the history.")]
UntilOption = Annotated[
    date, typer.Option(metavar="DATE", parser=_parse_date, help="The last day on which it applies.")
]


def amount_option(description: str) -> Any:
    return typer.Option(metavar="AMOUNT", parser=_parse_amount, help=description)


def ids_or_all(ids: list[int] | None, every: bool) -> list[int] | None:
    """Returns the ids, or None for --all."""
    if bool(ids) == every:
        raise typer.BadParameter("give either ids or --all")
    return ids or None


def report_retried(retried: list[int], ids: list[int] | None, noun: str, plural: str) -> None:
    """Prints how many items were made due again, and raises NotFound if any of `ids` was not among them."""
    typer.echo(f"{counted(len(retried), noun, plural)} due now.")
    if missing := sorted(set(ids or ()) - set(retried)):
        message = f"no failed {noun} has the id {', '.join(map(str, missing))}."
        raise NotFound(message, hint=f"'monitor {plural} list' shows the ids.")
