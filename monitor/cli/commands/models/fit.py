"""The `models fit` command, which fits a new model to labelled history."""

import re
import sys
from contextlib import redirect_stdout
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli import lab
from monitor.cli.lab import HorizonOption, LabelledFiles, SectorOption, SinceOption, print_figures, share_option
from monitor.cli.output.listing import Format, FormatOption
from monitor.cli.output.terminal import print_remarks
from monitor.cli.read_flags import reads_files
from monitor.cli.session import group
from monitor.errors import MonitorError
from monitor.text import joined, one_line

if TYPE_CHECKING:
    from monitor.lab.fitting import Fit
    from monitor.scoring.catalogue import Catalogue

app = group("")


class Method(StrEnum):
    scorecard = "scorecard"
    logit = "logit"
    lda = "lda"


@app.command()
@reads_files
def fit(
    ctx: typer.Context,
    files: LabelledFiles = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The model's YAML file. Its name is the model's id.")
    ] = None,
    method: Annotated[
        Method, typer.Option(help="A scorecard of curves, logistic regression, or Altman's discriminant analysis.")
    ] = Method.scorecard,
    features: Annotated[
        str | None,
        typer.Option(metavar="FEATURES", help="Ratios, expressions or the file's own columns, with commas between."),
    ] = None,
    horizon: HorizonOption = None,
    since: SinceOption = None,
    sector: SectorOption = None,
    by_sector: Annotated[bool, typer.Option("--by-sector", help="Fit a model for each sector.")] = False,
    no_intercept: Annotated[bool, typer.Option("--no-intercept", help="For logit: fit no constant.")] = False,
    eliminate: Annotated[
        float | None, share_option("For logit: drop features until all p-values are below this.")
    ] = None,
    trim: Annotated[
        float | None,
        typer.Option(
            metavar="SHARE",
            parser=lab.parse_share,
            help="For logit and lda: the share to trim from each tail. [default: 1% for lda]",
        ),
    ] = None,
    require: Annotated[
        str | None, typer.Option(metavar="FEATURES", help="For scorecard: the features that a rating requires.")
    ] = None,
    file_weights: Annotated[
        str | None, typer.Option(metavar="1,2,…", help="For scorecard: weigh each file as a separate sample.")
    ] = None,
    trends_from: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Compute trends only from this file.")
    ] = None,
    base_rate: Annotated[float | None, share_option("The failure rate to assume. [default: the sample's]")] = None,
    budget: Annotated[
        float | None, share_option("The share of sound statements to put in grey or distress. [default: 15%]")
    ] = None,
    distress_budget: Annotated[
        float | None, share_option("The share of sound ones to put in distress. [default: a quarter of --budget]")
    ] = None,
    folds: Annotated[
        int, typer.Option(min=0, max=20, metavar="NUMBER", help="Folds of cross-validation by company, or 0 for none.")
    ] = 5,
    style: FormatOption = Format.table,
) -> None:
    """Fit a model to companies that are known to have failed or survived.

    \b
    Examples:
      monitor models fit history.csv --out models/ours.yaml
      monitor models fit history.csv --method logit --features debt_ratio,cash_ratio --eliminate 5%
    """
    if by_sector and sector:
        raise typer.BadParameter("it needs no --sector", param_hint="--by-sector")
    if not set(trends_from or ()) <= set(files or ()):
        raise typer.BadParameter("it needs one of the files being fitted", param_hint="--trends-from")

    from monitor.lab import fitting
    from monitor.lab.features import extra_columns
    from monitor.lab.modeltext import as_yaml, model_fields
    from monitor.lab.recipe import Recipe, UnsuitableOption

    try:
        recipe = Recipe(
            method=method.value,
            features=features,
            horizon=horizon,
            intercept=not no_intercept,
            eliminate=eliminate,
            trim=trim,
            require=require,
            file_weights=_parse_file_weights(file_weights, files or []) if file_weights else None,
            trends_from=[str(path) for path in trends_from] if trends_from else None,
            base_rate=base_rate,
            budget=budget,
            distress_budget=distress_budget,
            folds=folds,
        )
    except UnsuitableOption as error:
        flag = "--no-intercept" if error.option == "intercept" else f"--{error.option.replace('_', '-')}"
        raise typer.BadParameter(f"it needs {error.needs}", param_hint=flag) from None
    catalogue = lab.lab_catalogue(ctx, files, None)
    if out:
        _check_name(out, catalogue)
    history, bad_rows = lab.labelled_history(ctx, files, catalogue, extra_columns(recipe.parsed(catalogue), catalogue))
    history = history.since(since).of_sector(sector)

    if by_sector:
        fits, skipped_sectors = fitting.fit_each_sector(history, recipe)
        print_remarks(skipped_sectors)
    else:
        fits = {sector or "": fitting.fit(history, recipe)}
    paths = _output_paths(out, list(fits), by_sector=by_sector)
    _print_coefficients(fits, style, by_sector=by_sector, with_p_values=not recipe.curved)
    for name, fitted in fits.items():
        # With JSON or CSV, standard output must hold only the coefficients.
        with redirect_stdout(sys.stdout if style is Format.table else sys.stderr):
            _print_summary(fitted, name)
        if path := paths.get(name):
            text = as_yaml(model_fields(fitted, catalogue, lab.origin(files), name))
            lab.save_model(ctx, path, path.stem, text)
    if not out:
        typer.echo("To keep the model, add --out models/NAME.yaml.", err=True)
    if bad_rows:
        raise typer.Exit(1)


