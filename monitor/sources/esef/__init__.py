"""Pulls the annual reports of European listed companies from filings.xbrl.org."""

from monitor.sources.esef.source import Esef

__all__ = ["Esef"]
