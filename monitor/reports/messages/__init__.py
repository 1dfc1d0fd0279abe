"""Puts alerts into words and records, for messages and listings."""
