"""A store's runs, and what changed from one to the next."""

import json
from collections.abc import Iterator
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.engine.changes import KINDS, compare, counted, read_table, stored
from shuntaudit.ingest.lineage import read_sources
from shuntaudit.report.words import count, local
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.runs import read_run
from shuntaudit.tables.times import TIME

RUNS = pa.schema(
    {"run": pa.string(), "time": TIME, "version": pa.string()}
    | dict.fromkeys(("findings", *KINDS), pa.int64())
    | dict.fromkeys(("compared_with", "note"), pa.string())
)
_INPUTS = pa.schema(dict.fromkeys(("input", "name", "sha256"), pa.string()))


def changes_of(catalog: Catalog, run: str, since: str | None = None) -> tuple[str | None, pa.Table]:
    """Return the run that one is compared with, and the changes. Those since its predecessor outlast a pruning."""
    record = read_run(catalog.run_folder(run))
    if "compared_with" in record and since in (None, record["compared_with"]):
        return record["compared_with"], read_table(catalog.run_folder(run) / "changes.parquet")
    earlier = catalog.runs[: catalog.runs.index(run)]
    if since is not None and since not in earlier:
        raise ShuntauditError(f"Run {since} is not older than run {run}. Swap them.")
    since = since or (earlier[-1] if earlier else None)
    return since, compare(stored(catalog, since) if since else None, stored(catalog, run))


def listing(catalog: Catalog) -> pa.Table:
    rows = []
    for run in catalog.runs:
        try:
            rows.append(_described(catalog, run))
        except ShuntauditError:
            rows.append({"run": run, "note": "damaged: see `shuntaudit verify`"})
    return pa.Table.from_pylist(rows, RUNS)


def _described(catalog: Catalog, run: str) -> dict[str, Any]:
    record, (since, changes) = read_run(folder := catalog.run_folder(run)), changes_of(catalog, run)
    limits = {
        "some rules": "not chosen" in read_table(folder / "rules.parquet")["status"].to_pylist(),
        "a period": any(record["period"]),
    }
    limited_to = " and ".join(words for words, holds in limits.items() if holds)
    return (
        {"run": run, "time": datetime.fromisoformat(record["time"]), "version": record["version"]}
        | {"findings": len(read_table(folder / "findings.parquet")), **counted(changes), "compared_with": since}
        | {"note": f"limited to {limited_to}" if limited_to else None}
    )


def inputs(catalog: Catalog, run: str) -> pa.Table:
    """Return each thing that a run rests on, with its hash."""
    record = read_run(catalog.run_folder(run))
    hashes, sources = record.get("hashes", {}), read_sources(catalog.batch_folder(record["batches"][-1]))[0]
    rows: list[tuple[Any, ...]] = [
        ("run", run, None),
        ("product", f"shuntaudit {record['version']}", hashes.get("product")),
    ]
    if hashes:
        rows += [("rule", *item) for item in hashes["rules"].items()]
        rows.append(("parameters", "as follows", hashes["parameters"]))
        rows += [("parameter", f"{name}: {json.dumps(value)}", None) for name, value in record["parameters"].items()]
        rows += [("network", *item) for item in hashes["network"].items()]
    else:
        rows.append(("note", "that release did not record its rules, parameters and network", None))
    rows += [("source", row["path"], row["sha256"]) for row in sources if not row["is_replaced"]]
    return pa.table(list(map(list, zip(*rows, strict=True))), schema=_INPUTS)


def change_lines(since: str | None, changes: pa.Table, zone: ZoneInfo, most: int | None = None) -> Iterator[str]:
    """Say what changed. Of each kind, the `most` that matter most are shown."""
    counts = ", ".join(f"{n:,} {kind}" for kind, n in counted(changes).items())
    if since is None:
        yield f"There is no earlier run to compare with: {count(len(changes), 'finding')}."
        return
    yield f"Since run {since}: {counts if len(changes) else 'no finding is new, changed or gone'}."
    rows = sorted(changes.to_pylist(), key=_weight)
    for kind in KINDS:
        own = [row for row in rows if row["change"] == kind]
        for row in own[:most]:
            what = row["what"] or f"{row['verdict']} ({row['basis']}, {row['severity']})"
            yield f"  {kind:<8}{row['finding_id']}  {local(row['start_time'], zone)}  {row['subject']}: {what}"
            yield f"          Why: {row['why'] or 'cannot be told'}."
        if more := len(own) - len(own[:most]):
            yield f"  ... and {more:,} more {kind}; `shuntaudit runs changes` lists them."


def _weight(row: dict[str, Any]) -> tuple[bool, bool, int]:
    return row["verdict"] != "breach", row["basis"] != "rule", -SEVERITIES.index(row["severity"])
