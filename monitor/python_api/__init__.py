"""Implements the public Python interface. Users import its names from `monitor`, never from here."""
