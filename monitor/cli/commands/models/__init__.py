"""The `models` commands: the catalogue, and the lab's tools."""

from monitor.cli.commands.models import calibrate, catalogue, evaluate, fit
from monitor.cli.session import group

app = group("models", "The indices and other models.")
for module in (catalogue, calibrate, evaluate, fit):
    app.add_typer(module.app)
