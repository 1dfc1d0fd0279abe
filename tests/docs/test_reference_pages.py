"""The pages that list every command and every setting."""

import json
import re
from datetime import time

from pydantic import SecretStr

from tests.docs import commands_page
from tests.docs.markdown import ROOT
from tests.support.settings import every_setting

_PREFIXES = {"Channels": "channels.NAME.", "Routes": "routes[].", "Sources": "sources.NAME."}


def test_the_page_of_commands_is_what_the_help_says():
    current = commands_page.PAGE.read_text(encoding="utf-8") == commands_page.text()
    assert current, "run: python -m tests.docs.commands_page"


def documented():
    """The cells of each row in docs/reference/settings.md, by the setting's full name."""
    rows = {}
    for section in (ROOT / "docs/reference/settings.md").read_text(encoding="utf-8").split("\n## "):
        prefix = _PREFIXES.get(section.partition("\n")[0], "")
        for name, rest in re.findall(r"^\| `([\w.]+)` \|(.*)\|$", section, re.MULTILINE):
            rows[prefix + name] = [cell.strip() for cell in rest.split("|")]
    return rows


def shown_default(cell, kind):
    """A cell gives one default, or several in the form "`300` for `esef`; `120` for the others"."""
    *exceptions, usual = cell.split("; ")
    return next((part for part in exceptions if f"`{kind}`" in part), usual).partition(" for ")[0]


def as_toml(value):
    if isinstance(value, SecretStr):
        value = value.get_secret_value()
    return json.dumps(f"{value:%H:%M}" if isinstance(value, time) else value)


def test_the_page_of_settings_lists_just_those_that_exist():
    assert set(documented()) == {setting.name for setting in every_setting()}


def test_each_setting_is_listed_with_its_default_and_its_variable():
    rows = documented()
    for setting in every_setting():
        cell, meaning, *variable = rows[setting.name]
        shown, default = shown_default(cell, setting.type), setting.field.get_default(call_default_factory=True)
        if setting.field.is_required():
            assert shown.lower().startswith("required"), setting.name
        elif default in (None, "", [], {}):
            assert not shown.startswith("`"), setting.name
        else:
            assert shown == f"`{as_toml(default)}`", (setting.name, setting.type)
        assert meaning
        assert variable == ([] if "[]" in setting.name else [f"`{setting.variable}`"])
