"""Collects the counts, errors and remarks of some work."""

from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Tally:
    """What some steps did, and what went wrong in them."""

    counts: Counter[str] = field(default_factory=Counter)
    errors: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    imports: list[int] = field(default_factory=list)  # the ids of the imports that were stored

    def add(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self.errors += other.errors
        self.remarks += other.remarks
        self.imports += other.imports