def _parse_file_weights(typed: str, files: list[Path]) -> dict[str, float]:
    parts = [part.strip() for part in typed.split(",")]
    if len(parts) != len(files) or not all(re.fullmatch(r"\d{1,6}(\.\d+)?", part) and float(part) for part in parts):
        raise typer.BadParameter("give one number above 0 for each file, such as 1,2", param_hint="--file-weights")
    return {str(path): float(part) for path, part in zip(files, parts, strict=True)}


def _check_name(out: Path, catalogue: "Catalogue") -> None:
    from monitor.scoring.modelfiles import check_file_name

    try:
        check_file_name(out, catalogue)
    except MonitorError as error:
        raise typer.BadParameter(str(error), param_hint="--out") from None


def _output_paths(out: Path | None, sectors: list[str], *, by_sector: bool) -> dict[str, Path]:
    from monitor.scoring.model import MAX_ID_LENGTH

    if not out:
        return {}
    if not by_sector:
        return dict.fromkeys(sectors, out)
    stems = {sector: re.sub(r"\W+", "_", sector) for sector in sectors}
    paths = {sector: out.with_stem(f"{out.stem}_{stem}"[:MAX_ID_LENGTH]) for sector, stem in stems.items()}
    # Some file systems ignore case.
    if len({path.name.lower() for path in paths.values()}) < len(paths):
        raise MonitorError(f"two of the sectors {joined(sectors)} would share a file. Rename one.")
    return paths


def _print_coefficients(fits: dict[str, "Fit"], style: Format, *, by_sector: bool, with_p_values: bool) -> None:
    rows = [
        {"sector": sector} | row if by_sector else row
        for sector, fitted in fits.items()
        for row in fitted.formula.coefficients
    ]
    columns = ({"sector": ""} if by_sector else {}) | {"term": "", "coefficient": ".6g"}
    print_figures(rows, style, columns | ({"standard_error": ".4g", "p_value": ".4f"} if with_p_values else {}))


def _print_summary(fitted: "Fit", sector: str) -> None:
    from monitor.lab.modeltext import summary

    typer.echo("\n" + "\n".join(map(one_line, summary(fitted, sector))))
    if fitted.validation:
        typer.echo(f"\nCross-validated by company, in {fitted.recipe.folds} folds:")
        file = {"file": ""} if len(fitted.validation) > 1 else {}
        records = [record | {"file": Path(record["file"]).name} for record in fitted.validation]
        print_figures(records, Format.table, file | {"failures": ","} | lab.RANKING | lab.FLAGGING)
    sys.stdout.flush()
    print_remarks(fitted.remarks)
