"""Takes from the last run the tables and the rules' results that would come out the same again.

Each has a fingerprint: a hash of the product, the logs, its own SQL and the fingerprints of all that the SQL names.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import duckdb

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.engine.provenance import product_hash
from shuntaudit.engine.replays import Variant
from shuntaudit.network.folder import Network
from shuntaudit.network.tables import TABLES
from shuntaudit.replay.parameters import parameter_definitions
from shuntaudit.replay.steps import names_in, steps
from shuntaudit.store.catalog import Catalog, digest
from shuntaudit.store.runs import read_run
from shuntaudit.store.verification import intact_files

JUDGED = "_judged"
"""The table that keeps the rules' own rows."""


def fingerprints(catalog: Catalog, network: Network, variant: Variant, rules: Sequence[Rule]) -> dict[str, str]:
    """Return one for each table and rule. A network's own rule has none, as it may read the clock."""
    base = digest([product_hash(), duckdb.__version__, catalog.batches])
    marks = {
        name: digest([sql, name in network.settings.stated]) for name, sql in parameter_definitions(network).items()
    }
    del marks["is_stated"]  # A query that calls it names the parameter too.
    marks |= {name: digest(network.rows(name)) for name in TABLES} | {"_area_speeds": digest(variant.definition())}

    def mark(sql: str, reads: set[str]) -> str:
        return digest([base, sql, {name: marks[name] for name in reads & marks.keys()}])[:32]

    for step in steps():
        marks[step.name] = mark(step.sql, step.reads | set(TABLES if step.kind == "python" else ()))
    found = {step.name: marks[step.name] for step in steps() if step.is_table}
    return found | {rule.rule_id: mark(rule.sql, names_in(rule.sql)) for rule in rules if rule.family != LOCAL}


def reusable(catalog: Catalog, marks: Mapping[str, str]) -> dict[str, Path]:
    """Return the last run's file of each table or rule with the same fingerprint, if it is as it was published."""
    with suppress(ShuntauditError, IndexError):
        folder = catalog.run_folder(catalog.runs[-1])
        run = read_run(folder)
        same = [name for name, mark in run.get("fingerprints", {}).items() if marks.get(name) == mark]
        files = {name: folder / f"{name if name in run['tables'] else JUDGED}.parquet" for name in same}
        intact = intact_files(catalog, folder, {*files.values(), folder / "run.json"})
        return {name: path for name, path in files.items() if {path, folder / "run.json"} <= intact}
    return {}
