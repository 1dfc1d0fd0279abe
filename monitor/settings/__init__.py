"""Defines and loads the settings, and builds the policy that they describe."""
