"""What a command needs, opened when first asked for and closed when it ends."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import typer

from monitor.cli.help import Command, Group
from monitor.cli.output.terminal import complain, progress_bars, remark
from monitor.errors import InvalidInput, MonitorError

if TYPE_CHECKING:
    from monitor.pipeline.context import Context, Progress
    from monitor.pipeline.tally import Tally
    from monitor.scoring.catalogue import Catalogue
    from monitor.settings.schema import Settings

Function = TypeVar("Function", bound=Callable[..., Any])


class Session(ExitStack):
    def __init__(self, config: Path | None) -> None:
        super().__init__()
        self.config = config

    def read_settings(self) -> "Settings":
        from monitor.settings.loading import load_settings

        return load_settings(self.config)

    @cached_property
    def settings(self) -> "Settings":
        return self.read_settings()

    @cached_property
    def catalogue(self) -> "Catalogue":
        from monitor.settings.policy import load_catalogue

        return load_catalogue(self.settings)

    @cached_property
    def context(self) -> "Context":
        """The pipeline's context. A mistake in the settings or the rules is refused here, before any work."""
        import logging

        from monitor.pipeline.context import Context, open_store
        from monitor.runtime.logs import start_logging

        start_logging(logging.WARNING)
        store = self.enter_context(closing(open_store(self.settings)))
        return Context(self.settings, store).for_request()

    @cached_property
    def progress(self) -> "Progress":
        return self.enter_context(progress_bars())


def session(ctx: typer.Context) -> Session:
    found: Session = ctx.obj
    return found


class _Commands(typer.Typer):
    def command(self, *names: Any, **options: Any) -> Callable[[Function], Function]:
        return super().command(*names, cls=Command, **options)


def group(name: str, description: str | None = None) -> typer.Typer:
    """A group of commands; without a name, they join the top level."""
    # Rich's help would cost a tenth of a second, and its tracebacks could show secrets.
    plain = _Commands(
        cls=Group, rich_markup_mode=None, pretty_exceptions_enable=False, add_completion=False, no_args_is_help=True
    )
    if name:
        plain.info.name, plain.info.help = name, description
    return plain


def finish(ctx: typer.Context, tally: "Tally", summary: str) -> None:
    """Ends a command that did work: exit code 1 if any of it failed."""
    session(ctx).close()
    remark(list(dict.fromkeys(tally.remarks)))
    complain(tally.errors)
    typer.echo(summary)
    if tally.errors:
        raise typer.Exit(1)


@contextmanager
def usage_errors(*fields: str) -> Iterator[None]:
    """Reports invalid input in these fields as wrong usage, with exit code 2. Any other error has exit code 1."""
    try:
        yield
    except InvalidInput as error:
        if error.field not in fields:
            raise
        raise typer.BadParameter(str(error)) from None


def explain_failure(error: Exception) -> str | None:
    """The message for a failure that is not a bug."""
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
