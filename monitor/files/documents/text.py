"""Searches a document's raw text, and parses the amounts in it."""

import re

from monitor.files.reading import UnreadableFile

_AMOUNT = re.compile(r"[+-]?[0-9]{1,15}(?:\.[0-9]*)?")


def contains_any(content: bytes, *words: bytes) -> bool:
    """Returns whether a document contains any of the words, even if it is in UTF-16."""
    text = content.replace(b"\0", b"") if b"\0" in content[:4] else content
    return any(word in text for word in words)


def parse_amount(origin: str, place: str, text: str) -> float:
    if not _AMOUNT.fullmatch(text.strip()):
        raise UnreadableFile(f"{origin}: {place} is '{text[:40]}', which is not a number. Get the original file.")
    return float(text)
