"""Makes users' text safe to show, and writes counts and lists in words."""

import re
from collections.abc import Sequence

# Control characters, line separators, and the marks that reverse the direction of text.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]+")


def one_line(text: str) -> str:
    """Removes the characters that could start a new header or line, or control a terminal."""
    return _CONTROL.sub(" ", text)


def spreadsheet_text(text: str) -> str:
    """Escapes text that a spreadsheet would run as a formula when it opens a CSV file."""
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") or text[:1] in ("\t", "\r") else text


def counted(count: int, singular: str, plural: str | None = None) -> str:
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def first_few(names: Sequence[str], most: int = 5) -> str:
    """Lists the first names, with an ellipsis if there are more."""
    return ", ".join(names[:most]) + (", …" if len(names) > most else "")


def joined(words: Sequence[str]) -> str:
    """Joins words as in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
