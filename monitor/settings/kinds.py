"""Validates the tables whose `type` key selects their class, such as sources and channels."""

import pkgutil
from collections.abc import Mapping
from importlib.metadata import entry_points
from typing import Any

from pydantic import BeforeValidator

from monitor.errors import nearest


def class_by_type(kinds: Mapping[str, str], group: str | None = None) -> BeforeValidator:
    """Returns a validator that builds the class which `kinds` names for a table's type.

    Other packages can add types through entry points in `group`, but cannot replace a built-in one.
    """

    def build(table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        kind = table.get("type")
        if isinstance(kind, str) and kind in kinds:
            return pkgutil.resolve_name(kinds[kind]).model_validate(table)
        plugins = {point.name: point for point in entry_points(group=group)} if group else {}
        if not isinstance(kind, str) or kind not in plugins:
            cause = "it needs a type" if kind is None else f"there is no type '{kind}'"
            raise ValueError(f"{cause}. {nearest(str(kind or ''), [*kinds, *plugins])}")
        try:
            validate = plugins[kind].load().model_validate
        except Exception as error:
            raise ValueError(
                f"the type '{kind}' cannot be loaded from {plugins[kind].value}: {error}. Fix or reinstall its package"
            ) from None
        return validate(table)

    return BeforeValidator(build)
