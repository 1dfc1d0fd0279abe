"""The `models` commands: list, calibrate, evaluate and fit models."""

from monitor.cli.commands.models import calibrate, catalogue, evaluate, fit
from monitor.cli.session import group

app = group("models", "List, test and fit the indices and other models.")
for module in (catalogue, calibrate, evaluate, fit):
    app.add_typer(module.app)
