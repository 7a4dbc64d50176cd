"""Builds a network folder from the formats in which railways keep their infrastructure."""
