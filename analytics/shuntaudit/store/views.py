"""Creates a store's views and macros as they are asked for. Creating them all takes far longer than most queries."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import LOG_VIEWS, Connection, LogViews, Reader, parquet

_DEFINITION = re.compile(r"(CREATE|COMMENT ON) (?:VIEW|MACRO(?: TABLE)?) (\w+)")
_VIEW = re.compile(r"\ACREATE VIEW \w+(?=\s+AS\b)")
_SINCE_FORMAT_1 = {
    "findings": "NULL::VARCHAR AS edition, 'INC-' || finding_id[6:] AS incident_id, false AS is_waived, "
    "NULL::VARCHAR AS waiver",
    "rules": "[]::VARCHAR[] AS lacks, false AS rests_on_absence",
}
"""The columns that a run of that format lacks. Each of its findings is an incident of its own."""


def words_in(sql: str) -> set[str]:
    return set(re.findall(r"\w+", sql.lower()))


class Views:
    def __init__(
        self, connection: Connection, catalog: Catalog, folder: Path, run: Mapping[str, Any], read: Reader = parquet
    ) -> None:
        """`run` is the record of the run in `folder`, or empty where there are only logs."""
        self._folder, self._run, self._read = folder, run, read
        self._logs = LogViews(connection, catalog, read)
        self._definitions: dict[str, str] = {}
        self._comments: dict[str, list[str]] = defaultdict(list)
        for sql in run.get("definitions", ()):
            if found := _DEFINITION.match(sql):
                if found[1] == "CREATE":
                    self._definitions[found[2]] = sql
                else:
                    self._comments[found[2]].append(sql)
        self.names = [*LOG_VIEWS, *run.get("tables", ()), *self._definitions]
        """Each after those that it reads."""

    def needed_by(self, words: Iterable[str]) -> list[str]:
        wanted = set(words)
        for name in reversed(self._definitions):
            if name in wanted:
                wanted |= words_in(re.sub(r"(?m)^\s*--.*", "", self._definitions[name]))
        return [name for name in self.names if name in wanted]

    def statements(self, name: str, checks_files: bool = True) -> Iterator[str]:
        """Yield what creates a view or macro. With `checks_files`, that fails if a file of the view is unreadable."""
        if name in self._definitions:
            yield _VIEW.sub(r"\g<0> WITH (defer_binding)", self._definitions[name])
        else:
            query = self._logs.query(name) if name in LOG_VIEWS else self._table_query(name)
            yield f"CREATE VIEW {name} {'' if checks_files else 'WITH (defer_binding)'} AS {query}"
        yield from self._comments.get(name, ())

    def _table_query(self, name: str) -> str:
        added = "" if "format_version" in self._run else _SINCE_FORMAT_1.get(name, "")
        return f"SELECT *, {added} FROM {self._read([self._folder / f'{name}.parquet'])}"
