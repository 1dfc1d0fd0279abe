"""Defines the policy: everything that decides a standing or an alert, apart from the statements."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from pydantic import PositiveInt

from monitor.alerting.rules import Rule
from monitor.scoring.catalogue import Catalogue
from monitor.scoring.model import Model
from monitor.validation import Strict

DEFAULT_ALERT_ON = ["altman_z_prime", "in05"]


class Overdue(Strict):
    """Sets the months from the last period's end until the next statement is overdue, by the company id's prefix."""

    default: PositiveInt = 18
    cz: PositiveInt = 25
    sk: PositiveInt = 22
    pl: PositiveInt = 22
    cik: PositiveInt | None = None
    lei: PositiveInt | None = None


@dataclass(frozen=True)
class Policy:
    catalogue: Catalogue
    rules: list[Rule]
    headline: Model
    alert_on: list[str] | Literal["all"] = field(default_factory=DEFAULT_ALERT_ON.copy)
    overdue_months: Overdue = field(default_factory=Overdue)
    first_statement_days: int = 14

    @cached_property
    def indices(self) -> list[Model]:
        """The models besides the headline whose crossings are recorded. A standing lists its zones in this order."""
        key_indices = () if self.alert_on == "all" else self.alert_on
        return [
            model
            for name, model in sorted(self.catalogue.models.items())
            if name != self.headline.id and (name in key_indices or (model.alerts and model.role != "variant"))
        ]

    @cached_property
    def fingerprint(self) -> str:
        """The policy's hash, which changes whenever stored standings can no longer be compared with new ones."""
        behaviour = {
            "catalogue": self.catalogue.definitions(),
            "rules": {rule.id: [rule.when, rule.unless, rule.until, rule.once_per] for rule in self.rules},
            "headline": self.headline.id,
            "indices": [model.id for model in self.indices],
            "deadlines": [self.overdue_months.model_dump(), self.first_statement_days],
        }
        return hashlib.sha256(json.dumps(behaviour, sort_keys=True).encode()).hexdigest()
