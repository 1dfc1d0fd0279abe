"""Finding new limits for a model."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli import lab
from monitor.cli.lab import HorizonOption, LabelledFiles, SectorOption, SinceOption, share_option
from monitor.cli.output.listing import Format, FormatOption
from monitor.cli.output.terminal import remark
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
        Search | None, typer.Option(help="One limit, a grey zone, or an alert budget. [default: grey]")
    ] = None,
    cost_ratio: Annotated[
        float | None,
        typer.Option(
            min=0.001, max=1000, metavar="NUMBER", help="A missed failure against a false alarm. [default: 1]"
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
    """Find the limits that suit your companies.

    \b
    Examples:
      monitor models calibrate history.csv --model in05 --cost-ratio 2 --out models/in05.yaml
      monitor models calibrate --budget 10%
    """
    method = method or (Search.budget if budget else Search.grey)
    if (method is Search.budget) != bool(budget) or (distress_budget and not budget):
        raise typer.BadParameter("--budget and --method budget go together, and --distress-budget needs them")
    if cost_ratio is not None and (budget or cost_ratio != cost_ratio):
        raise typer.BadParameter("it is a number, and does not go with --budget", param_hint="--cost-ratio")

    from monitor.lab.calibration import calibration
    from monitor.lab.modeltext import with_limits

    catalogue = lab.lab_catalogue(ctx, files, model_file)
    added = catalogue.from_files(model_file or ())
    chosen = catalogue.model(model or (added[0].id if added else session(ctx).settings.headline))
    if out:
        _check_out(ctx, out, chosen.id, catalogue)
    history, bad_rows = lab.labelled_history(ctx, files, catalogue, labels_needed=not budget)
    history = history.since(since).of_sector(sector)
    horizon = horizon or history.first_horizon
    remark(history.remarks(horizon))

    zones, records = calibration(history, chosen, horizon, method.value, cost_ratio or 1, budget, distress_budget)
    columns = {"limits": "", "zones": "", "flagged": ".1%", **lab.ERRORS, "failures_flagged": ".1%"}
    lab.emit_figures(records, style, columns)
    if out:
        lab.save_model(ctx, out, chosen.id, with_limits(catalogue, chosen.id, zones))
    if bad_rows:
        raise typer.Exit(1)


def _check_out(ctx: typer.Context, out: Path, model_id: str, catalogue: "Catalogue") -> None:
    """The new file must neither wipe out another model nor stand beside this model's own, which stops every command."""
    from monitor.scoring.modelfiles import SUFFIXES

    if out.suffix not in SUFFIXES:
        raise typer.BadParameter(f"give a name such as models/{model_id}.yaml", param_hint="--out")
    for other, path in [*session(ctx).catalogue.files.items(), *catalogue.files.items()]:
        if other != model_id and path.resolve() == out.resolve():
            raise typer.BadParameter(f"{out} holds the model '{other}'. Choose another name", param_hint="--out")
    own = session(ctx).catalogue.files.get(model_id)
    if own and own.resolve() != out.resolve() and own.resolve().parent == out.resolve().parent:
        raise typer.BadParameter(f"a model has one file in the folder, so write to {own}", param_hint="--out")
