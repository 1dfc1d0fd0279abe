"""Reads the files named on the command line."""

import functools
import inspect
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar, cast

import typer

from monitor.cli.output.terminal import progress_bars, remark
from monitor.cli.session import session

if TYPE_CHECKING:
    from monitor.files.options import ReadOptions
    from monitor.files.reading import Reading

Command = TypeVar("Command", bound=Callable[..., None])
FilesArgument = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="Files of statements: CSV, XLSX, XLS, ODS, JSON or a filing.")
]

# An option, its flag, what the flag takes, and its help.
_FLAGS = [
    ("company", "--company", "ID", "Whose figures they are, if a file does not say."),
    ("country", "--country", "CODE", "For rows that give none. SK makes an IČO Slovak."),
    ("unit", "--unit", "N", "1000 for amounts in thousands, if a file does not say."),
    ("currency", "--currency", "CODE", "Of the amounts, if a file does not say."),
    ("decimal", "--decimal", "comma|dot", "The decimal mark, if no number shows it."),
    ("date_order", "--date-order", "dmy|mdy", "For dates like 03/04/2024."),
    ("encoding", "--encoding", "NAME", "Of text that is not Unicode, such as cp852."),
    ("sheet", "--sheet", "NAME", "Read only this sheet of a workbook."),
    ("columns", "--column", "HEADER=FIELD", "What a column holds, such as Obrat=sales or Plan=ignore."),
]
_GIVEN = "monitor.read_options"


def reads_files(command: Command) -> Command:
    """Gives a command the flags which settle what a file of statements leaves open. It must have a `ctx`."""
    return _with_flags(command, without=())


def reads_files_without(*options: str) -> Callable[[Command], Command]:
    """The same for another kind of file, to which the named options do not apply."""
    return lambda command: _with_flags(command, options)


def _with_flags(command: Command, without: Collection[str]) -> Command:
    signature = inspect.signature(command)
    kinds: dict[str, Any] = {"columns": list[str] | None}
    flags = {
        f"read_{name}": Annotated[kinds.get(name, str | None), typer.Option(flag, metavar=takes, help=text)]
        for name, flag, takes, text in _FLAGS
        if name not in (*signature.parameters, *without)
    }

    @functools.wraps(command)
    def with_flags(**arguments: Any) -> None:
        given = {name.removeprefix("read_"): value for name in flags if (value := arguments.pop(name)) is not None}
        arguments["ctx"].meta[_GIVEN] = _options(given)
        command(**arguments)

    added = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in flags.items()
    ]
    with_flags.__signature__ = signature.replace(parameters=[*signature.parameters.values(), *added])  # type: ignore[attr-defined]
    with_flags.__annotations__ = command.__annotations__ | flags
    return cast(Command, with_flags)


def _options(given: dict[str, Any]) -> "ReadOptions":
    from pydantic import ValidationError

    from monitor.files.options import ReadOptions
    from monitor.text import one_line
    from monitor.validation import mistakes

    if "columns" in given:
        # A header may hold an equals sign, as Orbis's do.
        pairs = [text.rpartition("=") for text in given["columns"]]
        if not all(header.strip() for header, _, _ in pairs):
            raise typer.BadParameter("write HEADER=FIELD, such as Obrat=sales", param_hint="--column")
        given["columns"] = {header.strip(): name.strip() for header, _, name in pairs}
    try:
        return ReadOptions.model_validate(given)
    except ValidationError as error:
        location, message = next(mistakes(error))
        flag = next(flag for name, flag, _, _ in _FLAGS if name == location[0])
        raise typer.BadParameter(one_line(message), param_hint=flag) from None


def read_options(ctx: typer.Context) -> "ReadOptions":
    """The flags, over what the settings say of every file."""
    settings = session(ctx).settings
    general = settings.read_options
    given: ReadOptions | None = ctx.meta.get(_GIVEN)
    return given.over(general) if given else general


def file_contents(
    paths: Sequence[Path], errors: list[str], progress: Callable[[str, int, int], None]
) -> Iterator[tuple[str, bytes]]:
    """Yields the name and content of one file at a time. A file that cannot be opened adds to `errors` instead."""
    from monitor.files.reading import UnreadableFile, origin_of
    from monitor.files.statements import file_content

    for path in paths:
        progress("Reading", 0, len(paths))
        try:
            yield origin_of(path), file_content(path)
        except UnreadableFile as error:
            errors.append(str(error))
        progress("Reading", 1, len(paths))


def read_files(ctx: typer.Context, paths: Sequence[Path], keep: Collection[str]) -> tuple[list["Reading"], list[str]]:
    """Returns the readings of the files, and an error for each file that could not be read."""
    from monitor.files.statements import read_all

    errors: list[str] = []
    with progress_bars() as progress:
        readings, unreadable = read_all(file_contents(paths, errors, progress), read_options(ctx), keep)
    return readings, errors + unreadable


if TYPE_CHECKING:
    from monitor.scoring.catalogue import Catalogue
    from monitor.scoring.model import Model
    from monitor.scoring.score_sheet import ScoreSheet

ModelFileOption = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A model's YAML file to add.")]


def with_quartiles(ctx: typer.Context, catalogue: "Catalogue", models: Sequence["Model"]) -> "Catalogue":
    """Adds the stored quartiles, if the models may need them and there is a database."""
    # A user's model may reach them through another.
    if not any(model.peer_ratios or model.id in catalogue.files for model in models):
        return catalogue
    from monitor.pipeline.context import with_stored_quartiles

    catalogue, remarks = with_stored_quartiles(session(ctx).settings, catalogue)
    remark(remarks)
    return catalogue


def sheet_of_files(
    ctx: typer.Context, files: Sequence[Path], catalogue: "Catalogue"
) -> tuple["ScoreSheet | None", list[str], list[str]]:
    """The files' good rows, if any file could be read; what is worth a remark; and what was wrong."""
    from monitor.files.checks import keep_scorable, merge_readings
    from monitor.scoring.score_sheet import ScoreSheet

    readings, failures = read_files(ctx, files, keep=catalogue.inputs)
    readings = [keep_scorable(reading, datetime.now(session(ctx).settings.timezone).date()) for reading in readings]
    failures += [str(problem) for reading in readings for problem in reading.problems]
    sheet = ScoreSheet(merge_readings(readings), catalogue) if readings else None
    return sheet, [text for reading in readings for text in reading.remarks], failures
