"""Reads JSON and JSON Lines. Each record becomes a row, under a header made of the records' keys."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from monitor.files.containers.encodings import DecodedText
from monitor.files.limits import MAX_JSON_BYTES, MAX_TYPED_CELLS, check_count, check_extent, check_size
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, cells_of_rows

JSON = re.compile(rb'\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[\[\]{]|$))')
_SPACE = re.compile(r"\s*")


def read_json_records(origin: str, text: DecodedText) -> Sheet:
    check_size(origin, len(text.utf8), "is JSON of", MAX_JSON_BYTES)
    check_count(origin, text.utf8.count(b","), MAX_TYPED_CELLS, "cells")
    try:
        values = list(_top_level_values(origin, text.utf8.decode()))
        is_json_lines = len({line for line, _ in values}) == len(values) > 1
        unwrapped = chain.from_iterable(_records_in(value) for _, value in values)
        records = values if is_json_lines else list(enumerate(unwrapped, 1))
        cells = cells_of_rows(_rows(origin, records))
    except RecursionError:
        raise UnreadableFile(f"{origin}: the JSON is nested too deeply. Give a list of flat records.") from None
    except UnicodeEncodeError:
        raise UnreadableFile(f"{origin}: the JSON holds half of a \\u pair. Export it again.") from None
    kind = f"{'JSON Lines' if is_json_lines else 'JSON'} in {text.encoding}"
    return Sheet(origin, cells, kind=kind, numbered="line" if is_json_lines else "record", remarks=text.remarks)


def _top_level_values(origin: str, text: str) -> Iterator[tuple[int, Any]]:
    """Yields each value at the top level, with the line on which it starts."""

    def to_record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        record = dict(pairs)
        if len(record) < len(pairs):
            for key, value in pairs:
                if record[key] != value:
                    raise UnreadableFile(f"{origin}: a record has the key '{key[:40]}' twice. Keep one.")
        return record

    decoder = json.JSONDecoder(object_pairs_hook=to_record, parse_int=str, parse_float=_fraction, parse_constant=str)
    start, end, line = 0, 0, 1
    while (next_start := _SPACE.match(text, end).end()) < len(text):  # type: ignore[union-attr]
        line += text.count("\n", start, next_start)
        start = next_start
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


def _records_in(value: Any) -> list[Any]:
    """Returns the records of a list, or of an object around one list. Each record inherits that object's texts."""
    if not isinstance(value, dict):
        return value if isinstance(value, list) else [value]
    lists = [key for key, inner in value.items() if isinstance(inner, list) and inner and isinstance(inner[0], dict)]
    if len(lists) != 1:
        return [value]
    shared = {key: inner for key, inner in value.items() if isinstance(inner, str)}
    return [
        shared | record if isinstance(record, dict) else record
        for inner in value[lists[0]]
        for record in _records_in(inner)
    ]


def _rows(origin: str, records: list[tuple[int, Any]]) -> Iterator[tuple[int, list[str]]]:
    if all(isinstance(record, list) for _, record in records):
        check_extent(origin, len(records), max((len(row) for _, row in records), default=0), MAX_TYPED_CELLS)
        yield from ((line, [_cell_text(value) for value in row]) for line, row in records)
        return
    if not all(isinstance(record, dict) for _, record in records):
        raise UnreadableFile(f"{origin}: the JSON is no list of records. Give one object per company and period.")
    # `score` writes the figures inside "statement".
    flat = [
        (line, record["statement"] | record if isinstance(record.get("statement"), dict) else record)
        for line, record in records
    ]
    keys = list(dict.fromkeys(key for _, record in flat for key in record))
    check_extent(origin, len(flat), len(keys), MAX_TYPED_CELLS)
    yield 0, keys
    yield from ((line, [_cell_text(record.get(key)) for key in keys]) for line, record in flat)


def _cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        # With a comma instead of a bar, two numbers would read as one.
        return "|".join(value)
    return "" if value is None else json.dumps(value)[:80]
