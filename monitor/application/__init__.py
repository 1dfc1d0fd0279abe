"""What a person can do or ask. Each command makes one call into this package."""
