"""Loads rules, runs them, and collects findings, evidence and what was not assessed."""
