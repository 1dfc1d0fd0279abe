"""Reads the registers' own XML and JSON documents, which are recognised by their content.

Every module here that has `read(origin, content, options)` is tried in turn. It must return None, cheaply, for a
document of another kind.
"""

import pkgutil
import re
from importlib import import_module

from monitor.files.options import ReadOptions
from monitor.files.reading import Reading

# Matches the start of JSON or XML, after any byte-order mark.
_STRUCTURED = re.compile(rb"[\xef\xbb\xbf\xff\xfe\s\0]*[{<]")


def read_document(origin: str, content: bytes, options: ReadOptions) -> Reading | None:
    if not _STRUCTURED.match(content):
        return None
    for module in pkgutil.iter_modules(__path__):
        read = getattr(import_module(f"{__name__}.{module.name}"), "read", None)
        if read and (reading := read(origin, content, options)):
            return reading
    return None
