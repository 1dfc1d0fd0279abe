"""Speed, measured against baselines in the same run. See docs/reference/speed.md."""
