"""The `models` commands that describe the catalogue: `list`, `show` and `reference`."""

from typing import Annotated

import typer

from monitor.cli.output.listing import Format, FormatOption, print_records, print_table
from monitor.cli.session import group, session
from monitor.text import one_line

app = group("")


@app.command("list")
def list_models(ctx: typer.Context, style: FormatOption = Format.table) -> None:
    """List the models.

    \b
    Example:
      monitor models list
    """
    headline = session(ctx).settings.headline
    records = [
        model.model_dump() | {"limits": model.zones.describe(model.format), "headline": model.id == headline}
        for model in session(ctx).catalogue.models.values()
    ]
    print_records(records, style, ["id", "name", "role", "sector", "limits", "headline"])


@app.command()
def show(
    ctx: typer.Context,
    model_id: Annotated[str, typer.Argument(metavar="MODEL", help="An id from 'monitor models list'.")],
    style: FormatOption = Format.table,
) -> None:
    """Show a model's formula, zones, source and sample.

    \b
    Example:
      monitor models show in05
    """
    from monitor.reports.reference import facts, terms_table

    catalogue = session(ctx).catalogue
    model = catalogue.model(model_id)
    if style is not Format.table:
        print_records([model.model_dump()], style, [])
        return
    typer.secho(one_line(f"{model.name} ({model.id})"), bold=True)
    typer.echo(f"{one_line(model.description)}\n")
    if terms := terms_table(catalogue, model):
        print_table(terms[0], [[text.replace("`", "") for text in row] for row in terms[1:]], [0])
        typer.echo()
    file_fact = [("File", str(catalogue.files[model.id]))] if model.id in catalogue.files else []
    for title, text in facts(model) + file_fact:
        typer.echo(one_line(f"{title}: {text}".replace("`", "")))


@app.command()
def reference(ctx: typer.Context) -> None:
    """Print every model and ratio in force, as Markdown.

    \b
    Example:
      monitor models reference > models.md
    """
    from monitor.reports.reference import markdown

    typer.echo(markdown(session(ctx).catalogue).encode(), nl=False)
