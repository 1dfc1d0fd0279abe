"""Assembles the `monitor` command from the modules in `commands`, and runs it."""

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
from monitor.cli.output.terminal import print_errors
from monitor.cli.session import Session, group
from monitor.errors import MonitorError

app = group("")
for module in pkgutil.iter_modules(commands.__path__):
    app.add_typer(import_module(f"{commands.__name__}.{module.name}").app)


def _print_version(requested: bool) -> None:
    if requested:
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
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Early warning for credit portfolios: watches companies' annual statements, and alerts you when one weakens.

    \b
    Examples:
      monitor demo
      monitor init && monitor import statements.csv && monitor run
      monitor watch add --help
    """
    ctx.obj = ctx.with_resource(Session(config))


def _reduce_garbage_collection() -> None:
    # Imports and batches make many small objects and few cycles, so frequent collections would only cost time.
    gc.set_threshold(1_000_000, 20, 20)
    # Otherwise Python collects every module's objects at exit, which takes a third as long as a short command.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)


def _error_message(error: Exception) -> str | None:
    """Returns the message for an error that the user can correct, or None for a bug."""
    if isinstance(error, MonitorError):
        return str(error)
    if isinstance(error, UnicodeEncodeError):
        return f"{error.object[:80]!a} is not UTF-8 text. Set your terminal to UTF-8, or rename the file."
    if isinstance(error, OSError):
        return ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
    if "sqlalchemy" in sys.modules:
        from monitor.store.db.database import explain_outage

        return explain_outage(error)
    return None


def main() -> None:
    _reduce_garbage_collection()
    # No matrix here is large enough to gain from OpenBLAS's threads, and starting them delays every command.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="monitor")
    except Exception as error:
        message = _error_message(error)
        if message is None:
            raise
        print_errors(message.splitlines())
        sys.exit(1)
