"""The `score` command, which scores files without storing them."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, print_records
from monitor.cli.output.score_table import print_scores
from monitor.cli.output.terminal import print_errors, print_remarks
from monitor.cli.read_flags import FilesArgument, ModelFileOption, reads_files, sheet_of_files, with_quartiles
from monitor.cli.session import group, session
from monitor.text import one_line

if TYPE_CHECKING:
    from monitor.scoring.model import Model
    from monitor.scoring.score_sheet import ScoreSheet

app = group("")


@app.command()
@reads_files
def score(
    ctx: typer.Context,
    files: FilesArgument,
    models: Annotated[
        str | None, typer.Option(metavar="MODELS", help="Model ids with commas between, or 'all' for the variants too.")
    ] = None,
    model_file: ModelFileOption = None,
    style: FormatOption = Format.table,
) -> None:
    """Score files of statements, storing nothing.

    \b
    Examples:
      monitor score statements.csv
      monitor score statements.csv --models altman_z_prime,in05 --format json
      monitor score statements.csv --model-file mine.yaml
    """
    from monitor.scoring.modelfiles import with_models
    from monitor.settings.policy import headline_model

    catalogue = with_models(session(ctx).catalogue, model_file or ())
    roles = ["core"] if style is Format.table else ["core", "other"]
    models_to_show = [
        headline_model(session(ctx).settings, catalogue),
        *(catalogue.models_by_ids(models) if models else catalogue.in_roles(*roles)),
        *catalogue.from_files(model_file or ()),
    ]
    sheet, remarks, errors = sheet_of_files(ctx, files, with_quartiles(ctx, catalogue, models_to_show))
    if sheet:
        _print_sheet(sheet, models_to_show, style, all_sectors=bool(models))
    print_remarks(remarks)
    print_errors(errors)
    if errors:
        raise typer.Exit(1)


def _print_sheet(sheet: "ScoreSheet", models: list["Model"], style: Format, *, all_sectors: bool) -> None:
    from monitor.reports.score_tables import score_frame, shown_scores, unrated_summary, write_csv
    from monitor.scoring.records import scored_records

    columns = shown_scores(sheet, models, all_sectors=all_sectors)
    if style is Format.json:
        print_records(scored_records(sheet, [results for results, _ in columns], all_sectors=all_sectors), style, [])
    elif style is Format.csv:
        write_csv(score_frame(sheet, columns), sys.stdout.buffer)
    else:
        print_scores(sheet, [(results, mask) for results, mask in columns if mask.any()])
    for line in unrated_summary(columns):
        typer.echo(one_line(line), err=style is not Format.table)
