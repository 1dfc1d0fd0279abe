"""The `demo` and `init` commands, which a new user runs first."""

import shutil
import tempfile
from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.session import group, session
from monitor.errors import MonitorError

app = group("")


@app.command()
def demo(
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="An empty folder to work in. [default: a temporary one]")
    ] = None,
) -> None:
    """Run a demonstration on an invented portfolio.

    Nothing needs setting up, and nothing leaves this machine.

    \b
    Examples:
      monitor demo
      monitor demo --out try-it
    """
    from monitor.demo.play import play

    if out and out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise MonitorError(f"{out} is not empty. Name a new folder.")
    play((out or Path(tempfile.mkdtemp(prefix="monitor-demo-"))).absolute(), typer.echo)


@app.command()
def init(ctx: typer.Context) -> None:
    """Write a settings file, editable rules and an inbox.

    No file is ever overwritten.

    \b
    Examples:
      monitor init
      monitor --config /etc/monitor/monitor.toml init
    """
    from importlib.resources import files

    from monitor.alerting.rules import default_folder
    from monitor.settings.loading import DEFAULT_FILE

    config = session(ctx).config or DEFAULT_FILE
    if config.exists():
        raise MonitorError(f"{config} exists already. Edit it, or move it away to start afresh.")
    rules, inbox = config.parent / "rules", config.parent / "inbox"
    for folder in (rules, inbox):
        folder.mkdir(parents=True, exist_ok=True)
    for rule in default_folder().glob("*.yaml"):
        if not (rules / rule.name).exists():
            shutil.copyfile(rule, rules / rule.name)
    # The user may add passwords to the file.
    config.touch(mode=0o600)
    config.write_bytes(files("monitor.settings").joinpath("monitor.toml").read_bytes())
    typer.echo(f"Wrote {config}, the rules in {rules}/ and an empty {inbox}/.")
    typer.echo(f"Next: put your mail server and address in {config}, before the first run. Then:")
    typer.echo("  monitor watch import FILE   your companies, and what each owes")
    typer.echo(f"  monitor import FILE...      their statements; or drop them into {inbox}/")
    typer.echo("  monitor run                 rates them, and sends the alerts")
