"""Loads the files in this folder that define each country's forms."""

from functools import cache
from importlib.resources import files
from typing import Any

import yaml


@cache
def definition(country: str) -> Any:
    text = files(__package__).joinpath(f"{country}.yaml").read_text(encoding="utf-8")
    return _as_text(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


def _as_text(node: Any) -> Any:
    """Turns every key and value into a string, because a line's name is text even where YAML reads a number."""
    if isinstance(node, dict):
        return {str(key): _as_text(value) for key, value in node.items()}
    return [_as_text(value) for value in node] if isinstance(node, list) else str(node)
