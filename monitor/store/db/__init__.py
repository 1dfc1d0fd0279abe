"""Connections, locks, migrations and bulk transfers, for SQLite and PostgreSQL alike."""
