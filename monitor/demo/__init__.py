"""Runs the whole pipeline on an invented portfolio, and delivers its alerts to receivers on loopback."""
