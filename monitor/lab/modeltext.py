"""Writes fitted models and new limits as the text of model files."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import yaml

from monitor.lab.features import extra_columns
from monitor.lab.fitting import Fit
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.expressions.syntax import parse
from monitor.scoring.zones import Limits
from monitor.statements.companies import SECTIONS
from monitor.text import counted
from monitor.yamlfile import YamlFile

_METHODS = {"logit": "A logit model", "lda": "A discriminant score", "scorecard": "A scorecard"}
_MARKS_OF_A_FULL_STATEMENT = ("current_liabilities", "sales")


def model_fields(fit: Fit, catalogue: Catalogue, origin: str, sector: str | None) -> dict[str, Any]:
    """Returns the fields of a fitted model's file, except the id and the name, which the file's name gives."""
    recipe, formula, cases = fit.recipe, fit.formula, fit.cases
    description = f"{_METHODS[recipe.method]} for failure {counted(fit.horizon, 'year')} ahead."
    if formula.link == "logit":
        description += f" Its value is a probability where {recipe.base_rate or cases.failed.mean():.2%} fail."
    optional = [term.points or term.ratio for term in formula.terms.values() if term.optional]
    fields = {
        "description": description,
        "source": f"Fitted on {origin}",
        "sample": _sample(fit, sector),
        "sector": sector if sector in SECTIONS else None,
        "inputs": extra_columns([feature for feature in cases.features if feature.name in formula.terms], catalogue),
        "thin_without": [
            item for item in _MARKS_OF_A_FULL_STATEMENT if any(item in parse(text).names for text in optional)
        ],
        "link": formula.link,
        "intercept": formula.intercept,
        "terms": [term.model_dump(mode="json", exclude_defaults=True) for term in formula.terms.values()],
        "zones": fit.zones.model_dump(exclude_none=True),
    }
    return {name: value for name, value in fields.items() if value}


def summary(fit: Fit, sector: str | None) -> list[str]:
    zones = fit.zones.describe("percent" if fit.formula.link == "logit" else "number")
    return [f"Sample: {_sample(fit, sector)}", *fit.formula.statistics, f"Zones: {zones}"]


def _sample(fit: Fit, sector: str | None) -> str:
    cases = fit.cases
    statements = counted(len(cases.failed), "statement")
    failures = counted(int(cases.failed.sum()), "failure")
    companies = counted(len(np.unique(cases.companies)), "company", "companies")
    return f"{statements} of {companies}{f' ({sector})' if sector else ''}, with {failures}"


def with_limits(catalogue: Catalogue, model_id: str, zones: Limits) -> str:
    """Returns the text of a file that sets a model's limits. It keeps all else that the user's file has set."""
    user_fields = YamlFile.read(catalogue.files[model_id]).data if model_id in catalogue.files else {}
    return as_yaml({"id": model_id, **user_fields, "zones": zones.model_dump(exclude_none=True)})


def as_yaml(fields: Mapping[str, Any]) -> str:
    return yaml.safe_dump(dict(fields), sort_keys=False, allow_unicode=True, default_flow_style=None, width=116)
