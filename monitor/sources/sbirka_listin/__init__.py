"""Pulls from the Czech Sbírka listin: figures from statements filed as XML, and notices of those filed as scans."""

from monitor.sources.sbirka_listin.source import SbirkaListin

__all__ = ["SbirkaListin"]
