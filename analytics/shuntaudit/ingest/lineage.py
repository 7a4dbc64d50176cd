"""Which source replaced which, and which were withdrawn. The newest batch has this for the whole store."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit.tables.times import TIME

_FILE = "lineage.json"
WITHDRAWN, RESTORED = "withdrawn", "restored"
WITHDRAWALS = pa.schema(
    {"time": TIME, "action": pa.string(), "source_id": pa.int32()}
    | dict.fromkeys(("path", "sha256", "person", "reason"), pa.string())
)

Row = dict[str, Any]


@dataclass
class Lineage:
    replaced_by: dict[int, list[int]] = field(default_factory=dict)
    """An empty list stands for a source that is not known, and cannot be withdrawn."""
    sizes: dict[int, int] = field(default_factory=dict)
    withdrawals: list[Row] = field(default_factory=list)
    """Oldest first, and only added to. The last entry for a content decides."""
    repeats_method: str = ""

    @property
    def withdrawn(self) -> dict[str, Row]:
        """The entries in force, by the content's hash, so that a copy under another name stays out too."""
        latest = {entry["sha256"]: entry for entry in self.withdrawals}
        return {sha: entry for sha, entry in latest.items() if entry["action"] == WITHDRAWN}

    def replace(self, earlier: Row, later: Row) -> None:
        self.replaced_by.setdefault(earlier["source_id"], []).append(later["source_id"])

    def record(self, action: str, source: Row, person: str, reason: str) -> None:
        said = {"time": datetime.now(UTC).isoformat(timespec="seconds"), "action": action}
        named = {name: source[name] for name in ("source_id", "path", "sha256")}
        self.withdrawals.append(said | named | {"person": person, "reason": reason})

    def mark(self, rows: Sequence[Row]) -> None:
        """Set `is_replaced` where a source does not count: it is withdrawn, or a successor of it is not."""
        withdrawn, earlier_ones = self.withdrawn, defaultdict(list)
        for earlier, later_ones in self.replaced_by.items():
            for later in later_ones or [0]:
                earlier_ones[later].append(earlier)
        hidden: set[int] = set()
        waiting = [0, *(row["source_id"] for row in rows if row["sha256"] not in withdrawn)]
        while waiting:
            found = earlier_ones.pop(waiting.pop(), [])
            hidden.update(found)
            waiting += found
        for row in rows:
            row["is_replaced"] = row["source_id"] in hidden or row["sha256"] in withdrawn

    def table(self) -> pa.Table:
        rows = [entry | {"time": datetime.fromisoformat(entry["time"])} for entry in self.withdrawals]
        return pa.Table.from_pylist(rows, WITHDRAWALS)

    def write(self, batch: Path) -> None:
        (batch / _FILE).write_text(json.dumps(asdict(self)), encoding="utf-8")


def read_sources(batch: Path) -> tuple[list[Row], Lineage]:
    """Return every source that the store had as of a batch, whether it counts or not."""
    path = batch / "sources.parquet"
    try:
        rows = list(pq.ParquetFile(path).read().to_pylist())
        if not (path := batch / _FILE).exists():
            return rows, _inferred(rows)
        content = json.loads(path.read_bytes())
        by_id = {name: {int(n): value for n, value in content[name].items()} for name in ("replaced_by", "sizes")}
        return rows, Lineage(**(content | by_id))
    except (OSError, ValueError, KeyError, TypeError, pa.ArrowException):
        raise ShuntauditError(f"{path} is missing or damaged. Restore the store from a backup.") from None


def _inferred(rows: list[Row]) -> Lineage:
    """Format 1 only says that a source was replaced. That was by a later one with its content or its path."""
    lineage = Lineage()
    for n, row in enumerate(rows):
        if row["is_replaced"]:
            alike = (each for each in rows[n + 1 :] if each["sha256"] == row["sha256"] or each["path"] == row["path"])
            lineage.replaced_by[row["source_id"]] = [each["source_id"] for each in alike]
    return lineage
