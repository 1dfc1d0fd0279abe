"""Unpacks gzip and zip files, within the limits."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from monitor.files.limits import MAX_BYTES, check_size
from monitor.files.reading import CutOffFile, UnreadableFile

ZIP = b"PK\x03\x04"
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype", "content.xml"}
_CHUNK = 2**20
_MIN_FIRST_READ = 64 * 2**20
_MAX_USUAL_RATIO = 16  # no table of real figures compresses better


def unpack(origin: str, content: bytes) -> bytes:
    """Unpacks a gzip file, or a zip file that holds one file. Returns any other file, or a workbook, unchanged."""
    check_size(origin, len(content))
    if content.startswith(b"\x1f\x8b"):
        return _gunzip(origin, content)
    if not content.startswith(ZIP):
        return content
    with open_zip(origin, content) as archive:
        if _WORKBOOK_PARTS & set(archive.namelist()):
            return content
        names = [name for name in archive.namelist() if not name.endswith("/") and not name.startswith("__MACOSX/")]
        if len(names) != 1:
            raise UnreadableFile(f"{origin}: the zip file holds {len(names):,} files. Unpack it, and give those.")
        return b"".join(member_chunks(archive, names[0]))


@contextmanager
def open_zip(origin: str, content: bytes) -> Iterator[zipfile.ZipFile]:
    if b"PK\x05\x06" not in content[-66_000:]:
        raise CutOffFile(f"{origin}: the workbook or zip file is cut off. Copy it again.")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_size(origin, sum(member.file_size for member in archive.infolist()), "unpacks to")
            if any(member.flag_bits & 1 for member in archive.infolist()):
                raise UnreadableFile(f"{origin}: the zip file has a password. Unpack it, and give what it holds.")
            # The other methods unpack a block whole, whatever size it claims.
            if any(member.compress_type > zipfile.ZIP_DEFLATED for member in archive.infolist()):
                raise UnreadableFile(f"{origin}: the zip file is packed in a rare way. Unpack it first.")
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError):
        raise CutOffFile(f"{origin}: the workbook or zip file is damaged or cut off. Copy it again.") from None


def member_chunks(archive: zipfile.ZipFile, member: str | zipfile.ZipInfo) -> Iterator[bytes]:
    """Yields a member in pieces. A member that is larger than it claims fails its checksum at the claimed size."""
    with archive.open(member) as stream:
        while chunk := stream.read(_CHUNK):
            yield chunk


def _gunzip(origin: str, content: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
            head = stream.read(min(max(_MIN_FIRST_READ, _MAX_USUAL_RATIO * len(content)), MAX_BYTES))
            size = len(head)
            # A larger file is measured before it is kept, so that refusing it takes no memory.
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                check_size(origin, size, "unpacks to")
            if size == len(head):
                return head
            stream.seek(0)
            return stream.read(size)
    except EOFError:
        raise CutOffFile(f"{origin}: the gzip file is cut off. Copy it again.") from None
    except (gzip.BadGzipFile, zlib.error):
        raise UnreadableFile(f"{origin}: the gzip file is damaged. Copy it again.") from None
