"""Audit railway logs against shunting rules.

The names in `__all__` are public, and keep working from release to release. The subpackages are private.
"""

from typing import TYPE_CHECKING, Any

from shuntaudit._errors import ShuntauditError

if TYPE_CHECKING:
    from shuntaudit._api import Summary, audit, ingest_logs, query

__all__ = ["ShuntauditError", "Summary", "audit", "ingest_logs", "query"]


def __getattr__(name: str) -> Any:
    """Import DuckDB and Arrow only when they are needed, so that `--help` is quick."""
    if name in __all__:
        from shuntaudit import _api

        return getattr(_api, name)
    raise AttributeError(f"module 'shuntaudit' has no attribute {name!r}")
