"""Draws and lists what went on round a finding or at a moment."""
