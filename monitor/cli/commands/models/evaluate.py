"""The `models evaluate` command, which tests models against labelled history."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from monitor.cli import lab
from monitor.cli.lab import LabelledFiles, SectorOption, SinceOption, print_figures
from monitor.cli.output.listing import Format, FormatOption, Record
from monitor.cli.output.terminal import print_remarks
from monitor.cli.read_flags import ModelFileOption, reads_files
from monitor.cli.session import group

app = group("")


class Table(StrEnum):
    models = "models"
    zones = "zones"
    ratios = "ratios"
    correlations = "correlations"
    profile = "profile"


_ZONES = {
    f"{outcome}_{zone}": "," for outcome in ("failed", "sound") for zone in ("safe", "grey", "distress", "unknown")
}
_MEDIANS = {"failed_median": ",.3f", "sound_median": ",.3f"}
_TESTS = {"t": ".2f", "t_p_value": ".4f", "f": ".3g", "f_p_value": ".4f"}
_COLUMNS = {
    Table.models: {"model": "", **lab.RANKING, "gini": ".3f", **lab.ERRORS},
    Table.zones: {"model": "", **_ZONES},
    Table.ratios: {"ratio": "", "auc": ".3f", **_MEDIANS, **_TESTS},
    Table.correlations: {"model": "", "next_year_return_on_assets": ".2f"},
    Table.profile: {"ratio": "", "years_before": "d", "failed": ",", **_MEDIANS},
}
_WIDEST_MATRIX = 8


@app.command()
@reads_files
def evaluate(
    ctx: typer.Context,
    files: LabelledFiles = None,
    models: Annotated[str, typer.Option(metavar="MODELS", help="Model ids with commas between.")] = "all",
    model_file: ModelFileOption = None,
    horizon: Annotated[
        str | None, typer.Option(metavar="YEARS", help="Years ahead, from 1 to 5, such as 2 or 1,2,3. [default: 1]")
    ] = None,
    since: SinceOption = None,
    sector: SectorOption = None,
    by_sector: Annotated[bool, typer.Option("--by-sector", help="Test each sector separately.")] = False,
    table: Annotated[Table, typer.Option(help="Which table to print.")] = Table.models,
    report: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write an HTML page with charts.")] = None,
    style: FormatOption = Format.table,
) -> None:
    """Test how well models predicted which companies failed.

    \b
    Examples:
      monitor models evaluate history.csv --report evaluation.html
      monitor models evaluate history.csv --models failure_risk,in05 --horizon 1,2,3
    """
    horizons = _parse_horizons(horizon)
    from monitor.lab.tables import evaluation_table

    catalogue = lab.lab_catalogue(ctx, files, model_file)
    added_ids = [model.id for model in catalogue.from_files(model_file or ())]
    tested_models = catalogue.models_by_ids(",".join([models, *added_ids]))
    history, bad_rows = lab.labelled_history(ctx, files, catalogue)
    history = history.since(since).of_sector(sector)
    horizons = horizons or [history.first_horizon]
    print_remarks(history.remarks(horizons[0]))

    # The table of zones shows other columns of the same records as the table of models.
    computed_table = Table.models if table is Table.zones else table
    records = evaluation_table(computed_table, history, tested_models, horizons, by_sector=by_sector)
    if style is Format.table:
        _print_evaluation(table, records, by_sector, several_horizons=len(horizons) > 1 and table is not Table.profile)
    else:
        print_figures(records, style, _COLUMNS[table])
    if report:
        from monitor.reports.evaluation import evaluation_page

        origin = lab.origin(files)
        page = evaluation_page(
            history, tested_models, horizons, f"{origin} ({sector})" if sector else origin, by_sector
        )
        path = report / "index.html" if report.is_dir() else report
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(page, encoding="utf-8")
        typer.echo(f"Wrote {path}.", err=True)
    if bad_rows:
        raise typer.Exit(1)


def _parse_horizons(typed: str | None) -> list[int]:
    parts = [] if typed is None else [part.strip() for part in typed.split(",")]
    if not set(parts) <= set("12345"):
        raise typer.BadParameter("write years from 1 to 5, such as 2 or 1,2,3", param_hint="--horizon")
    return sorted(set(map(int, parts)))


def _print_evaluation(table: Table, records: list[Record], by_sector: bool, *, several_horizons: bool) -> None:
    columns = ({"horizon": "d"} if several_horizons else {}) | ({"sector": ""} if by_sector else {}) | _COLUMNS[table]
    if table is Table.correlations:
        names = list(dict.fromkeys(record["model"] for record in records))
        if len(names) <= _WIDEST_MATRIX:
            columns |= dict.fromkeys(names, ".2f")
        else:
            print_remarks([f"to see models against each other, name at most {_WIDEST_MATRIX}, or add --format csv."])
    if table not in (Table.models, Table.zones):
        print_figures(records, Format.table, columns)
        return
    counts = {"statements": ",", "failures": ","} if by_sector or several_horizons else {}
    rated = [record for record in records if record["coverage"]]
    print_figures(rated, Format.table, columns | counts)
    typer.echo()
    if not counts:
        typer.echo(f"Statements: {records[0]['statements']:,}. Failures: {records[0]['failures']:,}.")
    if table is Table.models:
        typer.echo("Missed: failures rated safe. False alarms: sound statements in distress.")
    if unrated_models := {record["model"] for record in records} - {record["model"] for record in rated}:
        typer.echo(f"No statement is rated by {', '.join(sorted(unrated_models))}.")
        typer.echo("'monitor score FILE --models all' says what each of them lacks.")
