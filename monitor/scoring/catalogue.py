"""Holds the models, ratios and tables in force, and loads the built-in ones."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from pydantic import RootModel

from monitor.errors import nearest
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.scoring.macro import Macro, Rates
from monitor.scoring.model import Model, Ratio, Term
from monitor.scoring.quartiles import QuartileTable
from monitor.yamlfile import YamlFile, yaml_files

DEFAULT_HEADLINE = "failure_risk"

_HERE = Path(__file__).parent


@dataclass(frozen=True, eq=False)  # hashed by identity, so that it can be the key of a cache
class Catalogue:
    models: dict[str, Model]
    ratios: dict[str, Ratio]
    macro: Macro
    rates: Rates = field(default_factory=Rates)
    quartiles: QuartileTable = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)  # by model id, the user's file that adds or adjusts it

    def model(self, model_id: str) -> Model:
        if model_id not in self.models:
            raise ExpressionError(f"there is no model '{model_id}'. {nearest(model_id, self.models)}")
        return self.models[model_id]

    def ratio_name(self, name: str) -> str:
        if name not in self.ratios:
            raise ExpressionError(f"there is no ratio '{name}'. {nearest(name, self.ratios)}")
        return name

    def models_by_ids(self, ids: str) -> list[Model]:
        """Returns the models of a comma-separated list of ids, in which 'all' stands for every model."""
        names = [name.strip() for name in ids.split(",")]
        expanded = [model_id for name in names for model_id in (self.models if name == "all" else [name])]
        return [self.model(name) for name in dict.fromkeys(expanded)]

    def in_roles(self, *roles: str) -> list[Model]:
        return [model for model in self.models.values() if model.role in roles]

    def from_files(self, paths: Collection[Path]) -> list[Model]:
        """Returns the models that these files add or adjust."""
        return [self.models[name] for name, path in self.files.items() if path in paths]

    @cached_property
    def inputs(self) -> list[str]:
        """Lists the extra columns of users' files that models read."""
        return list(dict.fromkeys(name for model in self.models.values() for name in model.inputs))

    @cached_property
    def questions(self) -> dict[str, Term]:
        """Collects the questions that models ask an analyst."""
        return {name: term for model in self.models.values() for name, term in model.questions.items()}

    @cached_property
    def peer_ratios(self) -> list[str]:
        """Lists the ratios that models grade by quartiles."""
        return list(dict.fromkeys(name for model in self.models.values() for name in model.peer_ratios))

    def definitions(self) -> dict[str, object]:
        """Returns everything that decides a score or a zone, without the wording."""
        wording = dict.fromkeys(("name", "description", "source", "sample", "checked", "departures", "bands"), True)
        unworded = {**wording, "terms": {"__all__": {"label", "format"}}}
        return {
            "models": {i: m.model_dump(exclude=unworded, exclude_defaults=True) for i, m in self.models.items()},  # type: ignore[arg-type]
            "ratios": {name: ratio.formula for name, ratio in self.ratios.items()},
            "macro": self.macro.model_dump(mode="json", exclude={"source"}),
            "rates": self.rates.model_dump(),
            "quartiles": {name: {s: row[:3] for s, row in rows.items()} for name, rows in self.quartiles.items()},
        }


@cache
def built_in() -> Catalogue:
    models = [YamlFile.read(path).parse(Model) for path in yaml_files(_HERE / "models")]
    return Catalogue(
        models={model.id: model for model in sorted(models, key=lambda model: model.id)},
        ratios=YamlFile.read(_HERE / "ratios.yaml").parse(RootModel[dict[str, Ratio]]).root,
        macro=YamlFile.read(_HERE / "tables" / "macro.yaml").parse(Macro),
    )
