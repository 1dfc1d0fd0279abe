"""The model reference: what each model computes and where it comes from, read from the catalogue."""

import textwrap
from collections.abc import Iterator, Sequence

from monitor.scoring.catalogue import Catalogue
from monitor.scoring.model import Model, Term

_ROLES = {"core": "Core indices", "other": "Other indices", "variant": "Variants"}
_LINKS = {"logit": "the probability 1 / (1 + e^−sum)", "probit": "the probability Φ(sum)"}

_OPENING = """\
# Models

`monitor models reference > docs/reference/models.md` writes this page from the files in `monitor/scoring/models/`.

**Most of this rests on secondary sources.** The published formulas were taken from five Czech studies: Hofmanová 2018
(University of Pardubice), Bartoňová 2022 (University of South Bohemia), Honzíček 2022 (Brno), a 2014 thesis at VŠEM,
and a conference paper on small Czech builders. Springate, Grover, Zmijewski, the limits of Z″, Argenti's points and
IN95's sector rows come from other secondary sources. Where *Source* names an original paper, that paper was not read:
its author, year and sample are as commonly cited. *Checked* says what was confirmed, and *Departure* where a model
differs from what the studies print.

- Summaries show the core indices. A variant appears only on request, and raises no default alert.
- A score on a limit is grey or, with a single limit, safe. Between two bands it takes the healthier one in its zone.
- A model made for one sector is computed for every company, but shown and alerted on only in that sector.
- No index applies to a bank or an insurer.
- A curve lists its knots as `ratio: points`. It runs straight between them, and flat beyond.

[Expressions](expressions.md) explains the formulas, and [Analysis](../how-to/analysis.md) how to change or add a model.
"""


def terms_table(catalogue: Catalogue, model: Model) -> list[list[str]]:
    """A header, then each term's weight, ratio and treatment."""
    rows = [[_figure(model.intercept), "constant", ""]] if model.intercept else []
    for term in model.terms:
        ratio = catalogue.ratios.get(term.ratio)
        rows.append([_figure(term.weight), ratio.formula if ratio else term.ratio, "; ".join(_treatment(term))])
    width = 3 if any(row[2] for row in rows) else 2
    return [row[:width] for row in [["Weight", "Ratio", "Notes"], *rows]] if rows else []


def _treatment(term: Term) -> Iterator[str]:
    if term.question and term.label:
        yield term.label
    if term.name:
        yield f"named `{term.name}`"
    if term.per_cent:
        yield "in per cent"
    if term.points:
        yield f"points: `{term.points}`"
    if term.curve:
        yield "curve " + ", ".join(f"{_figure(x, 3)}: {_figure(y, 3)}" for x, y in term.curve)
    if term.sector_weights:
        yield "weight in NACE " + ", ".join(f"{code}: {_figure(w)}" for code, w in term.sector_weights.items())
    if term.left_out_when:
        yield f"left out when `{term.left_out_when}`"
    if term.optional:
        passed = f", passing {_figure(term.passes_on, 3)} on to the required terms" if term.passes_on else ""
        yield f"optional{passed}"


def facts(model: Model) -> list[tuple[str, str]]:
    """What there is to say of a model besides its terms."""
    bands = [
        f"{band.label}{'' if band.below is None else f' below {_figure(band.below)}'}"
        + (f" (needs `{band.requires}`)" if band.requires else "")
        for band in model.bands
    ]
    found = [
        ("Voters", f"{', '.join(model.vote.among)}; {model.vote.quorum} at least" if model.vote else ""),
        ("Score", _LINKS.get(model.link, "") if model.terms else ""),
        ("Zones", model.zones.describe(model.format)),
        *((f"To be {zone}, also", f"`{formula}`") for zone, formula in model.requires or () if formula),
        ("Bands", "; ".join(bands)),
        ("Thin without", ", ".join(model.thin_without)),
        ("Sector", f"NACE {model.sector}" if model.sector else ""),
        ("Alerts", "" if model.alerts else "none by default"),
        ("Source", model.source),
        ("Sample", model.sample),
        ("Checked", model.checked),
        *(("Departure", text) for text in model.departures),
    ]
    return [(title, text) for title, text in found if text]


def markdown(catalogue: Catalogue) -> str:
    by_role = {role: [model for model in catalogue.models.values() if model.role == role] for role in _ROLES}
    overview = [
        [f"[`{model.id}`](#{model.id})", model.name, role, model.sector or "", model.zones.describe(model.format)]
        for role, models in by_role.items()
        for model in models
    ]
    parts = [_OPENING.rstrip(), _table([["Id", "Name", "Role", "Sector", "Zones"], *overview])]
    for role, models in by_role.items():
        parts.append(f"## {_ROLES[role]}")
        for model in models:
            parts += [f"### {model.id}", _wrapped(f"**{model.name}.** {model.description}")]
            if terms := terms_table(catalogue, model):
                parts.append(_table([terms[0], *([weight, f"`{ratio}`", *rest] for weight, ratio, *rest in terms[1:])]))
            parts.append("\n".join(_wrapped(f"- {title}: {text}", "  ") for title, text in facts(model)))
    ratios = [
        [f"`{name}`", ratio.label, f"`{ratio.formula}`", ratio.better, ratio.group or ""]
        for name, ratio in catalogue.ratios.items()
    ]
    parts += ["## Ratios", "Any formula or rule can name these. Those with a group make up the ratio sheet."]
    return "\n\n".join([*parts, _table([["Name", "Meaning", "Formula", "Healthier", "Group"], *ratios])]) + "\n"


def _figure(value: float, digits: int = 7) -> str:
    return f"{value:z.{digits}g}".replace("-", "−")


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 120, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False)


def _table(rows: Sequence[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(text.replace("|", "\\|") for text in row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]])
