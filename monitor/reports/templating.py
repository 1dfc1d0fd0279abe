"""Sets up Jinja2's sandbox, in which every template of a message or a page runs."""

from pathlib import Path

from jinja2 import ChoiceLoader, FileSystemLoader, PackageLoader, PrefixLoader, StrictUndefined, select_autoescape
from jinja2.sandbox import ImmutableSandboxedEnvironment

from monitor.reports.language import Language


def templates(words: Language, user_folder: Path | None, package: str) -> ImmutableSandboxedEnvironment:
    """Loads the templates of `package`. A file of the same name in `user_folder` or its language's subfolder wins.

    Each template can use `_` to translate, and `words` for the rest. A user's template extends ours as `default/NAME`.
    """
    defaults = PackageLoader(package)
    overrides = [FileSystemLoader([user_folder / words.code, user_folder], "utf-8-sig")] if user_folder else []
    sandbox = ImmutableSandboxedEnvironment(
        loader=ChoiceLoader([*overrides, defaults, PrefixLoader({"default": defaults})]),
        autoescape=select_autoescape(["html", "svg"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    sandbox.globals.update(_=words.text, words=words)
    return sandbox
