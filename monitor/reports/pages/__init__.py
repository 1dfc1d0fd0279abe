"""Builds the HTML report: a page for the portfolio and one for each company."""
