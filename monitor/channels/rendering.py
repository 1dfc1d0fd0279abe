"""Fills the templates for a message."""

import logging
from collections import Counter
from functools import cache
from typing import Any

from jinja2 import TemplateSyntaxError

from monitor.channels.channel import Message, Outlet
from monitor.errors import MonitorError
from monitor.reports.language import Code, language
from monitor.reports.messages.story import Story, tell
from monitor.reports.templating import Sandbox, templates
from monitor.text import one_line

# Mail programs clip a message of over about 100 kB.
IN_FULL = 15
_IN_BRIEF = 100
log = logging.getLogger(__name__)


@cache
def _ours(code: Code) -> Sandbox:
    """Compiling the templates takes longer than filling them."""
    return templates(language(code), None, __package__)


class Writer:
    def __init__(self, code: Code, outlet: Outlet) -> None:
        self.words, self.outlet = language(code), outlet
        # A user's templates are read afresh for each round of sending.
        self._templates = templates(self.words, outlet.templates, __package__) if outlet.templates else _ours(code)

    def context(self, message: Message) -> dict[str, Any]:
        """What every template can use."""
        words, digest = self.words, message.kind == "digest"
        stories = [tell(notification, words) for notification in message.notifications]
        in_full = 0 if digest else IN_FULL
        levels = {"critical": "Critical", "warning": "Warning", "info": "For information"}
        levels = {severity: words.text(name) for severity, name in levels.items()}
        marks = {"reminder": words.text("Reminder"), "escalation": words.text("Escalated"), "test": words.text("Test")}
        prefaces = {
            "reminder": words.text("This was sent before, and nobody has acknowledged it yet."),
            "escalation": words.text("Nobody has acknowledged this in time, so it comes to you."),
            "test": words.text("This is a test. The company is invented."),
        }
        if message.overview:
            weekly = message.overview["every"] == "weekly"
            title = words.text("Your portfolio this week") if weekly else words.text("Your portfolio today")
            subject = f"{title}, {words.day(message.overview['day'])}"
        else:
            title = self._title(stories)
            subject = f"[{marks.get(message.kind) or levels[stories[0].severity]}] {self._subject(stories)}"
        listed = max(
            (len(alert.details.get("companies", ())) for n in message.notifications for alert in n.alerts), default=0
        )
        return {
            "kind": message.kind,
            "title": title,
            "subject": subject,
            "preface": prefaces.get(message.kind, ""),
            "levels": levels,
            "everything": stories,
            "stories": stories[:in_full],
            "brief": stories[in_full : in_full + _IN_BRIEF],
            "rest": stories[in_full + _IN_BRIEF :],
            "attached": max(len(stories), listed) > IN_FULL or (digest and bool(stories)),
            "overview": message.overview,
            "link": self.outlet.link,
            "line": one_line,
        }

    def render(self, name: str, context: dict[str, Any]) -> str:
        """A user's template that fails must not cost the alert, so ours is used instead. A test shows the fault."""
        try:
            return self._templates.get_template(name).render(context)
        except Exception as error:
            if not self.outlet.templates:
                raise
            place = f"{error.name}, line {error.lineno}" if isinstance(error, TemplateSyntaxError) else name
            fault = f"the template {place} in {self.outlet.templates} failed: {error}"
            if context["kind"] == "test":
                raise MonitorError(fault) from None
            log.error("%s; the default one is used", fault)
            return _ours(self.words.code).get_template(name).render(context)

    def _title(self, stories: list[Story]) -> str:
        words, counts = self.words, Counter(story.severity for story in stories if story.company_id)
        if len(stories) == 1 or not counts:
            return stories[0].first_line
        parts = {
            "critical": words.plural(counts["critical"], "needs action today", "need action today"),
            "warning": words.plural(counts["warning"], "needs a closer look", "need a closer look"),
            "info": words.plural(counts["info"], "has other news", "have other news"),
        }
        news = words.plural(counts.total(), "News on {count} company you watch", "News on {count} companies you watch")
        return f"{news}: {', '.join(part for level, part in parts.items() if counts[level])}."

    def _subject(self, stories: list[Story]) -> str:
        first = stories[0].first_line.rstrip(".")
        first = first if len(first) <= 160 else f"{first[:159]}…"
        more = self.words.text("(and {count} more)", count=self.words.number(len(stories) - 1, "count"))
        return f"{first} {more}" if len(stories) > 1 else first
