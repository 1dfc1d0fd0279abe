"""Lays out the explanation of a score, from `application.companies.explanation`, as sections for the terminal."""

from collections.abc import Iterator

from monitor.cli.output.company import Section, format_change, format_rating, format_value
from monitor.cli.output.listing import Record
from monitor.reports.language import ENGLISH, capital

_LINKS = {"logit": "1 / (1 + e^−sum)", "probit": "the normal distribution at the sum"}
_MAX_MOVED_TERMS = 3


def sections(score: Record) -> Iterator[Section]:
    style = score["format"]
    lines = [f"Period ending {ENGLISH.day(score['period_end'])}."] if score["period_end"] else []
    if score["last_year"]:
        lines.append(f"A year before: {format_rating(score['last_year'], style)}.")
    lines.append(f"Limits: {score['limits']}.")
    if limit := score["nearest_limit"]:
        away = format_change(limit["distance"], style).removeprefix("+")
        nearest = ENGLISH.number(limit["limit"], style)
        lines.append(f"The nearest, {nearest}, is {away} away; beyond it lies {limit['zone_beyond']}.")
    for condition in score["conditions"]:
        outcome = "holds" if condition["holds"] else "fails"
        lines.append(f"To be {condition['zone']} it also needs {condition['condition']}, which {outcome}.")
    if score["notes"]:
        lines.append(f"Note: {'; '.join(score['notes'])}.")
    yield Section(f"{score['name']}: {format_rating(score, style)}", lines=lines, zone=score["zone"])
    yield from _terms(score) if score["terms"] else _votes(score)
    yield Section(lines=[f"{capital(key)}: {score[key]}" for key in ("source", "sample") if score[key]])


def _format_points(value: float | None, sign: str = "") -> str:
    return "–" if value is None else f"{value:{sign if round(value, 3) else ''}z,.3f}".replace("-", "−")


def _label(term: Record) -> str:
    return capital(term["label"]) + (f" ({term['name']})" if term["name"] else "")


def _input(figure: Record) -> str:
    stand_in = f" ({figure['stand_in']} stands in)" if figure["stand_in"] else ""
    return f"{figure['name']} {ENGLISH.number(figure['value'], figure['format'])}{stand_in}"


def _terms(score: Record) -> Iterator[Section]:
    header = ["", "value", "a year before", "counts as", "weight", "adds", "change", "on the limit at"]
    rows = [
        [
            _label(term),
            format_value(term["value"], term["format"]),
            format_value(term["last_year"], term["format"]),
            "left out" if term["left_out"] else _format_points(term["points"]),
            f"{term['weight']:.7g}".replace("-", "−"),
            _format_points(term["contribution"]),
            _format_points(term["change"], "+"),
            format_value(term["at_limit"], term["format"]),
        ]
        for term in score["terms"]
    ]
    sums = [("Constant", score["intercept"])] if score["intercept"] else []
    sums.append(("Sum", score["total"]))
    rows += [[title, "", "", "", "", _format_points(value), "", ""] for title, value in sums]
    used = [index for index in range(len(header)) if any(row[index] not in ("", "–") for row in rows)]
    link = [f"The probability is {_LINKS[score['link']]}."] if score["link"] in _LINKS else []
    yield Section("Terms", [[row[index] for index in used] for row in [header, *rows]], link)

    moved = [term for term in score["terms"] if abs(term["change"] or 0) > 5e-4]
    moved.sort(key=lambda term: -abs(term["change"]))
    if moved:
        yield Section("What moved most since last year", lines=[_movement(term) for term in moved[:_MAX_MOVED_TERMS]])
    if terms := [term for term in score["terms"] if term["inputs"] and not term["left_out"]]:
        lines = [f"{_label(term)} = {term['formula']}; {', '.join(map(_input, term['inputs']))}" for term in terms]
        yield Section("Inputs", lines=lines)


def _movement(term: Record) -> str:
    before, after = format_value(term["last_year"], term["format"]), format_value(term["value"], term["format"])
    return f"- {_label(term)}: from {before} to {after}, moving the sum by {_format_points(term['change'], '+')}"


def _vote(score: Record | None, style: str) -> str:
    if not score or score["value"] is None:
        return "unknown"
    return f"{ENGLISH.number(score['value'], style)} {score['zone']}"


def _votes(score: Record) -> Iterator[Section]:
    rows = [[v["model"], _vote(v, v["format"]), _vote(v["last_year"], v["format"])] for v in score["votes"]]
    lines = ["The score is the mean of the known votes: safe 0, grey 0.5, distress 1."]
    lines += [f"{voter['model']} is unknown: {voter['reason']}" for voter in score["votes"] if voter["reason"]]
    yield Section("Votes", [["", "now", "a year before"], *rows], lines)
