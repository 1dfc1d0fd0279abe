"""JSON and JSON Lines: records become rows, under a header of their keys."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from monitor.files.containers.encodings import Text
from monitor.files.limits import MOST_JSON_BYTES, MOST_TYPED_CELLS, check_count, check_extent, check_size
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, cells_of_rows

JSON = re.compile(rb'\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[\[\]{]|$))')
_SPACE = re.compile(r"\s*")


def read_records(origin: str, text: Text) -> Sheet:
    check_size(origin, len(text.utf8), "is JSON of", MOST_JSON_BYTES)
    check_count(origin, text.utf8.count(b","), MOST_TYPED_CELLS, "cells")
    try:
        values = list(_values(origin, text.utf8.decode()))
        by_line = len({line for line, _ in values}) == len(values) > 1
        records = values if by_line else list(enumerate(chain.from_iterable(_unwrapped(v) for _, v in values), 1))
        cells = cells_of_rows(_rows(origin, records))
    except RecursionError:
        raise UnreadableFile(f"{origin}: the JSON is nested too deeply. Give a list of flat records.") from None
    except UnicodeEncodeError:
        raise UnreadableFile(f"{origin}: the JSON holds half of a \\u pair. Export it again.") from None
    kind = f"{'JSON Lines' if by_line else 'JSON'} in {text.encoding}"
    remarks = [text.doubt] if text.doubt else []
    return Sheet(origin, cells, kind=kind, numbered="line" if by_line else "record", remarks=remarks)


def _values(origin: str, text: str) -> Iterator[tuple[int, Any]]:
    """Each value at the top level, with the line on which it starts."""

    def record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs) and (twice := [key for key, value in pairs if found[key] != value]):
            raise UnreadableFile(f"{origin}: a record has the key '{twice[0][:40]}' twice. Keep one.")
        return found

    decoder = json.JSONDecoder(object_pairs_hook=record, parse_int=str, parse_float=_fraction, parse_constant=str)
    start, end, line = 0, 0, 1
    while (following := _SPACE.match(text, end).end()) < len(text):  # type: ignore[union-attr]
        line += text.count("\n", start, following)
        start = following
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            cut_off = error.msg.startswith("Unterminated") or not re.search(r"[\]}]", text[error.pos :])
            raise (CutOffFile if cut_off else UnreadableFile)(
                f"{origin}, line {error.lineno}: the JSON is {'cut off' if cut_off else 'damaged'} "
                f"({error.msg.removesuffix(' at')}). Export it again."
            ) from None
        yield line, value


def _fraction(number: str) -> str:
    return number if "e" in number.lower() else re.sub(r"\.0+e0$", "", f"{number}e0")


def _unwrapped(value: Any) -> list[Any]:
    """The records of a list, or of an object around one list. That object's other keys hold for each of them."""
    if not isinstance(value, dict):
        return value if isinstance(value, list) else [value]
    lists = [key for key, inner in value.items() if isinstance(inner, list) and inner and isinstance(inner[0], dict)]
    if len(lists) != 1:
        return [value]
    shared = {key: inner for key, inner in value.items() if isinstance(inner, str)}
    return [
        shared | record if isinstance(record, dict) else record
        for inner in value[lists[0]]
        for record in _unwrapped(inner)
    ]


def _rows(origin: str, records: list[tuple[int, Any]]) -> Iterator[tuple[int, list[str]]]:
    if all(isinstance(record, list) for _, record in records):
        check_extent(origin, len(records), max((len(row) for _, row in records), default=0), MOST_TYPED_CELLS)
        yield from ((line, [_cell(value) for value in row]) for line, row in records)
        return
    if not all(isinstance(record, dict) for _, record in records):
        raise UnreadableFile(f"{origin}: the JSON is no list of records. Give one object per company and period.")
    # `score` writes the figures inside "statement".
    flat = [(n, r["statement"] | r if isinstance(r.get("statement"), dict) else r) for n, r in records]
    keys = list(dict.fromkeys(key for _, record in flat for key in record))
    check_extent(origin, len(flat), len(keys), MOST_TYPED_CELLS)
    yield 0, keys
    yield from ((line, [_cell(record.get(key)) for key in keys]) for line, record in flat)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        # Bars, since two numbers with a comma between would read as one.
        return "|".join(value)
    return "" if value is None else json.dumps(value)[:80]
