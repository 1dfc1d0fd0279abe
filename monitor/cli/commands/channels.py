"""The `channels` commands: list the channels and try one out."""

from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.session import group, session

app = group("channels", "List and test the channels that send messages.")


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
    print_records(records, style, ["name", *fields], "No channel is set, so nobody is notified of alerts.")


@app.command()
def test(
    ctx: typer.Context, name: Annotated[str, typer.Argument(metavar="NAME", help="A channel in the settings.")]
) -> None:
    """Send a sample alert, and explain any error.

    The sample is about an invented company, and nothing is stored.

    \b
    Example:
      monitor channels test risk-team
    """
    from monitor.demo.sample import send_sample

    send_sample(session(ctx).settings, name)
    typer.echo(f"Sent a sample to {name}.")
