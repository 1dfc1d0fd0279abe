"""Recognises and loads a JSON document, even one that an editor or a shell has saved in UTF-16."""

import json
from typing import Any

import orjson

from monitor.files.reading import CutOffFile, UnreadableFile


def has_json_keys(content: bytes, *keys: str) -> bool:
    """Returns whether the content is a JSON object with all these keys somewhere in it, without parsing it."""
    codec = json.detect_encoding(content)
    utf8 = content if codec.startswith("utf-8") else content.decode(codec, "replace").encode()
    opens = utf8[:1024].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{")
    return opens and all(f'"{key}"'.encode() in utf8 for key in keys)


def load_json(origin: str, content: bytes) -> Any:
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        raise UnreadableFile(f"{origin}: this JSON is not in UTF-8. Download it again, and save it as it is.") from None
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        if "end of data" in error.msg or not text.rstrip().endswith("}"):
            raise CutOffFile(f"{origin}: the JSON ends too early. Download it again.") from None
        place = f"{origin}, line {error.lineno}"
        raise UnreadableFile(f"{place}: not valid JSON ({error.msg}). Download it again.") from None
