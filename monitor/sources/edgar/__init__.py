"""Pulls statements and notices from the SEC's EDGAR, for companies that file in the United States."""

from monitor.sources.edgar.source import Edgar

__all__ = ["Edgar"]
