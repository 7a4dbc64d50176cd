"""Audits a bundle's records again, with no key and none of the original logs, and compares the findings."""

import json
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit.engine.audit import add_run
from shuntaudit.engine.catalogue import all_rules, choose_rules
from shuntaudit.engine.policy import load_policy
from shuntaudit.ingest.writer import write_blanks
from shuntaudit.network.folder import load_network
from shuntaudit.report.bundles import sealed_zip
from shuntaudit.report.bundles.excerpt import STEPS_BACK
from shuntaudit.report.explaining.as_run import Row, rule_file
from shuntaudit.report.explaining.telling import as_json
from shuntaudit.store.schema import ROW_TABLES, SOURCES
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.transaction import transaction

FINDINGS, RECORDS, NETWORK = "findings.json", "records", "network"
_NOT_COMPARED = ("incident_id",)
"""An incident is named after its first finding, which need not be in the bundle."""
_REPEATS = pa.schema(
    {"source_id": pa.int32(), "position": pa.int64(), "kept_source_id": pa.int32(), "kept_position": pa.int64()}
)
_WITH_EVIDENCE = """
SELECT findings.*, coalesce(cited, []) AS evidence FROM findings LEFT JOIN (
    SELECT finding_id, list({source_id: source_id, position: position, time: time, note: note}
                            ORDER BY source_id, position) AS cited
    FROM evidence GROUP BY finding_id
) USING (finding_id) WHERE list_contains(?, finding_id) ORDER BY start_time, finding_id
"""


@dataclass(frozen=True)
class Reaudited:
    findings: list[Row]
    """As the bundle states them."""
    differences: dict[str, str]
    """By finding id."""
    notes: list[str]
    manifest_hash: str | None


def stated(store: Snapshot, finding_ids: Sequence[str]) -> list[Row]:
    """Return findings with their evidence, as plain JSON values."""
    return list(json.loads(as_json(store.rows(_WITH_EVIDENCE, [list(finding_ids)]))))


def reaudit(bundle: Path, store: Path | None = None, progress: Progress = silent) -> Reaudited:
    """With `store`, keep the new store there. Raise ShuntauditError if the bundle is damaged."""
    if store and store.exists() and (not store.is_dir() or any(store.iterdir())):
        raise ShuntauditError(f"{store} is not empty. A bundle is audited into a store of its own: name a new folder.")
    with TemporaryDirectory(prefix="shuntaudit-") as scratch:
        (folder := Path(scratch) / "bundle").mkdir()
        checked = sealed_zip.unpack(bundle, folder)
        try:
            findings = json.loads((folder / FINDINGS).read_bytes())
            differences = audit_again(folder, findings, store or Path(scratch) / "store", progress)
            return Reaudited(findings, differences, _notes(checked.manifest), checked.manifest_hash)
        except (duckdb.Error, pa.ArrowException, FileNotFoundError, ValueError, KeyError, TypeError) as error:
            cause = str(error).partition("\n")[0]
            raise ShuntauditError(
                f"{bundle} does not hold what a bundle should ({cause}). Have it made again."
            ) from None


def audit_again(folder: Path, findings: Sequence[Row], store: Path, progress: Progress) -> dict[str, str]:
    """Audit an unpacked bundle into a new store. Return how each of the findings differs there, if it does."""
    ids, network = [finding["finding_id"] for finding in findings], load_network(folder / NETWORK)
    policy = replace(load_policy(network), only_findings=ids)
    chosen = choose_rules({finding["rule_id"] for finding in findings}, policy.rules)
    sources = [row | {"is_replaced": False} for row in pq.read_table(folder / RECORDS / "sources.parquet").to_pylist()]
    with transaction(store) as change:
        write_blanks(batch := change.add_batch())
        for name in ROW_TABLES:
            if pq.read_metadata(path := folder / RECORDS / f"{name}.parquet").num_rows:
                shutil.copyfile(path, batch / f"{name}-0000.parquet")
        shutil.copyfile(folder / RECORDS / f"{STEPS_BACK}.parquet", batch / f"{STEPS_BACK}.parquet")
        pq.write_table(pa.Table.from_pylist(sources, SOURCES), batch / "sources.parquet")
        pq.write_table(_REPEATS.empty_table(), batch / "repeats.parquet")
        add_run(change, network, policy, chosen, (None, None), progress)
    found = {row["finding_id"]: row for row in stated(Snapshot(store), ids)}
    differences = {row["finding_id"]: _difference(row, found.get(row["finding_id"])) for row in findings}
    return {finding_id: difference for finding_id, difference in differences.items() if difference}


def _difference(expected: Row, found: Row | None) -> str:
    if found is None:
        return "it is not found"
    names = [name for name in expected if name not in _NOT_COMPARED and expected[name] != found.get(name)]
    return "; ".join(
        f"its {name} differs" if name == "evidence" else f"its {name} is {found.get(name)}" for name in names
    )


def _notes(manifest: Row) -> list[str]:
    notes = []
    if (made_by := manifest["version"]) != version("shuntaudit"):
        notes.append(f"shuntaudit {made_by} made the bundle, and this is {version('shuntaudit')}.")
    installed = {rule.rule_id: sha256(rule_file(rule)).hexdigest() for rule in all_rules()}
    if changed := [rule_id for rule_id, used in manifest["rules"].items() if installed.get(rule_id, used) != used]:
        notes.append(f"This release has another text of {', '.join(changed)} than the bundle, and ran its own.")
    return notes
