"""Writes docs/reference/commands.md from the commands' own help: python -m tests.docs.commands_page"""

import inspect
import re

from monitor.cli.help import READING, by_topic, is_flag, sections, spelling
from tests.docs.markdown import ROOT
from tests.support.commands import every_command, is_group, root

PAGE = ROOT / "docs/reference/commands.md"

_OPENING = """\
# Commands

<!-- Written by "python -m tests.docs.commands_page" from the help of each command. -->

`monitor --config FILE COMMAND` names the [settings](settings.md) file. Without it, the file is that of
`MONITOR_CONFIG`, else `./monitor.toml`, else the defaults hold. `monitor --version` shows the version, and each
command's `--help` has examples.

Results go to standard output; progress, warnings and errors go to standard error. The exit code is 0 on success, 1 on
failure and 2 on bad usage.

`[--format]` marks a listing, which takes `--format table|json|csv`. A table is for people, and may change. JSON is one
array with every field, unrounded numbers, and `null` for what is unknown. CSV is UTF-8 with a header: find a column by
its name. In CSV a list of words is joined by `; `, anything else nested is JSON, and text that a spreadsheet would run
as a formula gets an apostrophe before it. With nothing to list, the header has only the table's columns.

`[reading]` marks a command that takes the [flags for reading files](#reading-files).
"""


def text():
    commands = {name: command for name, command in every_command().items() if not is_group(command)}
    reading = max((sections(command.params)[READING] for command in commands.values()), key=len)
    parts = [_OPENING.strip()]
    for topic, names in by_topic(root().commands).items():
        parts.append(f"## {topic}")
        for top in names:
            parts += [_entry(name, each, reading) for name, each in commands.items() if name.split()[1] == top]
    return "\n\n".join([*parts, f"## {READING}", _list(reading)]) + "\n"


def _entry(name, command, all_reading):
    found = sections(command.params)
    rows = [row for row in found["Arguments"] + found["Options"] if row[0] != "--format table|json|csv"]
    usage = [spelling(parameter) for parameter in command.params if not is_flag(parameter)]
    usage += ["[--format]"] * (len(rows) < len(found["Arguments"] + found["Options"]))
    usage += ["[reading]"] * bool(found[READING])
    about = " ".join(inspect.cleandoc(command.help).partition("\b")[0].split())
    if found[READING] and (
        lacking := [flag.split()[0] for flag, text in all_reading if (flag, text) not in found[READING]]
    ):
        about += f" Of the flags for reading it lacks {', '.join(f'`{flag}`' for flag in lacking)}."
    heading = f"**`{name}`**" + (f" `{' '.join(usage)}`" if usage else "")
    return f"{heading}: {_prose(about)}" + (f"\n\n{_list(rows)}" if rows else "")


def _list(rows):
    return "\n".join(f"- `{typed}`: {_prose(meaning)}" for typed, meaning in rows)


def _prose(text):
    text = re.sub(r"\[default: (.*)\]", r"Default: \1.", text)
    return re.sub(r"(?<!\w)'([^']+)'(?!\w)", r"`\1`", text)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
