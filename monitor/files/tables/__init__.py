"""Finds the tables on a sheet, and turns them into rows."""
