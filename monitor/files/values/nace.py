"""NACE codes, which a spreadsheet takes for numbers or dates: 01110 becomes 1110, and 29.10 becomes 29.1 or 29.X."""

import re
from collections.abc import Collection

from monitor.files.values.dates import parse_date
from monitor.files.values.words import folded

# The classes whose code begins with a zero, without it, in NACE Rev. 2 and 2.1.
_FARMS_AND_MINES = re.compile(
    "11[1-69]|12[1-9]|130|14[1-9]|150|16[1-4]|170|2[1-4]0|3[12][12]|330|[56][12]0|710|72[19]|81[12]|89[1239]|9[19]0"
)
# Those that also make sense without the zero: as a group of another division, or as a division filled up with zeros.
_ALSO_WITHOUT_ZERO = re.compile("(?:14[123]|16[12]|32[12]|620|721|81[12]|910|990)[0-9]?|[0-9]{2}00")
# As a program writes a column of whole numbers that has a gap.
_AS_A_FLOAT = re.compile(r"[0-9]{3,6}[.,]0+|[1-9](?:[.,][0-9]+)?[eE][+]?0?[2-5]")
_LAST_MONTHS = {"x": "10", "xi": "11", "xii": "12"}
_DAY_AND_MONTH = re.compile(r"([0-9]{1,2})[./-] ?([ivx]{1,4}|[a-z]{3})\.?")
_MONTH_AND_YEAR = re.compile(r"([vx][ivx]{0,3}|i[ivx]+|[a-z]{3})[./-]([0-9]{2})")


def mended_codes(codes: Collection[str]) -> dict[str, str | None]:
    """Of a column's distinct codes, the damaged ones with what each was; None where that is beyond recovery."""
    whole = {code: f"{float(code.replace(',', '.')):.0f}" for code in codes if _AS_A_FLOAT.fullmatch(code)}
    bare = [whole.get(code, code) for code in codes]
    mended = {code: _from_date(code) for code in bare if _is_date(code)}
    mended |= _with_leading_zeros(bare) | _with_both_decimals(bare)
    return {code: mended.get(now, now) for code, now in zip(codes, bare, strict=True) if now in mended or now != code}


def _is_date(code: str) -> bool:
    text = folded(code)
    if _DAY_AND_MONTH.fullmatch(text) or _MONTH_AND_YEAR.fullmatch(text):
        return True
    # With a short year, 29.10.11 is a finer code.
    return bool(re.search(r"[-./ ][0-9]{4}|[0-9]{4}-", text) and parse_date(text, "dmy"))


def _from_date(code: str) -> str | None:
    """An earlier month could have been either of .7 and .07."""
    division, _, month = folded(code).rstrip(".").partition(".")
    if month.isdigit():
        division, month = month, division
    return f"{division:0>2}.{_LAST_MONTHS[month]}" if month in _LAST_MONTHS else None


def _with_leading_zeros(codes: Collection[str]) -> dict[str, str | None]:
    digits = [code for code in codes if re.fullmatch("[0-9]{3,5}", code)]
    suspects = [code for code in digits if len(code) < 5 and _FARMS_AND_MINES.match(code)]
    doubtful = [code for code in suspects if _ALSO_WITHOUT_ZERO.fullmatch(code)]
    mended: dict[str, str | None] = {code: f"0{code}" for code in suspects if code not in doubtful}
    if not any(code.startswith("0") for code in digits):
        lengths = {len(mended.get(code) or code) for code in digits if code not in doubtful}
        mended |= {code: f"0{code}" for code in doubtful if lengths == {len(code) + 1}}
    return mended


def _with_both_decimals(codes: Collection[str]) -> dict[str, str | None]:
    """29.1 is a group, unless it stands among classes of which none has kept a last zero."""
    numbers = {code: found for code in codes if (found := re.fullmatch("([0-9]{1,2})[.]([0-9]{1,2})", code))}
    classes = [code for code, found in numbers.items() if len(found[2]) == 2]
    width = 2 if classes and not any(code.endswith("0") for code in classes) else 1
    whole = {code: f"{found[1]:0>2}.{found[2]:0<{width}}" for code, found in numbers.items()}
    return {code: mended for code, mended in whole.items() if mended != code}
