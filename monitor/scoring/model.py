"""Defines what a model file and ratios.yaml may hold."""

import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from monitor.scoring.quartiles import PEER_FUNCTIONS
from monitor.scoring.zones import Limits
from monitor.validation import Strict

MAX_ID_LENGTH = 64

# YAML reads a bare 1 or true as a number or a truth value; as a formula it is text.
Formula = Annotated[str, BeforeValidator(lambda v: str(v) if isinstance(v, int | float) else v)]
NumberFormat = Literal["number", "percent", "days", "years", "amount", "flag"]
Group = Literal["liquidity", "profitability", "activity", "leverage", "value", "legal"]
Location = tuple[str | int, ...]  # the keys that lead to a value in a model's file


def _sector_code(code: Any) -> str:
    if not isinstance(code, str) or not re.fullmatch(r"[A-U]|[0-9]{2}(\.?[0-9]{1,3})?", code):
        raise ValueError('write a NACE section, such as F, or the first digits of a code in quotes, such as "41"')
    return code.replace(".", "")


SectorCode = Annotated[str, BeforeValidator(_sector_code)]


class Ratio(Strict):
    label: str
    formula: Formula
    format: NumberFormat = "number"
    better: Literal["higher", "lower"] = "higher"
    group: Group | None = None  # its place on the ratio sheet; without one it only serves models

    @property
    def direction(self) -> int:
        return 1 if self.better == "higher" else -1


class Term(Strict):
    """Adds `weight` × `ratio` to a score, or `weight` × `points` where the ratio is graded."""

    ratio: Formula
    weight: float = 1
    sector_weights: dict[SectorCode, float] = {}  # the longest code that fits a company replaces `weight`
    per_cent: bool = False  # the weight is for 100 × the ratio
    points: Formula | None = None
    # Knots (ratio, points) in rising order of ratio: straight between them, and flat beyond.
    curve: list[tuple[float, float]] | None = Field(None, min_length=2)
    optional: bool = False  # where it is unknown it adds nothing, and the score is marked
    left_out_when: Formula | None = None  # where this holds, the term adds nothing, and the score is marked
    passes_on: float = 0  # where an optional term is unknown, the required ones count this much more
    name: str | None = Field(None, pattern=r"^[A-Za-z_]\w*$")  # stands for its points in the model's conditions
    label: str | None = None
    format: NumberFormat | None = None

    @field_validator("curve")
    @classmethod
    def _rising(cls, curve: list[tuple[float, float]] | None) -> list[tuple[float, float]] | None:
        if any(right[0] < left[0] for left, right in pairwise(curve or ())):
            raise ValueError("list the knots in rising order of the ratio")
        return curve

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.passes_on and not self.optional:
            raise ValueError("only an optional term can pass its weight on. Add 'optional: true'")
        return self

    @property
    def question(self) -> str | None:
        """Returns the question that an analyst answers, if the term is one."""
        asked = re.fullmatch(r"answer\((\w+)\)", self.ratio)
        return asked[1] if asked else None


class Vote(Strict):
    """Scores a row with the mean of other models' zones: safe 0, grey 0.5, distress 1."""

    among: list[str] = Field(min_length=1)
    quorum: int = Field(ge=1)


class Band(Strict):
    """Names a finer class than a zone. It reaches up to `below`, which the last band leaves out."""

    label: str
    below: float | None = None
    requires: Formula | None = None  # where this fails, the next worse band is taken


class Requirements(Strict):
    """Sets conditions for a zone besides its limit. Where one fails, the next worse zone is taken."""

    safe: Formula | None = None
    grey: Formula | None = None


class Model(Strict):
    id: str = Field(pattern=r"^\w[\w.-]*$", max_length=MAX_ID_LENGTH)
    name: str
    description: str = ""
    source: str = ""
    sample: str = ""
    checked: str = ""  # what the formula, the source and the sample were compared with
    departures: list[str] = []
    # Summaries show core models. A variant appears only on request.
    role: Literal["core", "other", "variant"] = "other"
    alerts: bool = True
    sector: str | None = Field(None, pattern="^[A-U]$")
    inputs: list[str] = []  # a file's own columns that the terms use
    # The items without which a score is thin. If none is listed, any term that is left out makes it so.
    thin_without: list[Formula] = []
    intercept: float = 0
    terms: list[Term] = Field([], max_length=200)
    vote: Vote | None = None
    link: Literal["identity", "logit", "probit"] = "identity"
    zones: Limits
    requires: Requirements | None = None
    bands: list[Band] = Field([], max_length=50)

    @field_validator("bands")
    @classmethod
    def _rising(cls, bands: list[Band]) -> list[Band]:
        limits = [band.below for band in bands[:-1] if band.below is not None]
        if bands and (bands[-1].below is not None or len(limits) < len(bands) - 1 or limits != sorted(set(limits))):
            raise ValueError("list the bands from the lowest score up, each but the last with its limit as 'below'")
        return bands

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.terms) == bool(self.vote):
            raise ValueError("give either terms or a vote")
        return self

    @property
    def format(self) -> NumberFormat:
        return "number" if self.link == "identity" else "percent"

    @property
    def voters(self) -> list[str]:
        return self.vote.among if self.vote else []

    @property
    def questions(self) -> dict[str, Term]:
        return {question: term for term in self.terms if (question := term.question)}

    @property
    def peer_ratios(self) -> list[str]:
        """Lists the ratios that the model grades by quartiles."""
        formulas = " ".join(text for _, text in self.formulas + self.conditions)
        return re.findall(rf"\b(?:{'|'.join(PEER_FUNCTIONS)})\s*\(\s*(\w+)", formulas)

    @property
    def formulas(self) -> list[tuple[Location, str]]:
        """Lists every expression behind the score, with its location in the file."""
        return [(("thin_without", index), item) for index, item in enumerate(self.thin_without)] + [
            (("terms", index, key), formula)
            for index, term in enumerate(self.terms)
            for key in ("ratio", "points", "left_out_when")
            if (formula := getattr(term, key)) is not None
        ]

    @property
    def conditions(self) -> list[tuple[Location, str]]:
        """Lists every condition for a zone or a band, with its location in the file."""
        of_zones = [(("requires", zone), formula) for zone, formula in self.requires or () if formula]
        of_bands = [(("bands", i, "requires"), band.requires) for i, band in enumerate(self.bands) if band.requires]
        return [*of_zones, *of_bands]
