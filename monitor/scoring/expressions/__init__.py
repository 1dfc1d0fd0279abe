"""The expression language in which ratios, models and rules are written."""
