"""Describes each model's formula and source, for `monitor models show` and `monitor models reference`."""

import textwrap
from collections.abc import Iterator, Sequence

from monitor.scoring.catalogue import Catalogue
from monitor.scoring.model import Model, Term

_ROLE_HEADINGS = {"core": "Core indices", "other": "Other indices", "variant": "Variants"}
_LINK_FORMULAS = {"logit": "the probability 1 / (1 + e^−sum)", "probit": "the probability Φ(sum)"}

_OPENING = """\
# Models

Use this page to look up a model's formula, the limits of its zones, and its source. To see the same information in the
terminal, run:

```sh
monitor models list         # lists all models
monitor models show in05    # shows one model
```

[Expressions](expressions.md) explains the language of the formulas. [Analysis](../how-to/analysis.md) shows how to
change a model or add your own.

<!-- Written by "monitor models reference > docs/reference/models.md" from monitor/scoring/models/. -->

## How to read this page

To compute a score, multiply each ratio by its weight, and add up the results and the constant. The limits under *Zones*
say whether that score is safe, grey or distress. If a model has a line *Score*, the sum is first turned into a
probability.

- A model's *role* decides where it is shown. Summaries show the core indices. A variant is shown only if you ask for
  it, and raises no alert by default.
- A score that is exactly on a limit is normally grey. In two cases it is safe: the model has only one limit, or the
  limit is given as "safe from".
- *Bands* are finer classes than zones. A score on the border of two bands gets the healthier band, unless that band is
  in the safe zone and the score is grey.
- A model that was made for one sector is computed for every company. It is shown, and raises alerts, only for companies
  of that sector.
- No model applies to a bank or an insurer.
- If a term has *points* or a *curve*, the weight multiplies the points instead of the ratio. A curve is a list of
  `ratio: points` pairs. It is a straight line between two pairs, and is flat before the first and after the last. If a
  term has both, the expression after *points* is computed first, and the curve turns its value into the points.
- An *optional* term is left out if its value is unknown. All other terms are *required*. If unknown terms have
  percentages in their notes, add these up, and raise the weight of each required term by the total. A score that lacks
  important terms is marked as *thin*.

## Where the formulas come from

**Most formulas come from secondary sources.** The published formulas were taken from five Czech studies:

- Hofmanová 2018 (University of Pardubice)
- Bartoňová 2022 (University of South Bohemia)
- Honzíček 2022 (Brno)
- a 2014 thesis at VŠEM
- a conference paper on small Czech builders

Other secondary sources were used for Springate, Grover, Zmijewski, the limits of Z″, Argenti's points and IN95's
weights for sectors.

If a model's *Source* names an original paper, that paper was not read. Its author, year and sample are given as they
are commonly cited. *Checked* says what was confirmed. *Departure* says how the model here differs from the studies.

## All models
"""

_ABOUT_RATIOS = """\
You can use these names in any formula or rule. *Healthier* says whether a higher or a lower value is better. The ratios
that have a group are shown by `monitor show ID --ratios`."""


def terms_table(catalogue: Catalogue, model: Model) -> list[list[str]]:
    """Returns a header row, then a row with each term's weight, ratio and notes. A vote has no rows."""
    rows = [[_number(model.intercept), "constant", ""]] if model.intercept else []
    for term in model.terms:
        ratio = catalogue.ratios.get(term.ratio)
        rows.append([_number(term.weight), ratio.formula if ratio else term.ratio, "; ".join(_term_notes(term))])
    width = 3 if any(row[2] for row in rows) else 2
    return [row[:width] for row in [["Weight", "Ratio", "Notes"], *rows]] if rows else []


def _term_notes(term: Term) -> Iterator[str]:
    """Yields a note for each way in which a term is more than its weight times its ratio."""
    if term.question and term.label:
        yield term.label
    if term.name:
        yield f"named `{term.name}`"
    if term.per_cent:
        yield "in per cent"
    if term.points:
        yield f"points: `{term.points}`"
    if term.curve:
        yield "curve " + ", ".join(f"{_number(x, 3)}: {_number(y, 3)}" for x, y in term.curve)
    if term.sector_weights:
        yield "; ".join(f"weight {_number(w)} for NACE {code}" for code, w in term.sector_weights.items())
    if term.left_out_when:
        yield f"left out when `{term.left_out_when}`"
    if term.optional:
        share = _number(100 * term.passes_on, 3)
        yield f"optional (if it is unknown, the required terms count {share}% more)" if term.passes_on else "optional"


def facts(model: Model) -> list[tuple[str, str]]:
    """Returns a title and a text for each property of a model other than its terms. Empty ones are left out."""
    bands = [
        f"{band.label}{'' if band.below is None else f' (score below {_number(band.below)})'}"
        + (f", which needs `{band.requires}`" if band.requires else "")
        for band in model.bands
    ]
    vote = model.vote
    properties = [
        ("Models that vote", f"{', '.join(vote.among)}; at least {vote.quorum} must be known" if vote else ""),
        ("Score", _LINK_FORMULAS.get(model.link, "") if model.terms else ""),
        ("Zones", model.zones.describe(model.format)),
        *((f"Extra condition for {zone}", f"`{formula}`") for zone, formula in model.requires or () if formula),
        ("Bands", "; ".join(bands)),
        ("Marked as thin without", ", ".join(model.thin_without)),
        ("Sector", f"NACE {model.sector}" if model.sector else ""),
        ("Alerts", "" if model.alerts else "none by default"),
        ("Source", model.source),
        ("Sample", model.sample),
        ("Checked", model.checked),
        *(("Departure", text) for text in model.departures),
    ]
    return [(title, text) for title, text in properties if text]


def markdown(catalogue: Catalogue) -> str:
    """Returns the whole reference page: an overview, a section for each model, and the table of ratios."""
    by_role = {role: [model for model in catalogue.models.values() if model.role == role] for role in _ROLE_HEADINGS}
    overview = [
        [f"[`{model.id}`](#{model.id})", model.name, role, model.sector or "", model.zones.describe(model.format)]
        for role, models in by_role.items()
        for model in models
    ]
    parts = [_OPENING.rstrip(), _table([["Id", "Name", "Role", "Sector", "Zones"], *overview])]
    for role, models in by_role.items():
        parts.append(f"## {_ROLE_HEADINGS[role]}")
        for model in models:
            parts += [f"### {model.id}", _wrapped(f"**{model.name}.** {model.description}")]
            if terms := terms_table(catalogue, model):
                parts.append(_table([terms[0], *([weight, f"`{ratio}`", *rest] for weight, ratio, *rest in terms[1:])]))
            parts.append("\n".join(_wrapped(f"- {title}: {text}", "  ") for title, text in facts(model)))
    ratios = [
        [f"`{name}`", ratio.label, f"`{ratio.formula}`", ratio.better, ratio.group or ""]
        for name, ratio in catalogue.ratios.items()
    ]
    parts += ["## Ratios", _ABOUT_RATIOS]
    return "\n\n".join([*parts, _table([["Name", "Meaning", "Formula", "Healthier", "Group"], *ratios])]) + "\n"


def _number(value: float, digits: int = 7) -> str:
    return f"{value:z.{digits}g}".replace("-", "−")


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 120, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False)


def _table(rows: Sequence[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(text.replace("|", "\\|") for text in row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]])
