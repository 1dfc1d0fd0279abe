"""Holds what a command needs, such as the settings and the store. Each is opened on first use and closed at the end."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import typer

from monitor.cli.help import Command, Group
from monitor.cli.output.terminal import print_errors, print_remarks, progress_bars
from monitor.errors import InvalidInput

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
        """Opens the store. A mistake in the settings or the rules raises an error here, before any work starts."""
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
    return cast(Session, ctx.obj)


class _Commands(typer.Typer):
    def command(self, *names: Any, **options: Any) -> Callable[[Function], Function]:
        return super().command(*names, cls=Command, **options)


def group(name: str, description: str | None = None) -> typer.Typer:
    """Creates a group of commands. The commands of a group without a name join the top level."""
    # Rich's help would cost a tenth of a second, and its tracebacks could show secrets.
    commands = _Commands(
        cls=Group, rich_markup_mode=None, pretty_exceptions_enable=False, add_completion=False, no_args_is_help=True
    )
    if name:
        commands.info.name, commands.info.help = name, description
    return commands


def end_command(ctx: typer.Context, tally: "Tally", summary: str) -> None:
    """Prints the tally's remarks and errors, then the summary. The exit code is 1 if there was an error."""
    session(ctx).close()
    print_remarks(list(dict.fromkeys(tally.remarks)))
    print_errors(tally.errors)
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
