"""Presents results: as the text of messages, as HTML pages, and as tables and spreadsheets."""
