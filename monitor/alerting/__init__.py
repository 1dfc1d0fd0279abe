"""Applies the rules to companies, and decides which channels get the alerts."""
