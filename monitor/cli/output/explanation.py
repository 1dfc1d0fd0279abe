"""The explanation of a score, laid out for a terminal."""

from collections.abc import Iterator

from monitor.cli.output.company import Record, Section, difference, rating, shown
from monitor.reports.language import ENGLISH, capital

_LINKS = {"logit": "1 / (1 + e^−sum)", "probit": "the normal distribution at the sum"}
_MOST_MOVED = 3


def sections(explanation: Record) -> Iterator[Section]:
    found, style = explanation, explanation["format"]
    lines = [f"Period ending {ENGLISH.day(found['period_end'])}."] if found["period_end"] else []
    if found["last_year"]:
        lines.append(f"A year before: {rating(found['last_year'], style)}.")
    lines.append(f"Limits: {found['limits']}.")
    if limit := found["nearest_limit"]:
        away = difference(limit["distance"], style).removeprefix("+")
        nearest = ENGLISH.number(limit["limit"], style)
        lines.append(f"The nearest, {nearest}, is {away} away; beyond it lies {limit['zone_beyond']}.")
    for needed in found["conditions"]:
        outcome = "holds" if needed["holds"] else "fails"
        lines.append(f"To be {needed['zone']} it also needs {needed['condition']}, which {outcome}.")
    if found["notes"]:
        lines.append(f"Note: {'; '.join(found['notes'])}.")
    yield Section(f"{found['name']}: {rating(found, style)}", lines=lines, zone=found["zone"])
    yield from _terms(found) if found["terms"] else _votes(found)
    yield Section(lines=[f"{capital(key)}: {found[key]}" for key in ("source", "sample") if found[key]])


def _part(value: float | None, sign: str = "") -> str:
    return "–" if value is None else f"{value:{sign if round(value, 3) else ''}z,.3f}".replace("-", "−")


def _label(term: Record) -> str:
    return capital(term["label"]) + (f" ({term['name']})" if term["name"] else "")


def _input(given: Record) -> str:
    stand_in = f" ({given['stand_in']} stands in)" if given["stand_in"] else ""
    return f"{given['name']} {ENGLISH.number(given['value'], given['format'])}{stand_in}"


def _terms(found: Record) -> Iterator[Section]:
    header = ["", "value", "a year before", "counts as", "weight", "adds", "change", "on the limit at"]
    rows = [
        [
            _label(term),
            shown(term["value"], term["format"]),
            shown(term["last_year"], term["format"]),
            "left out" if term["left_out"] else _part(term["points"]),
            f"{term['weight']:.7g}".replace("-", "−"),
            _part(term["contribution"]),
            _part(term["change"], "+"),
            shown(term["at_limit"], term["format"]),
        ]
        for term in found["terms"]
    ]
    sums = [("Constant", found["intercept"])] * bool(found["intercept"]) + [("Sum", found["total"])]
    rows += [[title, "", "", "", "", _part(value), "", ""] for title, value in sums]
    used = [index for index in range(len(header)) if any(row[index] not in ("", "–") for row in rows)]
    link = [f"The probability is {_LINKS[found['link']]}."] if found["link"] in _LINKS else []
    yield Section("Terms", [[row[index] for index in used] for row in [header, *rows]], link)

    moved = sorted(
        (term for term in found["terms"] if abs(term["change"] or 0) > 5e-4), key=lambda t: -abs(t["change"])
    )
    if lines := [
        f"- {_label(term)}: from {shown(term['last_year'], term['format'])} to {shown(term['value'], term['format'])}, "
        f"moving the sum by {_part(term['change'], '+')}"
        for term in moved[:_MOST_MOVED]
    ]:
        yield Section("What moved most since last year", lines=lines)
    if lines := [
        f"{_label(term)} = {term['formula']}; {', '.join(map(_input, term['inputs']))}"
        for term in found["terms"]
        if term["inputs"] and not term["left_out"]
    ]:
        yield Section("Inputs", lines=lines)


def _votes(found: Record) -> Iterator[Section]:
    def vote(score: Record | None, style: str) -> str:
        return (
            "unknown"
            if not score or score["value"] is None
            else f"{ENGLISH.number(score['value'], style)} {score['zone']}"
        )

    rows = [[v["model"], vote(v, v["format"]), vote(v["last_year"], v["format"])] for v in found["votes"]]
    lines = ["The score is the mean of the known votes: safe 0, grey 0.5, distress 1."]
    lines += [f"{voter['model']} is unknown: {voter['reason']}" for voter in found["votes"] if voter["reason"]]
    yield Section("Votes", [["", "now", "a year before"], *rows], lines)
