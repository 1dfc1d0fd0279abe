"""Channels."""

from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session

app = group("channels", "The ways in which people and programs are told.")


@app.command("list")
def list_channels(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the channels.

    \b
    Example:
      monitor channels list
    """
    fields = ["type", "min_severity", "digest", "language"]
    channels = session(ctx).settings.channels
    records = [
        {"name": name, **{field: getattr(channel, field) for field in fields}} for name, channel in channels.items()
    ]
    emit(records, style, ["name", *fields], "No channel is set, so nobody is told of alerts.")


@app.command()
def test(
    ctx: typer.Context, name: Annotated[str, typer.Argument(metavar="NAME", help="A channel in the settings.")]
) -> None:
    """Send a sample alert, and explain any failure.

    The sample is about an invented company, and nothing is stored.

    \b
    Example:
      monitor channels test risk-team
    """
    from monitor.demo.sample import send_sample

    send_sample(session(ctx).settings, name)
    typer.echo(f"Sent a sample to {name}.")
