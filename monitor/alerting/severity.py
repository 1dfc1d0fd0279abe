"""Defines the severities of an alert, from the mildest to the worst."""

from typing import Literal

Severity = Literal["info", "warning", "critical"]
SEVERITIES: tuple[Severity, ...] = ("info", "warning", "critical")
RANK: dict[str, int] = {severity: rank for rank, severity in enumerate(SEVERITIES)}
