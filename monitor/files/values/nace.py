"""Repairs NACE codes that a spreadsheet took for numbers or dates: 1110 for 01110, and 29.1 or 29.X for 29.10."""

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
# Programs write a column of whole numbers as floats if it has an empty cell.
_AS_A_FLOAT = re.compile(r"[0-9]{3,6}[.,]0+|[1-9](?:[.,][0-9]+)?[eE][+]?0?[2-5]")
_LAST_MONTHS = {"x": "10", "xi": "11", "xii": "12"}
_DAY_AND_MONTH = re.compile(r"([0-9]{1,2})[./-] ?([ivx]{1,4}|[a-z]{3})\.?")
_MONTH_AND_YEAR = re.compile(r"([vx][ivx]{0,3}|i[ivx]+|[a-z]{3})[./-]([0-9]{2})")


def repair_codes(codes: Collection[str]) -> dict[str, str | None]:
    """Maps each damaged code among a column's distinct codes to its original, or to None if that is lost."""
    integers = {code: f"{float(code.replace(',', '.')):.0f}" for code in codes if _AS_A_FLOAT.fullmatch(code)}
    texts = [integers.get(code, code) for code in codes]
    repairs = {text: _from_date(text) for text in texts if _is_date(text)}
    repairs |= _with_leading_zeros(texts) | _with_both_decimals(texts)
    pairs = zip(codes, texts, strict=True)
    return {code: repairs.get(text, text) for code, text in pairs if text in repairs or text != code}


def _is_date(code: str) -> bool:
    text = folded(code)
    if _DAY_AND_MONTH.fullmatch(text) or _MONTH_AND_YEAR.fullmatch(text):
        return True
    # With a short year, 29.10.11 is a finer code.
    return bool(re.search(r"[-./ ][0-9]{4}|[0-9]{4}-", text) and parse_date(text, "dmy"))


def _from_date(code: str) -> str | None:
    """Recovers a code only from October to December. An earlier month, such as July, could have been .7 or .07."""
    division, _, month = folded(code).rstrip(".").partition(".")
    if month.isdigit():
        division, month = month, division
    return f"{division:0>2}.{_LAST_MONTHS[month]}" if month in _LAST_MONTHS else None


def _with_leading_zeros(codes: Collection[str]) -> dict[str, str | None]:
    digits = [code for code in codes if re.fullmatch("[0-9]{3,5}", code)]
    suspects = [code for code in digits if len(code) < 5 and _FARMS_AND_MINES.match(code)]
    ambiguous = [code for code in suspects if _ALSO_WITHOUT_ZERO.fullmatch(code)]
    repairs: dict[str, str | None] = {code: f"0{code}" for code in suspects if code not in ambiguous}
    if not any(code.startswith("0") for code in digits):
        lengths = {len(repairs.get(code) or code) for code in digits if code not in ambiguous}
        repairs |= {code: f"0{code}" for code in ambiguous if lengths == {len(code) + 1}}
    return repairs


def _with_both_decimals(codes: Collection[str]) -> dict[str, str | None]:
    """Restores lost zeros. 29.1 is a group, unless the column also has classes and none of them ends in a zero."""
    numbers = {code: match for code in codes if (match := re.fullmatch("([0-9]{1,2})[.]([0-9]{1,2})", code))}
    classes = [code for code, match in numbers.items() if len(match[2]) == 2]
    width = 2 if classes and not any(code.endswith("0") for code in classes) else 1
    padded = {code: f"{match[1]:0>2}.{match[2]:0<{width}}" for code, match in numbers.items()}
    return {code: repair for code, repair in padded.items() if repair != code}
