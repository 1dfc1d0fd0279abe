"""Kinds of argument that several commands take: company ids, amounts and codes."""

import getpass
import math
import re
from collections.abc import Callable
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


def _amount(typed: str) -> float:
    try:
        if math.isfinite(value := float(typed)):
            return value
    except ValueError:
        pass
    raise typer.BadParameter("write a plain number, such as 1500000 or 99.50")


def _code(length: int, example: str) -> Callable[[str], str]:
    def parse(typed: str) -> str:
        if not re.fullmatch(f"[A-Za-z]{{{length}}}", typed):
            raise typer.BadParameter(f"write a code of {length} letters, such as {example}")
        return typed.upper()

    return parse


country_code, currency_code = _code(2, "CZ"), _code(3, "CZK")
IdArgument = Annotated[str, typer.Argument(metavar="ID", parser=stored_id, help="A company's id.")]
IdsArgument = Annotated[list[str], typer.Argument(metavar="ID...", parser=stored_id, help="Companies' ids.")]
LimitOption = Annotated[int | None, typer.Option(metavar="N", min=0, max=2**53, help="List at most this many.")]
OffsetOption = Annotated[int, typer.Option(metavar="N", min=0, max=2**53, help="Skip this many first.")]
DescendingOption = Annotated[bool, typer.Option("--descending", help="Reverse the order.")]
OwnerOption = Annotated[str | None, typer.Option("--owner", metavar="NAME", help="Only this owner's companies.")]
TagOption = Annotated[str | None, typer.Option("--tag", metavar="TAG", help="Only companies with this tag.")]
CompanyOption = Annotated[str | None, typer.Option(metavar="ID", parser=stored_id, help="Only this company.")]


def amount_option(meaning: str) -> Any:
    return typer.Option(metavar="AMOUNT", parser=_amount, help=meaning)


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


def _day(typed: str) -> date:
    try:
        return date.fromisoformat(typed)
    except ValueError:
        raise typer.BadParameter("write a date like 2030-06-30") from None


ByOption = Annotated[
    str,
    typer.Option(
        metavar="NAME", default_factory=_login, show_default="your login", help="Who does this, for the record."
    ),
]
NoteOption = Annotated[str | None, typer.Option(metavar="TEXT", help="Why, for the record.")]
UntilOption = Annotated[date, typer.Option(metavar="DATE", parser=_day, help="The last day on which it holds.")]


def ids_or_all(ids: list[int] | None, every: bool) -> list[int] | None:
    """Returns the ids, or None for --all."""
    if bool(ids) == every:
        raise typer.BadParameter("give either ids or --all")
    return ids or None


def report_retried(retried: list[int], ids: list[int] | None, noun: str, plural: str) -> None:
    typer.echo(f"{counted(len(retried), noun, plural)} due now.")
    if others := sorted(set(ids or ()) - set(retried)):
        message = f"no failed {noun} has the id {', '.join(map(str, others))}."
        raise NotFound(message, hint=f"'monitor {plural} list' shows the ids.")
