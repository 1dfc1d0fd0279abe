"""Channels."""

from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, emit
from monitor.cli.session import group, session
from monitor.errors import MonitorError, nearest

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
    from monitor.demo.sample import sample_message
    from monitor.settings.policy import load_policy

    settings = session(ctx).settings
    if name not in settings.channels:
        raise MonitorError(f"there is no channel '{name}'. {nearest(name, settings.channels)}")
    with settings.channels[name].connect(settings.outlet) as send:
        send(sample_message(load_policy(settings)))
    typer.echo(f"Sent a sample to {name}.")
