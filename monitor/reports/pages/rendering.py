"""Fills the templates of the report's pages."""

from datetime import date
from pathlib import Path
from typing import Any

from monitor.errors import MonitorError
from monitor.reports.language import Language
from monitor.reports.pages.wording import shared_wording
from monitor.reports.templating import templates
from monitor.scoring.model import Model


class Renderer:
    def __init__(self, words: Language, user_templates: Path | None, headline: Model, today: date) -> None:
        self._user_templates = user_templates
        self._environment = templates(words, user_templates, __package__)
        self._environment.globals.update(shared_wording(words, headline), today=words.day(today))
        self._environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}

    def render(self, template: str, view: dict[str, Any]) -> str:
        try:
            # Users' copies of the templates of release 1.0.0 know the remarks as `cautions`.
            return self._environment.get_template(template).render(view, cautions=view.get("remarks", []))
        except Exception as error:
            # A user's template can fail in any way at all.
            if not self._user_templates:
                raise
            where = f"{error.filename}, line {error.lineno}" if hasattr(error, "lineno") else template  # type: ignore[attr-defined]
            remedy = f"Mend the template in {self._user_templates}, or remove it."
            raise MonitorError(f"{where}: {error}. {remedy}") from error
