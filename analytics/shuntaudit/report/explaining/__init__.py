"""Tells a finding's story, or why there is none."""
