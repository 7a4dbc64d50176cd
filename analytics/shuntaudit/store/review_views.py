"""The views of the reviews. They are made anew for each query, on its own cursor, so they are never out of date."""

import time
from pathlib import Path

import pyarrow as pa

from shuntaudit.store.database import Connection, literal

REVIEW_VIEWS = {
    "reviews": "One row for each decision that a reviewer has recorded, in any run.",
    "review_states": "One row for each finding that has been reviewed, with its latest decision.",
}
_LATEST = "FROM reviews QUALIFY review_id = max(review_id) OVER (PARTITION BY finding_id)"
_SETTLED_S = 3
"""A file system's times can be so coarse that two changes get the same one."""


class ReviewViews:
    def __init__(self, store: Path) -> None:
        self._store = store
        self._last_read: tuple[object, pa.Table] | None = None

    def attach(self, cursor: Connection) -> None:
        cursor.register("_reviews", self._history())
        cursor.execute("CREATE OR REPLACE TEMP VIEW reviews AS FROM _reviews")
        cursor.execute(f"CREATE OR REPLACE TEMP VIEW review_states AS {_LATEST}")
        for name, description in REVIEW_VIEWS.items():
            cursor.execute(f"COMMENT ON VIEW {name} IS {literal(description)}")

    def _history(self) -> pa.Table:
        from shuntaudit.store.reviews import FILE, history

        state = _state(self._store / FILE)
        if (known := self._last_read) is None or known[0] != state:
            known = self._last_read = state, history(self._store)
        return known[1]


def _state(path: Path) -> object:
    """Return something that differs after any change. Opening the file would drop the locks that SQLite has on it."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    is_settled = status.st_mtime < time.time() - _SETTLED_S
    return (status.st_ino, status.st_size, status.st_mtime_ns) if is_settled else object()
