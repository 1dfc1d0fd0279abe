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

Use this page to look up a command and its flags. For example, to list the companies in distress as CSV:

```sh
monitor watch list --zone distress --format csv
```

Each command's `--help` has more examples, and `monitor --version` shows the version.

To name the [settings](settings.md) file, write `monitor --config FILE COMMAND`. Without that flag, `monitor` reads the
file named by `MONITOR_CONFIG`, or else `./monitor.toml`. If there is no file, the default settings apply.

Results go to standard output; progress, warnings and errors go to standard error. The exit code is 0 on success, 1
after an error and 2 after wrong usage.

`[--format]` marks a listing, which takes `--format table|json|csv`. A table is for people, and may change. JSON is one
array with every field, unrounded numbers, and `null` for what is unknown. CSV is UTF-8 with a header: find a column by
its name. In CSV a list of words is joined by `; `, anything else nested is JSON, and text that a spreadsheet would run
as a formula gets an apostrophe before it. If there are no rows, the CSV header has only the columns that
`--format table` shows.

`[reading]` marks a command that takes the [flags for reading files](#reading-files).
"""


def text():
    commands = {name: command for name, command in every_command().items() if not is_group(command)}
    reading = max((sections(command.params)[READING] for command in commands.values()), key=len)
    parts = [_OPENING.strip()]
    for topic, names in by_topic(root().commands).items():
        parts.append(f"## {topic}")
        for top in names:
            parts += [_entry(name, command, reading) for name, command in commands.items() if name.split()[1] == top]
    return "\n\n".join([*parts, f"## {READING}", _list(reading)]) + "\n"


def _entry(name, command, all_reading):
    parts_of_help = sections(command.params)
    all_rows = parts_of_help["Arguments"] + parts_of_help["Options"]
    rows = [row for row in all_rows if row[0] != "--format table|json|csv"]
    usage = [spelling(parameter) for parameter in command.params if not is_flag(parameter)]
    usage += ["[--format]"] * (len(rows) < len(all_rows))
    usage += ["[reading]"] * bool(parts_of_help[READING])
    about = " ".join(inspect.cleandoc(command.help).partition("\b")[0].split())
    lacking = [flag.split()[0] for flag, text in all_reading if (flag, text) not in parts_of_help[READING]]
    if parts_of_help[READING] and lacking:
        about += f" It takes the flags for reading files, except {', '.join(f'`{flag}`' for flag in lacking)}."
    heading = f"**`{name}`**" + (f" `{' '.join(usage)}`" if usage else "")
    return f"{heading}: {_prose(about)}" + (f"\n\n{_list(rows)}" if rows else "")


def _list(rows):
    return "\n".join(f"- `{typed}`: {_prose(meaning)}" for typed, meaning in rows)


def _prose(text):
    text = re.sub(r"\[default: (.*)\]", r"Default: \1.", text)
    return re.sub(r"(?<!\w)'([^']+)'(?!\w)", r"`\1`", text)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
