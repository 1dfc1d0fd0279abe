"""Finds the tables on a file's sheets, and turns them into rows.

1. `find` picks each sheet's shape: `items_in_columns` (with `header_rows`) or `items_in_rows`. Both build the `Table`
   of `table`. `vocabulary` interprets headers by synonyms.yaml, and `titles` reads the lines around a table.
2. `cells` decides the file's conventions, and parses a table's columns.
3. `statement_rows` builds the statements, with `ids`, `amounts` and `totals`.
"""
