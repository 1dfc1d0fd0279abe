"""The `models calibrate` command, which finds new limits for a model's zones."""

import math
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli import lab
from monitor.cli.lab import HorizonOption, LabelledFiles, SectorOption, SinceOption, share_option
from monitor.cli.output.listing import Format, FormatOption
from monitor.cli.output.terminal import print_remarks
from monitor.cli.read_flags import ModelFileOption, reads_files
from monitor.cli.session import group, session

if TYPE_CHECKING:
    from monitor.scoring.catalogue import Catalogue

app = group("")


class Search(StrEnum):
    cutoff = "cutoff"
    grey = "grey"
    budget = "budget"


@app.command()
@reads_files
def calibrate(
    ctx: typer.Context,
    files: LabelledFiles = None,
    model: Annotated[
        str | None,
        typer.Option(
            metavar="MODEL", help="The model to find limits for. [default: that of --model-file, else the headline]"
        ),
    ] = None,
    model_file: ModelFileOption = None,
    method: Annotated[
        Search | None,
        typer.Option(help="Find one limit, a grey zone, or limits for a budget. [default: grey without --budget]"),
    ] = None,
    cost_ratio: Annotated[
        float | None,
        typer.Option(
            min=0.001,
            max=1000,
            metavar="NUMBER",
            help="The weight of the share of missed failures against the share of false alarms. [default: 1]",
        ),
    ] = None,
    budget: Annotated[
        float | None, share_option("The share of all statements, sound or not, to put in grey or distress.")
    ] = None,
    distress_budget: Annotated[
        float | None, share_option("The share to put in distress. [default: a quarter of --budget]")
    ] = None,
    horizon: HorizonOption = None,
    since: SinceOption = None,
    sector: SectorOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the limits as a file for the models folder.")
    ] = None,
    style: FormatOption = Format.table,
) -> None:
    """Find the zone limits that suit your companies.

    \b
    Examples:
      monitor models calibrate history.csv --model in05 --cost-ratio 2 --out models/in05.yaml
      monitor models calibrate --budget 10%
    """
    method = method or (Search.budget if budget else Search.grey)
    if (method is Search.budget) != bool(budget) or (distress_budget and not budget):
        raise typer.BadParameter("--budget and --method budget go together, and --distress-budget needs them")
    if cost_ratio is not None and (budget or math.isnan(cost_ratio)):
        raise typer.BadParameter("it is a number, and does not go with --budget", param_hint="--cost-ratio")

    from monitor.lab.calibration import calibration
    from monitor.lab.modeltext import with_limits

    catalogue = lab.lab_catalogue(ctx, files, model_file)
    added = catalogue.from_files(model_file or ())
    base_model = catalogue.model(model or (added[0].id if added else session(ctx).settings.headline))
    if out:
        _check_out(ctx, out, base_model.id, catalogue)
    history, bad_rows = lab.labelled_history(ctx, files, catalogue, labels_needed=not budget)
    history = history.since(since).of_sector(sector)
    horizon = horizon or history.first_horizon
    print_remarks(history.remarks(horizon))

    zones, records = calibration(history, base_model, horizon, method.value, cost_ratio or 1, budget, distress_budget)
    columns = {"limits": "", "zones": "", "flagged": ".1%", **lab.ERRORS, "failures_flagged": ".1%"}
    lab.print_figures(records, style, columns)
    if out:
        lab.save_model(ctx, out, base_model.id, with_limits(catalogue, base_model.id, zones))
    if bad_rows:
        raise typer.Exit(1)


def _check_out(ctx: typer.Context, out: Path, model_id: str, catalogue: "Catalogue") -> None:
    """Refuses a path that would overwrite another model, or give this one a second file, which stops every command."""
    from monitor.scoring.modelfiles import SUFFIXES

    if out.suffix not in SUFFIXES:
        raise typer.BadParameter(f"give a name such as models/{model_id}.yaml", param_hint="--out")
    for other, path in [*session(ctx).catalogue.files.items(), *catalogue.files.items()]:
        if other != model_id and path.resolve() == out.resolve():
            raise typer.BadParameter(f"{out} holds the model '{other}'. Choose another name", param_hint="--out")
    own_file = session(ctx).catalogue.files.get(model_id)
    if own_file and own_file.resolve() != out.resolve() and own_file.resolve().parent == out.resolve().parent:
        raise typer.BadParameter(f"a model has one file in the folder, so write to {own_file}", param_hint="--out")
