"""Runs the pipeline's steps: as one cycle, as a long-running service, or on workers."""
