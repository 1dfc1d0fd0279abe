"""CSV and its kin: finds the delimiter, and keeps each row's line number."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from monitor.files.containers.delimited_fast import regular_cells
from monitor.files.containers.encodings import Text
from monitor.files.limits import MOST_LINE_BYTES, check_extent
from monitor.files.reading import CutOffFile, UnreadableFile
from monitor.files.sheet import Sheet, cells_of_rows

# A tie goes to the earlier one, since commas also stand inside numbers and names.
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_DECLARED = re.compile(rb'(?i)"?sep=([,;|\t])"?[,;|\t ]*(?=[\r\n])')
_SAMPLE_BYTES = 2**18
_SAMPLE_LINES = 200


def read_delimited(origin: str, text: Text) -> Sheet:
    content = text.utf8
    declared = _DECLARED.match(content)
    delimiter = declared[1].decode() if declared else _delimiter(content)
    if declared:
        content = content[declared.end() :]
    ends = _line_feeds(content) or content.count(b"\r")
    unfinished = not content.endswith((b"\n", b"\r"))
    check_extent(origin, ends, 1)
    _check_line_lengths(origin, content)
    if regular := regular_cells(origin, content, delimiter, ends + unfinished):
        cells, widths = regular
    else:
        counted: dict[int, int] = {}
        cells = cells_of_rows(_rows(origin, content, delimiter, counted))
        widths = pd.Series(counted, dtype="int64").loc[cells.index]
    kind = f"text in {text.encoding}, with {_DELIMITERS[delimiter]} between cells"
    return Sheet(origin, cells, "", kind, delimiter, widths, unfinished, remarks=[text.doubt] if text.doubt else [])


def _delimiter(content: bytes) -> str:
    """The one that most lines have, and have equally often."""
    sample = re.sub(r'"[^"]*"', "q", content[:_SAMPLE_BYTES].decode(errors="ignore"))
    lines = [line for line in sample.splitlines() if line.strip()][:_SAMPLE_LINES]

    def support(delimiter: str) -> int:
        counts = Counter(_count(line, delimiter) for line in lines)
        del counts[0]
        return counts.total() + max(counts.values(), default=0)

    best = max(_DELIMITERS, key=support)
    return best if support(best) else ","


def _count(line: str, delimiter: str) -> int:
    if delimiter == ",":
        if not re.search("[;\t]", line):
            return line.count(",")
        line = re.sub(r"(?<=[0-9]),(?=[0-9-])", "", line) if line.count(",") <= len(re.findall("[;\t]", line)) else line
    # Tabs that only pad other delimiters part nothing.
    return re.sub(r"\t*([,;])\t+|\t+([,;])", "", line).count("\t") if delimiter == "\t" else line.count(delimiter)


def _check_line_lengths(origin: str, content: bytes) -> None:
    for start in range(0, len(content) - MOST_LINE_BYTES, MOST_LINE_BYTES):
        if all(content.find(end, start, start + MOST_LINE_BYTES) < 0 for end in (b"\n", b"\r")):
            raise UnreadableFile(f"{origin}: a line is over the limit of 1 MB, so this is no table. Save it as CSV.")


def _line_feeds(content: bytes) -> int:
    """Three times as quick as `bytes.count`."""
    data = np.frombuffer(content, np.uint8)
    pieces = (data[start : start + _SAMPLE_BYTES] for start in range(0, len(data), _SAMPLE_BYTES))
    return sum(int(np.count_nonzero(piece == ord("\n"))) for piece in pieces)


def _rows(origin: str, content: bytes, delimiter: str, widths: dict[int, int]) -> Iterator[tuple[int, list[str]]]:
    if b'"' in content:
        content = re.sub(rf'" +(?=[{delimiter}\r\n])'.encode(), b'"', content)
    stream = io.TextIOWrapper(io.BytesIO(content), "utf-8", newline="")
    reader = csv.reader(stream, delimiter=delimiter, strict=True, skipinitialspace=True)
    line, widest = 1, 0
    try:
        for row in reader:
            if row:
                widths[line] = len(row)
                if len(row) > widest or len(widths) % 1000 == 0:
                    widest = max(widest, len(row))
                    check_extent(origin, len(widths), widest)
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            raise UnreadableFile(
                f"{origin}, line {line}: a cell is over the limit of {csv.field_size_limit():,} characters. "
                "Shorten it, or close its quotation mark."
            ) from None
        kind = CutOffFile if "end of data" in str(error) else UnreadableFile
        raise kind(f"{origin}, line {line}: a quotation mark is not closed where its cell ends.") from None
