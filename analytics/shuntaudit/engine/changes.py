"""What is new, changed or gone between two runs."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.causes import Audited, Causes
from shuntaudit.ingest.lineage import Row, read_sources
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.runs import read_run
from shuntaudit.tables.times import TIME

KINDS = ("new", "changed", "gone")
_SHOWN = ("finding_id", "rule_id", "verdict", "basis", "severity", "subject")
CHANGES = pa.schema(
    dict.fromkeys(("change", *_SHOWN), pa.string())
    | {"start_time": TIME}
    | dict.fromkeys(("summary", "what", "why"), pa.string())
)
_SPELT_OUT = ("verdict", "basis", "severity", "area", "observed", "limit")
_NAMED = {"start_time": "its start", "end_time": "its end", "clause": "its clause"}


def audited(catalog: Catalog, record: Mapping[str, Any], table: Callable[[str], pa.Table]) -> Audited:
    sources, lineage = read_sources(catalog.batch_folder(record["batches"][-1]))
    evidence, unassessed = defaultdict(list), defaultdict(list)
    for row in table("evidence").select(["finding_id", "source_id", "time", "description"]).to_pylist():
        evidence[row["finding_id"]].append(row)
    for row in table("unassessed").to_pylist():
        unassessed[row["rule_id"], row["subject"]].append(row)
    findings = {row["finding_id"]: row for row in table("findings").to_pylist()}
    statuses = {row["rule_id"]: row["status"] for row in table("rules").to_pylist()}
    return Audited(record, findings, evidence, unassessed, statuses, sources, lineage)


def stored(catalog: Catalog, run: str) -> Audited:
    folder = catalog.run_folder(run)
    return audited(catalog, read_run(folder), lambda name: read_table(folder / f"{name}.parquet"))


def read_table(path: Path) -> pa.Table:
    try:
        return pq.ParquetFile(path).read()
    except (OSError, pa.ArrowException):
        raise ShuntauditError(f"{path} is missing or damaged. Restore the store from a backup.") from None


def compare(before: Audited | None, after: Audited) -> pa.Table:
    """Return a row of CHANGES for each finding that differs. One that is gone is shown as it last stood."""
    if before is None:
        rows = [row | {"change": "new", "why": "there is no run to compare with"} for row in after.findings.values()]
    else:
        causes, rows = Causes(before, after), []
        for finding_id in {*before.findings, *after.findings}:
            old, new = before.findings.get(finding_id), after.findings.get(finding_id)
            what = _differences(old, new) if old and new else None
            if what != "":
                change = "changed" if what else "new" if new else "gone"
                rows.append((new or old or {}) | {"change": change, "what": what, "why": causes.of(old, new)})
    rows.sort(key=lambda row: (KINDS.index(row["change"]), row["start_time"], row["finding_id"]))
    return pa.Table.from_pylist(rows, CHANGES)


def counted(changes: pa.Table) -> dict[str, int]:
    counts = Counter(changes["change"].to_pylist())
    return {kind: counts[kind] for kind in KINDS}


def _differences(old: Row, new: Row) -> str:
    def said(value: object) -> str:
        return "none" if value is None else f"{value:g}" if isinstance(value, float) else str(value)

    found = [
        f"{name} {said(old[name])} to {said(new[name])}" for name in _SPELT_OUT if said(old[name]) != said(new[name])
    ]
    if old.get("is_waived", False) != new.get("is_waived", False):
        found.append("now waived" if new.get("is_waived") else "no longer waived")
    found += [words for name, words in _NAMED.items() if name in old and name in new and old[name] != new[name]]
    return ", ".join(found) or ("its wording" if old["summary"] != new["summary"] else "")
