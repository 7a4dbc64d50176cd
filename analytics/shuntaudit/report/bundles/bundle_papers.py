"""The parts of a bundle besides its records: the network, the rules, the parameters, the reviews and the report."""

import csv
import shutil
import sqlite3
from collections.abc import Sequence
from contextlib import closing
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from zoneinfo import ZoneInfo

import yaml

from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.network.folder import load_network
from shuntaudit.network.tables import TABLES
from shuntaudit.report.bundles.reaudit import FINDINGS
from shuntaudit.report.bundles.redaction import Redaction
from shuntaudit.report.explaining import as_run
from shuntaudit.report.explaining.as_run import Row
from shuntaudit.report.explaining.explanation import explain
from shuntaudit.report.explaining.telling import as_json, as_text
from shuntaudit.report.findings import Filter
from shuntaudit.store import reviews
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.tables.documents import plain, read_yaml

_README = """\
This is a shuntaudit evidence bundle.

    shuntaudit verify BUNDLE.zip     checks every byte, and prints the SHA-256 of manifest.json
    shuntaudit reaudit BUNDLE.zip    audits the records here again, and compares the findings

Hashes show damage. They show forgery only against a hash that reached you by another way.

report.html, explanations.txt   the findings, from an audit of the records here and of nothing else
findings.json, reviews.json     the findings as the original run had them, and the decisions on them
records/*.parquet               an excerpt of the logs; source_id and position give each row's file and line or byte
network/, rules/                the railway, and the rules' queries
parameters.json                 the parameters in force for each finding
manifest.json                   the original run, the hashes of the original logs, and the hash of each file here

The records are whole only for these findings. Draw no conclusion on anything else from what they lack.
"""


def copy_network(folder: Path, target: Path, findings: Sequence[Row]) -> None:
    """Write the tables as they were read, since a workbook or a further column may hold anything."""
    target.mkdir(parents=True)
    for name, rows in load_network(folder).tables.items():
        with (target / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(TABLES[name]), extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)
    for path in (folder / "network.yaml", *folder.glob("tuning.yaml"), *folder.glob("rules/*.[sS][qQ][lL]")):
        (copy := target / path.relative_to(folder)).parent.mkdir(exist_ok=True)
        shutil.copyfile(path, copy)
    if waived := [finding for finding in findings if finding["is_waived"]]:
        # A waiver's scope can name other units, so each is narrowed to the findings here.
        own = [
            {key: entry[key] for key in ("reason", "from", "until") if key in entry} | {"findings": ids}
            for entry in plain(read_yaml(folder / "waivers.yaml"))
            if (ids := [finding["finding_id"] for finding in waived if finding["waiver"] == entry["reason"].strip()])
        ]
        (target / "waivers.yaml").write_text(yaml.safe_dump(own, allow_unicode=True), encoding="utf-8")


def write(
    folder: Path, store: Snapshot, again: Path, findings: Sequence[Row], rules: Sequence[Rule], redaction: Redaction
) -> Row:
    """Return what the manifest says. `again` is the store made from the bundle, so the report can show no more."""
    from shuntaudit.report.papers.html import html_report  # Its charts are slow to import.

    ids = [finding["finding_id"] for finding in findings]
    decided = store.rows("FROM reviews WHERE list_contains(?, finding_id) ORDER BY review_id", [ids])
    decided = [review | {"note": redaction.free_text(review["note"])} for review in decided]
    _show_reviews(again, decided)
    excerpt = Snapshot(again)
    settings = {row["finding_id"]: as_run.settings_for(store, row["rule_id"], row["area"]) for row in findings}
    texts = {
        "README.txt": _README,
        FINDINGS: as_json(findings),
        "reviews.json": as_json(decided),
        "parameters.json": as_json({key: {name: s.value for name, s in own.items()} for key, own in settings.items()}),
        "explanations.txt": "\n\n\n".join(as_text(explain(excerpt, finding_id)) for finding_id in ids) + "\n",
        "report.html": html_report(excerpt, Filter(finding_ids=ids), ZoneInfo(store.run["timezone"])),
    }
    for name, text in texts.items():
        (folder / name).write_bytes(text.encode())
    (folder / "rules").mkdir()
    for rule in rules:
        name = f"{rule.rule_id}-{rule.name}.sql"
        local = next((folder / "network" / "rules").glob(f"{name[:-3]}*"), None) if rule.family == LOCAL else None
        (folder / "rules" / name).write_bytes(local.read_bytes() if local else as_run.rule_file(rule))
    return {
        "made": datetime.now(UTC).isoformat(timespec="seconds"),
        "version": version("shuntaudit"),
        "product": excerpt.run["hashes"]["product"],
        "rules": {rule.rule_id: excerpt.run["hashes"]["rules"][rule.rule_id] for rule in rules},
        "findings": ids,
        "run": {"name": store.run_name} | {name: store.run[name] for name in ("time", "version", "network")},
        "original_network": {
            name: sha256 for name, sha256 in store.run["hashes"]["network"].items() if not name.startswith("mappings/")
        },
        "original_logs": excerpt.rows("SELECT source_id, path, sha256, kind, records FROM sources ORDER BY source_id"),
    }


def _show_reviews(scratch_store: Path, decided: Sequence[Row]) -> None:
    """Let the report show the decisions with their own times. This store is thrown away, so they need no hashes."""
    names = reviews.HISTORY.names
    with closing(sqlite3.connect(scratch_store / reviews.FILE)) as connection, connection:
        connection.execute(f"CREATE TABLE reviews ({', '.join(names)})")
        connection.executemany(
            f"INSERT INTO reviews VALUES ({', '.join(f':{name}' for name in names)})",
            [review | {"time": review["time"].isoformat()} for review in decided],
        )
