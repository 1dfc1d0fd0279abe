"""Defines a statement: its items, periods, versions and checks."""
