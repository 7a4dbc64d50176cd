"""Audit railway logs against shunting rules."""
