"""Audit railway logs against shunting rules.

The names in `__all__` are public, and keep working from release to release. The subpackages are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from shuntaudit._errors import ShuntauditError

if TYPE_CHECKING:
    from shuntaudit._api import Summary, audit, ingest_logs, query
    from shuntaudit.report.opened_store import Store, open_store

__all__ = ["ShuntauditError", "Store", "Summary", "audit", "ingest_logs", "open_store", "query"]


def __getattr__(name: str) -> Any:
    """Import DuckDB and Arrow only when they are needed, so that `--help` is quick."""
    if name in __all__:
        module = "report.opened_store" if name in ("Store", "open_store") else "_api"
        return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module 'shuntaudit' has no attribute {name!r}")


def __dir__() -> list[str]:
    """Let a notebook complete the names that are not imported yet."""
    return __all__
