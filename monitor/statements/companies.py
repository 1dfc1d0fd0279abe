"""Normalises company ids and tags, and reads a company's sector from its NACE code."""

import re
from collections.abc import Iterable

import pandas as pd

from monitor.errors import MonitorError

# For each prefix: the number's name, its greatest length, and the length that it is padded to.
_NUMBERED = {"cz": ("IČO", 8, 8), "sk": ("IČO", 8, 8), "pl": ("KRS number", 10, 10), "cik": ("CIK", 10, 0)}
REGISTERS = [*_NUMBERED, "lei"]
PREFIXED = rf"(?i)\s*(?:{'|'.join(REGISTERS)})\s*:"
MAX_ID_LENGTH = 200

# The first division of each NACE Rev. 2 section.
_SECTIONS = dict(
    zip(
        (1, 5, 10, 35, 36, 41, 45, 49, 55, 58, 64, 68, 69, 77, 84, 85, 86, 90, 94, 97, 99),
        "ABCDEFGHIJKLMNOPQRSTU",
        strict=True,
    )
)
SECTIONS = tuple(_SECTIONS.values())
_NACE = re.compile(r"([A-Z])?[ .-]?(\d{1,2}\.[\d.]+|\d+)?(?:$|\s)")


def company_id(typed: str) -> str:
    """Returns an id as it is stored. An id with a register's prefix is normalised, and any other stays as typed."""
    text = typed.strip()
    if not text or len(text) > MAX_ID_LENGTH:
        raise MonitorError(f"a company id has 1 to {MAX_ID_LENGTH} characters")
    if not re.match(PREFIXED, text):
        return text
    prefix, number = ("".join(part.split()) for part in text.split(":", 1))
    prefix = prefix.lower()
    if prefix == "lei":
        if not re.fullmatch("[A-Za-z0-9]{20}", number):
            raise MonitorError(f"'{text}' is not a valid id: an LEI has 20 letters and digits")
        return f"lei:{number.upper()}"
    name, longest, padded = _NUMBERED[prefix]
    digits = number.lstrip("0")
    if not re.fullmatch(f"[0-9]{{1,{longest}}}", digits):
        raise MonitorError(f"'{text}' is not a valid id: after '{prefix}:' comes the {name}, of up to {longest} digits")
    return f"{prefix}:{digits.zfill(padded)}"


def register_ids(bare: str) -> list[str]:
    """Lists the register ids that a number without a prefix could stand for."""
    if not re.fullmatch("[0-9]{1,10}", bare):
        return []
    return [f"{prefix}:{bare.lstrip('0').zfill(padded)}" for prefix, (_, _, padded) in _NUMBERED.items()]


def countries(ids: pd.Series, stated: pd.Series) -> pd.Series:
    """Fills each missing country with the one that the id's prefix implies."""
    implied = ids.str.slice(0, 2).str.upper().where(ids.str.match("(?:cz|sk|pl):"))
    return stated.fillna(implied)


def tag_text(typed: Iterable[str]) -> str | None:
    """Returns tags as they are stored. The typed tags may be separated by commas, semicolons or bars."""
    tags = {tag.strip() for text in typed for tag in re.split("[,;|]", text)}
    return ",".join(sorted(tags - {""})) or None


def sector(nace: str) -> str:
    """Returns the NACE section of a code such as '41.20', '4120', 'F41' or 'F', or '' if there is none."""
    letter, digits = _parse_nace(nace)
    starts = [start for start in _SECTIONS if digits and start <= int(digits[:2])]
    if starts:
        return _SECTIONS[starts[-1]]
    return letter if letter in SECTIONS else ""


def nace_digits(nace: str) -> str:
    return _parse_nace(nace)[1]


def is_financial(nace: str) -> bool:
    """Is true of banks and insurers. Holding and leasing firms share their section, but file ordinary statements."""
    return nace_digits(nace).startswith(("641", "65"))


def _parse_nace(nace: str) -> tuple[str, str]:
    match = _NACE.match(nace.strip().upper())
    if not match:
        return "", ""
    division, dot, rest = (match[2] or "").partition(".")
    # A spreadsheet turns 01.11 into 1.11.
    digits = division.zfill(2) + rest.replace(".", "") if dot or len(division) == 1 else division
    return match[1] or "", digits
