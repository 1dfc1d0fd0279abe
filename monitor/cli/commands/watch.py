"""The watchlist."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.options import IdsArgument, amount_option, country_code, currency_code, stored_id
from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.output.preview import DryRunOption, preview
from monitor.cli.output.terminal import remark
from monitor.cli.read_flags import read_options, reads_files_without
from monitor.cli.session import finish, group, session
from monitor.text import counted, one_line

if TYPE_CHECKING:
    from monitor.pipeline.context import Context
    from monitor.pipeline.tally import Tally

app = group("watch", "The companies that you watch.")
_TICKER = re.compile(r"(?i)ticker\s*:")


@app.command()
def add(
    ctx: typer.Context,
    ids: IdsArgument,
    name: Annotated[str | None, typer.Option("--name", metavar="NAME", help="What messages call the company.")] = None,
    tag: Annotated[
        list[str] | None, typer.Option("--tag", metavar="TAG", help="A word for routes and rules to go by.")
    ] = None,
    owner: Annotated[str | None, typer.Option("--owner", metavar="NAME", help="Who looks after the company.")] = None,
    exposure: Annotated[float | None, amount_option("What it owes you.")] = None,
    currency: Annotated[
        str | None,
        typer.Option(
            "--currency",
            "--exposure-currency",
            metavar="CODE",
            parser=currency_code,
            help="The currency of these amounts.",
        ),
    ] = None,
    credit_limit: Annotated[float | None, amount_option("The most that it may owe you.")] = None,
    overdue_amount: Annotated[float | None, amount_option("How much of its debt is past due.")] = None,
    days_past_due: Annotated[
        int | None, typer.Option(metavar="DAYS", min=0, max=100_000, help="How late its oldest unpaid invoice is.")
    ] = None,
    country: Annotated[
        str | None, typer.Option(metavar="CODE", parser=country_code, help="Its country, such as CZ.")
    ] = None,
    nace: Annotated[str | None, typer.Option(metavar="CODE", help="Its main activity, such as 41.20.")] = None,
    as_typed: Annotated[bool, typer.Option("--as-typed", help="Take no word in capitals for a US ticker.")] = False,
) -> None:
    """Watch companies, or change the fields of watched ones.

    With an EDGAR source, a new id of two to five capitals, such as MSFT, is looked up as a ticker. ticker:F always is.

    \b
    Examples:
      monitor watch add cz:00177041 --exposure 2500000 --currency CZK --tag key-account
      monitor watch add customer-17 --name "Example s.r.o." --days-past-due 30
    """
    import pandas as pd

    from monitor.application.company_ids import unserved
    from monitor.application.watchlist import watch
    from monitor.statements.companies import tag_text

    fields = {"name": name, "owner": owner, "exposure": exposure, "exposure_currency": currency, "nace": nace}
    fields |= {"credit_limit": credit_limit, "overdue_amount": overdue_amount, "days_past_due": days_past_due}
    given = {
        key: None if value == "" else value
        for key, value in (fields | {"country": country}).items()
        if value is not None
    }
    if tag is not None:
        given["tags"] = tag_text(tag)
    context = session(ctx).context
    ids, remarks = _with_tickers_resolved(context, ids, bare_words=not as_typed)
    tally = watch(context, pd.DataFrame({"company_id": ids, **given}))
    tally.remarks += remarks + unserved(context, ids)
    _finish(ctx, tally)


@app.command("import")
@reads_files_without("company", "date_order")
def import_watchlist(
    ctx: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="One row per company: CSV, XLSX, XLS, ODS or JSON.")],
    dry_run: DryRunOption = False,
) -> None:
    """Watch the companies in a file, and set their fields.

    Its columns are company_id or IČO, and any of name, tags, owner, exposure, exposure_currency, credit_limit,
    overdue_amount, days_past_due, country and nace.

    \b
    Example:
      monitor watch import customers.csv
    """
    from monitor.application.company_ids import unserved
    from monitor.application.watchlist import watch
    from monitor.files.reading import origin_of
    from monitor.files.statements import file_content
    from monitor.files.watchlist import read_watchlist

    reading = read_watchlist(origin_of(file), file_content(file), read_options(ctx))
    if dry_run:
        preview([reading], [], reading.rows.columns.difference(["line", "place"], sort=False), ("company", "companies"))
        return
    context = session(ctx).context
    ids, remarks = _with_tickers_resolved(context, reading.rows["company_id"].tolist(), bare_words=False)
    tally = watch(context, reading.rows.assign(company_id=ids))
    tally.errors += map(str, reading.problems)
    tally.remarks += reading.remarks + remarks + unserved(context, ids)
    _finish(ctx, tally)


def _with_tickers_resolved(context: "Context", ids: list[str], *, bare_words: bool) -> tuple[list[str], list[str]]:
    """The ids to watch, and remarks. A single letter is far more often somebody's own id than a ticker."""
    from monitor.application.company_ids import resolve_ids

    asked = [typed for typed in ids if _TICKER.match(typed) or (bare_words and len(typed) > 1)]
    found, remarks = resolve_ids(context, asked)
    resolved = {typed: stored for typed, stored in zip(asked, found, strict=True) if typed != stored}
    remarks += [
        f"if {typed} is an id of your own: monitor watch remove {stored}, then add it with --as-typed."
        for typed, stored in resolved.items()
        if not _TICKER.match(typed)
    ]
    return [resolved.get(typed, typed) for typed in ids], remarks


def _finish(ctx: typer.Context, tally: "Tally") -> None:
    counts = tally.counts
    finish(
        ctx,
        tally,
        f"Companies: {counts['added']:,} added, {counts['updated']:,} updated, {counts['unchanged']:,} unchanged.",
    )


@app.command()
def remove(ctx: typer.Context, ids: IdsArgument) -> None:
    """Stop watching companies. Their statements and history stay.

    \b
    Example:
      monitor watch remove customer-17
    """
    from monitor.application.watchlist import unwatch

    typer.echo(f"Removed {counted(unwatch(session(ctx).context, ids), 'company', 'companies')}.")


@app.command()
def merge(
    ctx: typer.Context,
    duplicate: Annotated[str, typer.Argument(parser=stored_id, metavar="DUPLICATE", help="The id to give up.")],
    kept: Annotated[str, typer.Argument(parser=stored_id, metavar="KEPT", help="The id to keep.")],
) -> None:
    """Make two ids one company. Files may go on using either.

    \b
    Example:
      monitor watch merge 177041 cz:00177041
    """
    from monitor.application import watchlist

    remark(watchlist.merge(session(ctx).context, duplicate, kept))
    typer.echo(one_line(f"{duplicate} is now part of {kept}."))


@app.command("list")
def list_watched(
    ctx: typer.Context,
    removed: Annotated[bool, typer.Option("--all", help="Removed companies too.")] = False,
    style: FormatOption = Format.table,
) -> None:
    """List the watched companies with their standings.

    \b
    Example:
      monitor watch list --format csv > watchlist.csv
    """
    from monitor.application.watchlist import watchlist

    records = watchlist(session(ctx).context, removed=removed)
    columns = ["company_id", "name", "zone"]
    if any(record.get("legal_status") for record in records):
        columns.append("legal_status")
    columns += ["period_end", "exposure", "exposure_currency", "owner", "tags", *["watched"] * removed]
    emit(records, style, columns, "No company is watched. See 'monitor watch add --help'.")
