"""Reads and writes users' model files, and finds their mistakes before any statement is scored."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml
from pydantic import FiniteFloat, RootModel

from monitor.errors import MonitorError, nearest
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.expressions.evaluate import evaluate
from monitor.scoring.expressions.syntax import ExpressionError
from monitor.scoring.model import MAX_ID_LENGTH, Location, Model, SectorCode
from monitor.scoring.score_sheet import FACTS, ScoreSheet
from monitor.scoring.scores import with_points
from monitor.statements.frame import statement_frame
from monitor.statements.items import LABELS
from monitor.yamlfile import YamlFile

SUFFIXES = (".yaml", ".yml")

_RESERVED = ("all", "score")  # every model on the command line, and the headline in a rule
_ADJUSTABLE = ("id", "zones", "bands", "alerts", "role", "sector_weights")


def model_text(path: Path, text: str) -> YamlFile:
    """Parses the text of a model file that is not written yet."""
    root = yaml.compose(text, yaml.SafeLoader)
    assert root is not None
    return YamlFile(path, yaml.safe_load(text), root)


def write_model(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def check_file_name(path: Path, catalogue: Catalogue) -> None:
    """Refuses a name under which a model could be written, but not read again."""
    if path.suffix not in SUFFIXES:
        raise MonitorError(f"'{path.name}': a model's file has a name such as our_model.yaml.")
    check_id(path.stem, catalogue)


def check_id(model_id: str, catalogue: Catalogue) -> None:
    if not re.fullmatch(r"\w[\w.-]*", model_id) or len(model_id) > MAX_ID_LENGTH:
        raise MonitorError(f"'{model_id}': name a model with up to {MAX_ID_LENGTH} letters, digits and _.")
    if _is_taken(model_id, catalogue):
        raise MonitorError(f"'{model_id}' already has a meaning. Give the model another name.")


def _is_taken(model_id: str, catalogue: Catalogue) -> bool:
    return model_id in (*LABELS, *catalogue.ratios, *FACTS, *_RESERVED)


def stated_id(file: YamlFile) -> str:
    if not isinstance(file.data, dict):
        raise file.error((), "a model file holds names with values, such as 'terms:' and 'zones:'.")
    return str(file.data.get("id", file.path.stem))


def _read_model(file: YamlFile, catalogue: Catalogue) -> Model:
    """Returns the file's model or, if the file has no formula, the catalogue's model as the file adjusts it."""
    model_id = stated_id(file)
    data: dict[str, Any] = {"id": model_id} | file.data
    if _is_taken(model_id, catalogue):
        raise file.error(("id",), f"'{model_id}' already has a meaning. Give the model another id.")
    if data.keys() <= set(_ADJUSTABLE) and model_id not in catalogue.models:
        remedy = nearest(model_id, catalogue.models)
        raise file.error(("id",), f"there is no model '{model_id}' to adjust. {remedy} A new model needs terms.")
    if model_id not in catalogue.models or data.keys() & {"terms", "vote"}:
        model = replace(file, data={"name": model_id} | data).parse(Model)
        for index, name in enumerate(model.inputs):
            if name in (*catalogue.ratios, *catalogue.models, *FACTS):
                raise file.error(("inputs", index), f"'{name}' is worked out, never read. Rename the file's column.")
        return model
    return _adjusted(replace(file, data=data), catalogue.models[model_id])


def _adjusted(file: YamlFile, model: Model) -> Model:
    for key in file.data:
        if key not in _ADJUSTABLE:
            raise file.error((key,), f"this cannot be set on the model '{model.id}'. {nearest(str(key), _ADJUSTABLE)}")
    data = model.model_dump(exclude_defaults=True) | file.data
    if data.pop("sector_weights", None) is not None:
        _add_sector_weights(file, data.get("terms", []))
    adjusted = replace(file, data=data).parse(Model)
    if adjusted.zones.direction != model.zones.direction:
        keys = "distress_below and safe_above" if model.zones.direction > 0 else "distress_above and safe_below"
        raise file.error(("zones",), f"these limits would turn '{model.id}' upside down. Give {keys}.")
    return adjusted


def _add_sector_weights(file: YamlFile, terms: list[dict[str, Any]]) -> None:
    by_ratio = {term["ratio"]: term for term in terms}
    table = file.parse(RootModel[dict[SectorCode, dict[str, FiniteFloat]]], "sector_weights").root
    for code, weights in table.items():
        for ratio, weight in weights.items():
            location = ("sector_weights", code, ratio)
            if ratio not in by_ratio:
                raise file.error(location, f"the model has no such term. {nearest(ratio, by_ratio)}")
            term = by_ratio[ratio]
            # Published tables often leave out the minus of a term that is subtracted.
            if weight * term.get("weight", 1) < 0:
                raise file.error(location, f"the model's own weight is {term.get('weight', 1):g}. Keep its sign.")
            term["sector_weights"] = term.get("sector_weights", {}) | {code: weight}


def _check_models(catalogue: Catalogue, files: Mapping[str, YamlFile]) -> None:
    """Evaluates every expression on an empty statement, which finds wrong names, wrong types and circles."""
    sheet = ScoreSheet(statement_frame([{"company_id": "example"}]), catalogue)
    # The first pass takes the files' models as unknown, so that a mistake is blamed on the file that holds it.
    alone = ScoreSheet(sheet.statements, catalogue)
    alone.assume_unknown(files)
    for scope in (alone, sheet):
        for model_id, file in files.items():
            model = catalogue.models[model_id]
            location: Location = ()
            try:
                for location, formula in model.formulas:  # noqa: B007
                    evaluate(formula, scope)
                for location, formula in model.conditions:  # noqa: B007
                    evaluate(formula, with_points(scope, model))
                for index, voter in enumerate(model.voters):
                    location = ("vote", "among", index)
                    scope.score(voter)
                scope.score(model_id)
            except ExpressionError as error:
                raise file.error(location, str(error)) from None


def with_models(catalogue: Catalogue, sources: Iterable[Path | YamlFile]) -> Catalogue:
    """Returns `catalogue` with the models that the files add, replace or adjust. Its `files` has their ids."""
    files: dict[str, YamlFile] = {}
    models = dict(catalogue.models)
    for source in sources:
        file = source if isinstance(source, YamlFile) else YamlFile.read(source)
        model = _read_model(file, catalogue)
        if model.id in files and model != models[model.id]:
            raise file.error(("id",), f"'{model.id}' is also the id in {files[model.id].path}. Change one.")
        files[model.id], models[model.id] = file, model
    if not files:
        return catalogue
    extended = replace(catalogue, models=models, files=catalogue.files | {i: file.path for i, file in files.items()})
    _check_models(extended, files)
    return extended
