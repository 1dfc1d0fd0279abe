"""Sets up Jinja2's sandbox, in which every template of a message or a page runs."""

from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, PackageLoader, PrefixLoader, StrictUndefined, select_autoescape
from jinja2.sandbox import ImmutableSandboxedEnvironment

from monitor.reports.language import Language

_SAFE_ATTRIBUTES: set[tuple[type, str]] = set()


class Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Jinja2 decides by the type and the name alone, and asking it each time is most of a long list's cost."""
        asked = type(obj), attr
        if asked not in _SAFE_ATTRIBUTES and super().is_safe_attribute(obj, attr, value):
            _SAFE_ATTRIBUTES.add(asked)
        return asked in _SAFE_ATTRIBUTES


def templates(words: Language, user_folder: Path | None, package: str) -> Sandbox:
    """Loads the templates of `package`. A file of the same name in `user_folder` or its language's subfolder wins.

    Each template can use `_` to translate, and `words` for the rest. A user's template extends ours as `default/NAME`.
    """
    defaults = PackageLoader(package)
    overrides = [FileSystemLoader([user_folder / words.code, user_folder], "utf-8-sig")] if user_folder else []
    sandbox = Sandbox(
        loader=ChoiceLoader([*overrides, defaults, PrefixLoader({"default": defaults})]),
        autoescape=select_autoescape(["html", "svg"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    sandbox.globals.update(_=words.text, words=words)
    return sandbox
