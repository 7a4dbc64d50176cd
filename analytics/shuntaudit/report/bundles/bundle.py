"""Packs some findings with all that is needed to find them again, and proves that by auditing what it packed."""

import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.replay.steps import names_in
from shuntaudit.report.bundles import bundle_papers, sealed_zip
from shuntaudit.report.bundles.excerpt import Excerpt
from shuntaudit.report.bundles.needed import Width, needed_for
from shuntaudit.report.bundles.reaudit import NETWORK, RECORDS, audit_again, stated
from shuntaudit.report.bundles.redaction import Redaction
from shuntaudit.report.explaining import as_run
from shuntaudit.report.explaining.as_run import Row
from shuntaudit.report.explaining.cited import cited_by
from shuntaudit.store.catalog import KEY
from shuntaudit.store.schema import ROW_TABLES
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.verification import problems

_SHOWN = 10


@dataclass(frozen=True)
class Bundled:
    widths: dict[str, Width]
    """How much was packed for each finding."""
    rows: dict[str, int]
    units: list[int]
    manifest_hash: str


def bundle(store: Snapshot, finding_ids: Sequence[str], output: Path, progress: Progress = silent) -> Bundled:
    """Raise ShuntauditError, and write nothing, unless an audit of the bundle gives the same findings."""
    if output.suffix.lower() != ".zip" or output.is_dir() or not output.parent.is_dir():
        raise ShuntauditError(f"{output} cannot be the bundle. Name a file that ends in .zip, in a folder that exists.")
    store = store.as_audited()
    network = _sound_network(store)
    findings = {row["finding_id"]: row for row in (as_run.find(store, wanted) for wanted in finding_ids)}
    rules = _rules(store, list(findings.values()))
    expected = stated(store, list(findings))
    cited = {finding_id: cited_by(store, finding_id) for finding_id in findings}
    local_words = names_in("\n".join(rule.sql for rule in rules.values() if rule.family == LOCAL))
    said = "\n".join(f"{row['subject']} {row['summary']}" for row in findings.values())
    redaction = Redaction([record for records in cited.values() for record in records], said, local_words)

    widths = dict.fromkeys(findings, Width.CLOSE)
    with TemporaryDirectory(prefix="shuntaudit-") as scratch:
        folder, again = Path(scratch) / "bundle", Path(scratch) / "store"
        bundle_papers.copy_network(network, folder / NETWORK, expected)
        excerpt, differences = Excerpt(store), dict.fromkeys(findings, "")
        while differences:
            for done, finding_id in enumerate(differences):
                progress("Choosing records", done, len(differences))
                finding = findings[finding_id]
                excerpt.add(
                    needed_for(store, finding, rules[finding["rule_id"]], cited[finding_id], widths[finding_id])
                )
            progress("Choosing records", len(differences), len(differences))
            tables = redaction.apply(excerpt.tables())
            _write(tables, folder / RECORDS)
            shutil.rmtree(again, ignore_errors=True)
            differences = audit_again(folder, expected, again, progress)
            if any(widths[finding_id] is max(Width) for finding_id in differences):
                raise ShuntauditError(_refusal(store, Snapshot(again), differences, rules))
            widths |= {finding_id: Width(widths[finding_id] + 1) for finding_id in differences}
        facts = bundle_papers.write(folder, store, again, expected, list(rules.values()), redaction)
        facts["packed"] = {finding_id: width.words for finding_id, width in widths.items()}
        manifest_hash = sealed_zip.write(folder, facts, output)
    units = {unit for name in ("recorder", "radio") for unit in tables[name]["nid_engine"].unique().to_pylist()}
    return Bundled(widths, {name: len(tables[name]) for name in ROW_TABLES}, sorted(units), manifest_hash)


def _sound_network(store: Snapshot) -> Path:
    if not (network := as_run.network_copy(store)):
        raise ShuntauditError(
            f"An earlier release made run {store.run_name}, and kept no copy of its network. Run `shuntaudit audit` on "
            f"{store.folder} again, and bundle the new run's findings."
        )
    # A store may be passed on without its key, and a bundle needs none.
    key = str(store.catalog.folder / KEY)
    if damage := [problem for problem in problems(store.folder) if not problem.startswith(key)]:
        raise ShuntauditError("\n  ".join(["No bundle was written, as the store is damaged:", *damage[:_SHOWN]]))
    return network


def _rules(store: Snapshot, findings: list[Row]) -> dict[str, Rule]:
    known = as_run.rules_of(store)
    if not findings:
        raise ShuntauditError("No finding was named, so no bundle was written. Name at least one.")
    if gone := [finding["rule_id"] for finding in findings if finding["rule_id"] not in known]:
        raise ShuntauditError(f"This release has no rule {gone[0]}. Bundle it with shuntaudit {store.run['version']}.")
    return {finding["rule_id"]: known[finding["rule_id"]] for finding in findings}


def _write(tables: Mapping[str, pa.Table], folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, table in tables.items():
        pq.write_table(table, folder / f"{name}.parquet")


def _refusal(store: Snapshot, again: Snapshot, differences: Mapping[str, str], rules: Mapping[str, Rule]) -> str:
    lines = [f"{finding_id}: {difference}" for finding_id, difference in list(differences.items())[:_SHOWN]]
    remedy = "A local rule may rest on what a bundle never holds, such as a driver's id. Leave those findings out."
    is_same = store.run["hashes"]["product"] == again.run["hashes"]["product"]
    if not is_same or any(as_run.is_changed(store, rule) for rule in rules.values()):
        remedy = "This release is not the one that made the run. Run `shuntaudit audit` again, and bundle the new run."
    refused = "\n  ".join(["No bundle was written, as an audit of it would not give the same findings:", *lines])
    return f"{refused}\n{remedy}"
