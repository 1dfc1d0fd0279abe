"""The `monitor` command."""

import atexit
import gc
import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from monitor.cli import commands
from monitor.cli.output.terminal import complain
from monitor.cli.session import Session, explain_failure, group

app = group("")
for module in pkgutil.iter_modules(commands.__path__):
    app.add_typer(import_module(f"{commands.__name__}.{module.name}").app)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"monitor {version('portfolio-monitor')}")
        raise typer.Exit


@app.callback()
def options(
    ctx: typer.Context,
    config: Annotated[
        Path | None,
        typer.Option(
            envvar="MONITOR_CONFIG",
            metavar="FILE",
            help="The settings file. [default: $MONITOR_CONFIG, else ./monitor.toml]",
        ),
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Early warning for credit portfolios: watches companies' annual statements, and tells you when one weakens.

    \b
    Examples:
      monitor demo
      monitor init && monitor import statements.csv && monitor run
      monitor watch add --help
    """
    ctx.obj = ctx.with_resource(Session(config))


def _collect_less() -> None:
    # Imports and batches make many small objects and few cycles, so frequent collections would only cost time.
    gc.set_threshold(1_000_000, 20, 20)
    # Else Python ends by collecting every module's objects, which takes a third as long as a short command.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)


def main() -> None:
    _collect_less()
    # No matrix here is large enough to gain from them, and starting the threads delays every command.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="monitor")
    except Exception as error:
        if (message := explain_failure(error)) is None:
            raise
        complain(message.splitlines())
        sys.exit(1)
