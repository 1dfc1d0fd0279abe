"""Reads and writes the database, with a module for each kind of record. `schema` defines the tables."""
