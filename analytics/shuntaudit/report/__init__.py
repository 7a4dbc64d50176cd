"""Summaries, exports, charts and the queries behind the dashboard."""
