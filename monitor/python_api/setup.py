"""Loads the models and settings under which a public function works."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from os import PathLike
from pathlib import Path

from monitor.errors import InvalidInput, MonitorError
from monitor.files.options import ReadOptions
from monitor.python_api.fitted import FittedModel
from monitor.scoring.catalogue import DEFAULT_HEADLINE, Catalogue, built_in
from monitor.scoring.model import Model
from monitor.scoring.modelfiles import SUFFIXES, model_text, stated_id, with_models
from monitor.yamlfile import YamlFile

ModelChoice = str | PathLike[str] | FittedModel


@dataclass(frozen=True)
class Setup:
    catalogue: Catalogue
    today: date
    headline: str = DEFAULT_HEADLINE
    read_options: ReadOptions = field(default_factory=ReadOptions)
    remarks: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, config: str | PathLike[str] | None) -> "Setup":
        """Loads the settings file `config`. Without one, no folder or environment variable affects a result."""
        if config is None:
            return cls(built_in(), datetime.now().astimezone().date())
        # The database's libraries are slow to import.
        from monitor.pipeline.context import with_stored_quartiles
        from monitor.settings.loading import load_settings
        from monitor.settings.policy import headline_model, load_catalogue

        settings = load_settings(Path(config))
        catalogue, remarks = with_stored_quartiles(settings, load_catalogue(settings))
        today = datetime.now(settings.timezone).date()
        return cls(catalogue, today, headline_model(settings, catalogue).id, settings.read_options, remarks)

    def choose(self, models: ModelChoice | Sequence[ModelChoice]) -> tuple[Catalogue, list[Model]]:
        """Returns the catalogue, extended by those of `models` that it lacks, and the models in their order."""
        ids, files = [], []
        choices = [models] if isinstance(models, str | PathLike | FittedModel) else models
        for choice in choices:
            if isinstance(choice, str) and not choice.endswith(SUFFIXES):
                ids.append(choice)
            else:
                files.append(_model_file(choice))
                ids.append(stated_id(files[-1]))
        if not ids:
            raise InvalidInput("models: the list is empty. Name a model, or leave the argument out.", field="models")
        catalogue = with_models(self.catalogue, files)
        try:
            return catalogue, catalogue.models_by_ids(",".join(ids))
        except MonitorError as error:
            remedy = "For a model of your own, give the path of its file, or the installation's settings as config=."
            raise MonitorError(f"{error} {remedy}") from None


def _model_file(choice: object) -> YamlFile:
    if isinstance(choice, FittedModel):
        return model_text(Path(f"{choice.id}.yaml"), choice.to_yaml())
    if isinstance(choice, str | PathLike):
        return YamlFile.read(Path(choice))
    raise TypeError(f"models: give ids, paths of model files or fitted models, not {type(choice).__name__}")
