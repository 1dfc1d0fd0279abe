"""The state of the service."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

import typer

from monitor.cli.output.listing import Format, FormatOption, emit, table
from monitor.cli.session import group, session
from monitor.text import counted, one_line

app = group("")

_MOST_PROBLEMS = 20


@app.command()
def status(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """Show the portfolio, the backlog, sources and channels.

    \b
    Example:
      monitor status --format json
    """
    from monitor.application import operations

    context = session(ctx).context
    found = operations.status(context)
    if style is not Format.table:
        emit([found], style, [])
        return

    def local(moment: datetime | None) -> str:
        return f"{moment.astimezone(context.settings.timezone):%Y-%m-%d %H:%M %Z}" if moment else "never"

    events = found["events"]
    backlog = f"{counted(events['waiting'], 'event')} waiting, {events['set_aside']:,} set aside"
    lines = {
        "Database": found["database"],
        "Headline": found["headline"],
        "Companies": _counts(found["companies"], ("distress", "grey", "safe", "unknown", "not assessed")),
        "Open alerts": _counts(found["open_alerts"], ("critical", "warning", "info")),
        "Backlog": f"{backlog}. Last error: {events['error']}" if events["error"] else backlog,
        "Last good cycle": local(found["last_good_cycle"]),
        "Next pull": f"{local(found['next_pull'])}, if 'serve' is running",
    }
    for title, text in lines.items():
        typer.echo(f"{title + ':':<17}{one_line(text)}")
    typer.echo()
    _show_sources(found["sources"], local)
    typer.echo()
    _show_channels(found["channels"], local)


def _counts(counts: dict[str, int], order: tuple[str, ...]) -> str:
    return ", ".join(f"{counts[name]:,} {name}" for name in order if name in counts) or "none"


def _show_sources(sources: list[dict[str, Any]], local: Callable[[datetime | None], str]) -> None:
    if not sources:
        typer.echo("No source is set.")
        return
    rows = [[each["name"], local(each["last_attempt"]), local(each["last_success"]), each["error"]] for each in sources]
    table(["source", "last attempt", "last success", "error"], rows)
    for source in sources:
        lines = "\n".join(source["problems"]).splitlines()
        if len(lines) > _MOST_PROBLEMS:
            lines[_MOST_PROBLEMS:] = [f"and {len(lines) - _MOST_PROBLEMS:,} more, which --format json lists"]
        for line in lines:
            typer.echo(one_line(f"  {source['name']}: {line}"))


def _show_channels(channels: list[dict[str, Any]], local: Callable[[datetime | None], str]) -> None:
    if not channels:
        typer.echo("No channel is set, so nobody is told of alerts.")
        return
    states = ["sent", "pending", "failed", "dead"]
    rows = [
        [each["name"], *(each[state] for state in states), local(each["last_success"]), each["error"]]
        for each in channels
    ]
    table(["channel", *states, "last success", "error"], rows)
