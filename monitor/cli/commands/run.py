"""Running the pipeline: once, or for good."""

import signal
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.commands.statements import stored_summary
from monitor.cli.session import finish, group, session
from monitor.text import counted

if TYPE_CHECKING:
    from monitor.pipeline.context import Context

app = group("")


class Queue(StrEnum):
    pull = "pull"
    assess = "assess"
    notify = "notify"


@app.command()
def run(ctx: typer.Context) -> None:
    """Run one whole cycle: pull, assess, notify.

    The exit code is 1 if a source or a delivery failed; the rest is done all the same.

    \b
    Example:
      monitor run
    """
    from monitor.runtime.cycle import run_cycle

    tally = run_cycle(session(ctx).context, session(ctx).progress)
    counts = tally.counts
    lines = [
        stored_summary(tally),
        f"Assessed {counted(counts['assessed'], 'company', 'companies')}. "
        f"Alerts: {counts['critical']:,} critical, {counts['warning']:,} warning, {counts['info']:,} info.",
        f"Deliveries: {counts['sent']:,} sent, {counts['failed']:,} failed.",
    ]
    finish(ctx, tally, "\n".join(lines))


@app.command()
def serve(ctx: typer.Context) -> None:
    """Keep running: pull on schedule, assess, retry deliveries.

    SIGTERM or Ctrl-C stops it cleanly.

    \b
    Example:
      monitor --config /etc/monitor/monitor.toml serve
    """
    context = _long_running(ctx)

    from monitor.runtime.service import Service

    Service(context).run()


@app.command()
def worker(
    ctx: typer.Context,
    queues: Annotated[list[Queue] | None, typer.Option("--queue", help="Serve only this queue. [default: all]")] = None,
    health_port: Annotated[
        int | None,
        typer.Option(metavar="PORT", min=1, max=65535, help="Answer /healthz, /readyz and /metrics on this port."),
    ] = None,
) -> None:
    """Do the steps for 'run' and 'serve', as a Celery worker.

    It needs the setting broker and a PostgreSQL database. Start as many as you like; each uses about one core.

    \b
    Examples:
      monitor worker
      monitor worker --queue assess
    """
    import os

    context = _long_running(ctx)

    from monitor.runtime.worker import Worker

    Worker(context, list(dict.fromkeys(queue.value for queue in queues or Queue)), health_port).run()
    # Python would wait for Celery's threads, and so for a register that hangs.
    os._exit(0)


def _long_running(ctx: typer.Context) -> "Context":
    import threading

    stopping = threading.Event()
    # Before the slow imports, so that an early signal is a clean stop too. The thread avoids a deadlock in set().
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: threading.Thread(target=stopping.set).start())

    from monitor.runtime.logs import start_logging

    context = session(ctx).context
    context.stopping, context.reread = stopping, session(ctx).read_settings
    start_logging(style=context.settings.log_format)
    return context
