"""Parses and evaluates the expressions in which ratios, models and rules are written."""
