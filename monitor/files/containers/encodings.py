"""Finds a text file's encoding, and turns the file into UTF-8."""

import codecs
import io
import re
from dataclasses import dataclass

import pyarrow as pa

from monitor.files.options import remedy
from monitor.files.reading import CutOffFile, UnreadableFile

_MARKS = {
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
_ODD = {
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
class Text:
    utf8: bytes
    encoding: str
    doubt: str = ""


def decoded(origin: str, content: bytes, given: str | None) -> Text:
    """A byte-order mark, or valid UTF-8, speaks for itself. `given` settles the rest."""
    wide = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None) or _unmarked_utf16(content)
    if wide:
        return Text(_recoded(origin, content, wide), wide.upper())
    if _is_utf8(content):
        return Text(content.removeprefix(codecs.BOM_UTF8), "UTF-8")
    if given:
        return Text(_recoded(origin, content, given), given)
    lines = [match[0] for match, _ in zip(_NOT_ASCII_LINE.finditer(content), range(_SAMPLED_LINES), strict=False)]
    if content.startswith(codecs.BOM_UTF8) or any(map(_holds_utf8_letters, lines)):
        # Partly UTF-8, so no code page can be right; this names the line that is not.
        return Text(_recoded(origin, content, "utf-8"), "UTF-8")
    encoding, doubt = _code_page(b"\n".join(lines))
    return Text(_recoded(origin, content, encoding), encoding, doubt and f"{origin}: {doubt}")


def _is_utf8(content: bytes) -> bool:
    try:
        # Arrow checks the bytes in place, where decoding would copy them.
        offsets = pa.array([0, len(content)], pa.int64()).buffers()[1]
        pa.LargeStringArray.from_buffers(1, offsets, pa.py_buffer(content)).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _holds_utf8_letters(line: bytes) -> bool:
    """A code page spells such a letter only by chance, as in the Slovak PÄŤ, and then other bytes are no UTF-8."""
    whole = re.sub(rb"[\xc2-\xf4][\x80-\xbf]?$", b"", line) if not _is_utf8(line) else line
    letters = len(re.findall(rb"[\xc3-\xc5][\x80-\xbf]", whole))
    return letters > 2 * whole.decode(errors="replace").count("\ufffd")


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[0:400:2], content[1:400:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and not low.count(0):
            return name
    return None


def _recoded(origin: str, content: bytes, encoding: str) -> bytes:
    # In pieces, since Python's own text would take several times the file's size.
    decoder, recoded = codecs.getincrementaldecoder(encoding)(), io.BytesIO()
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
            f"{origin}, line {line}: the text is not {encoding.upper()}. "
            f"Save the file as 'CSV UTF-8', or {remedy('encoding', 'cp852')}."
        ) from None


def _code_page(sample: bytes) -> tuple[str, str]:
    """The code page in which more words are well spelt, and any doubt about it."""
    words = {word for word in _WORD.findall(sample) if not word.isascii()}
    misspelt = {page: {word for word in words if not _well_spelt(word, page)} for page in _ALPHABETS}
    lead = len(misspelt[_WESTERN]) - len(misspelt[_CENTRAL]) + bool(_CENTRAL_SIGNS.search(sample))
    page, other = (_CENTRAL, _WESTERN) if lead >= 0 else (_WESTERN, _CENTRAL)
    differing = {word for word in words if word.decode(page, "replace") != word.decode(other, "replace")}
    doubtful = differing if lead == 0 else misspelt[page] if len(misspelt[page]) > len(words) / 10 else set()
    if not doubtful:
        return page, ""
    example = min(doubtful).decode(page, "replace")[:40]
    return page, f"the encoding is not certain, and was taken as {page}. If '{example}' is misspelt, " + (
        f"{remedy('encoding', other)}."
    )


def _well_spelt(word: bytes, page: str) -> bool:
    text = word.decode(page, "replace").lower()
    accented = {letter for letter in text if not letter.isascii()}
    return any(accented <= set(alphabet) for alphabet in _ALPHABETS[page]) and not _ODD[page].search(text)
