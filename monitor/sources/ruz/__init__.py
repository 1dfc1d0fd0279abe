"""Pulls statements and notices from RÚZ, the Slovak register of financial statements."""

from monitor.sources.ruz.source import Ruz

__all__ = ["Ruz"]
