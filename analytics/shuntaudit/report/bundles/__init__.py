"""Packs findings so that they can be audited again elsewhere."""
