"""Finds a text file's encoding, and turns the file into UTF-8."""

import codecs
import io
import re
from dataclasses import dataclass, field
from itertools import islice

import pyarrow as pa

from monitor.files.options import remedy
from monitor.files.reading import CutOffFile, UnreadableFile

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CENTRAL, _WESTERN = "windows-1250", "windows-1252"
# The accented letters of each language that a code page serves.
_ALPHABETS = {
    _CENTRAL: ["áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "äöüß", "áéíóöőúüű"],
    _WESTERN: ["àâæçéèêëîïôœùûü", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åæøé", "åäöé", "äöüß"],
}
# Spellings that those languages lack, and that the other code page's letters turn into.
_ODD_SPELLINGS = {
    _CENTRAL: re.compile(
        r"(?<![vtkľl])[ŕĺ]|[ŕĺ]\b|ń[aeiou]|[^\Waeiouyáéěíóúůýąęrl][čřňć][^\Waeiouyáéěíóúůýąętkl]|č[gmrv]e|\b[ěůęą]"
    ),
    _WESTERN: re.compile(r"[èìòùøæ][aeiouyáéíè]|[aeouy][èìòøæ]|[ìù]\w|\b[èòï]\w|ñ(?![aeiouáéíó])|[kz]è\b|iø"),
}
_WORD = re.compile(
    rb"[A-Za-z\x83\x8a\x8c-\x8f\x9a\x9c-\x9f\xa3\xa5\xa9\xae\xaf\xb3\xb9\xbc\xbe-\xd6\xd8-\xf6\xf8-\xff]{2,}"
)
_CENTRAL_SIGNS = re.compile(rb"(?i)s\. ?r\. ?o\.|\ba\. ?s\.|z o\. ?o\.|\b(?:CZK|PLN|cz:|sk:|pl:)")
_NOT_ASCII_LINE = re.compile(rb"(?m)^[^\n\x80-\xff]*+[\x80-\xff].*")
_SAMPLED_LINES = 2000
_PIECE = 2**20


@dataclass(frozen=True)
class DecodedText:
    utf8: bytes
    encoding: str
    remarks: list[str] = field(default_factory=list)


def decode_text(origin: str, content: bytes, fallback: str | None) -> DecodedText:
    """Trusts a byte-order mark or valid UTF-8. Other text is in the `fallback` encoding, or else in a guessed one."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark))
    if encoding := next(marked, None) or _unmarked_utf16(content):
        return DecodedText(_to_utf8(origin, content, encoding), encoding.upper())
    if _is_utf8(content):
        return DecodedText(content.removeprefix(codecs.BOM_UTF8), "UTF-8")
    if fallback:
        return DecodedText(_to_utf8(origin, content, fallback), fallback)
    lines = [match[0] for match in islice(_NOT_ASCII_LINE.finditer(content), _SAMPLED_LINES)]
    if content.startswith(codecs.BOM_UTF8) or any(map(_holds_utf8_letters, lines)):
        # The text is partly UTF-8, so no code page can be right. Decoding it raises an error that names the bad line.
        return DecodedText(_to_utf8(origin, content, "utf-8"), "UTF-8")
    encoding, remarks = _guess_code_page(origin, b"\n".join(lines))
    return DecodedText(_to_utf8(origin, content, encoding), encoding, remarks)


def _is_utf8(content: bytes) -> bool:
    try:
        # Arrow checks the bytes in place, where decoding would copy them.
        offsets = pa.array([0, len(content)], pa.int64()).buffers()[1]
        pa.LargeStringArray.from_buffers(1, offsets, pa.py_buffer(content)).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _holds_utf8_letters(line: bytes) -> bool:
    """Tells whether UTF-8 letters far outnumber invalid bytes. A code page forms one only by chance, as in PÄŤ."""
    complete = re.sub(rb"[\xc2-\xf4][\x80-\xbf]?$", b"", line) if not _is_utf8(line) else line
    letters = len(re.findall(rb"[\xc3-\xc5][\x80-\xbf]", complete))
    return letters > 2 * complete.decode(errors="replace").count("\ufffd")


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[0:400:2], content[1:400:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and not low.count(0):
            return name
    return None


def _to_utf8(origin: str, content: bytes, encoding: str) -> bytes:
    # The text is decoded in pieces, because one Python string would take several times the file's size.
    decoder = codecs.getincrementaldecoder(encoding)()
    recoded = io.BytesIO()
    try:
        for start in range(0, len(content), _PIECE):
            text = decoder.decode(content[start : start + _PIECE], final=start + _PIECE >= len(content))
            recoded.write((text if start else text.removeprefix("\ufeff")).encode())
        return recoded.getvalue()
    except UnicodeDecodeError as error:
        if error.end == len(error.object) and start + _PIECE >= len(content) and encoding.startswith("utf"):
            raise CutOffFile(f"{origin}: the file is cut off inside a letter. Copy it again.") from None
        line = content.count(b"\n", 0, start) + error.object.count(b"\n", 0, error.start) + 1
        raise UnreadableFile(
            f"{origin}, line {line}: the text is not {encoding.upper()}.",
            hint=f"Save the file as 'CSV UTF-8', or {remedy('encoding', 'cp852')}.",
        ) from None


def _guess_code_page(origin: str, sample: bytes) -> tuple[str, list[str]]:
    """Returns the code page in which more words are well spelt, and a remark if the choice is uncertain."""
    words = {word for word in _WORD.findall(sample) if not word.isascii()}
    misspelt = {page: {word for word in words if not _is_well_spelt(word, page)} for page in _ALPHABETS}
    lead = len(misspelt[_WESTERN]) - len(misspelt[_CENTRAL]) + bool(_CENTRAL_SIGNS.search(sample))
    page, other = (_CENTRAL, _WESTERN) if lead >= 0 else (_WESTERN, _CENTRAL)
    suspects = misspelt[page] if len(misspelt[page]) > len(words) / 10 else set()
    if lead == 0:
        suspects = {word for word in words if word.decode(page, "replace") != word.decode(other, "replace")}
    if not suspects:
        return page, []
    example = min(suspects).decode(page, "replace")[:40]
    advice = f"If '{example}' is misspelt, {remedy('encoding', other)}."
    return page, [f"{origin}: the encoding is not certain, and was taken as {page}. {advice}"]


def _is_well_spelt(word: bytes, page: str) -> bool:
    text = word.decode(page, "replace").lower()
    accented = {letter for letter in text if not letter.isascii()}
    return any(accented <= set(alphabet) for alphabet in _ALPHABETS[page]) and not _ODD_SPELLINGS[page].search(text)
