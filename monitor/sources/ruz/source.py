"""Asks for each company's unit, and for those of its filings that are new."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import asdict
from datetime import date, timedelta
from typing import Any

from pydantic import Field

from monitor.sources.client import Client
from monitor.sources.national import NationalRegister
from monitor.sources.response import BadAnswer
from monitor.sources.ruz import api
from monitor.sources.ruz.memo import Memo
from monitor.sources.ruz.notices import find_notices
from monitor.sources.source import Company, Pull, PullResult

# An IČO seldom gets another unit, and not asking halves the requests.
_UNITS_HOLD = timedelta(days=30)


class Ruz(NationalRegister):
    prefix = "sk"
    burst = 20
    probe = f"{api.SITE}/api/sablona?id=687"

    requests_per_minute: float = Field(180, gt=0)

    def ask(self, company: Company, memo: Any, client: Client, pull: Pull) -> Iterator[PullResult]:
        # The forms are not loaded by every command that reads the settings.
        from monitor.sources.ruz.filings import Filings

        today, known = pull.now.date(), Memo(**deepcopy(memo)) if memo else None
        units, units_as_of = _units(client, company, known, today)
        listed = sorted({int(number) for unit in units.values() for number in unit.get("idUctovnychZavierok", [])})
        if units and not listed and known and known.done:
            raise BadAnswer("RÚZ no longer lists any of the company's statements; its format may have changed.")
        if not units:
            yield PullResult(company.id, remarks=[f"{company.id}: RÚZ knows no such IČO, or does not make it public."])
            return

        number = max(units, key=lambda number: (_is_live(units[number]), units[number].get("datumPoslednejUpravy", "")))
        unit, page, known = units[number], api.unit_page(number), known or Memo(first=listed)
        known.units, known.units_as_of = list(units), units_as_of
        if known.changed != unit.get("datumPoslednejUpravy"):
            # What changed may be the newest filing itself.
            known.reopen_newest()
            known.changed = unit.get("datumPoslednejUpravy")
        notices = find_notices(company.id, unit, page, known.states, today)
        yield PullResult(company.id, asdict(known), notices=notices, profile=_profile(unit))
        yield from Filings(company, known, page, client, today).read(listed)


def _units(client: Client, company: Company, known: Memo | None, today: date) -> tuple[dict[int, api.Record], str]:
    """The company's units by id, and the day on which the register listed them."""
    if known and today - date.fromisoformat(known.units_as_of) < _UNITS_HOLD:
        units = api.units(client, known.units)
        # A unit that has ended may have a successor.
        if any(map(_is_live, units.values())):
            return units, known.units_as_of
    return api.units(client, api.unit_ids(client, company.id.removeprefix("sk:"))), today.isoformat()


def _is_live(unit: api.Record) -> bool:
    return not unit.get("datumZrusenia")


def _profile(unit: api.Record) -> dict[str, Any]:
    form = unit.get("pravnaForma", "")
    private_person = "100" <= form <= "110" or form == "422"
    return {"name": None if private_person else unit.get("nazovUJ"), "nace": unit.get("skNace")}
