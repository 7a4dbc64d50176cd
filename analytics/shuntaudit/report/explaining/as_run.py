"""A rule as it stood in a run: its query, the logs that it reads, and the parameters then in force."""

import json
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import LOCAL, Rule, all_rules
from shuntaudit.engine.local_rules import local_rules
from shuntaudit.engine.replays import queries
from shuntaudit.network.folder import load_network
from shuntaudit.network.parameter_types import all_parameters
from shuntaudit.network.problems import Problems
from shuntaudit.network.settings import Value
from shuntaudit.replay.steps import names_in, needed_by
from shuntaudit.store.snapshot import Snapshot

Row = dict[str, Any]
EXCERPT = "is an excerpt from a bundle, and has only the records that its findings need"
"""The warning on each source of a store that was made from a bundle."""


@dataclass(frozen=True)
class Setting:
    value: Value
    origin: str
    is_replayed: bool = True
    """Whether the run's views were made with this value."""


def is_excerpt(store: Snapshot) -> bool:
    return bool(store.rows("SELECT 1 FROM sources WHERE list_contains(warnings, ?) LIMIT 1", [EXCERPT]))


def find(store: Snapshot, finding_id: str) -> Row:
    if rows := store.rows("FROM findings WHERE lower(finding_id) = lower(?)", [finding_id.strip()]):
        return rows[0]
    sql = "SELECT finding_id FROM findings WHERE lower(incident_id) = lower(?) ORDER BY start_time, finding_id"
    if members := [row["finding_id"] for row in store.rows(sql, [finding_id.strip()])]:
        raise ShuntauditError(f'"{finding_id}" is an incident. Name one of its findings: {", ".join(members)}.')
    raise ShuntauditError(
        f'Run {store.run_name} of {store.folder} has no finding "{finding_id}". `shuntaudit findings` lists the ids, '
        "and --run names an earlier run."
    )


def network_copy(store: Snapshot) -> Path | None:
    folder = store.catalog.run_folder(store.run_name or "") / "network"
    return folder if (folder / "network.yaml").is_file() else None


def rules_of(store: Snapshot) -> dict[str, Rule]:
    """Return this release's rules, and the local ones of which the run kept a copy."""
    rules = list(all_rules())
    if (folder := network_copy(store)) and store.rows("SELECT 1 FROM rules WHERE family = ?", [LOCAL]):
        rules += local_rules(load_network(folder), Problems())
    return {rule.rule_id: rule for rule in rules}


def is_changed(store: Snapshot, rule: Rule) -> bool | None:
    """Whether this release has another text of one of its rules than the run used. None if the run does not say."""
    if rule.family == LOCAL:
        return False
    recorded = store.run.get("hashes", {}).get("rules", {}).get(rule.rule_id)
    return None if recorded is None else recorded != sha256(rule_file(rule)).hexdigest()


def rule_file(rule: Rule) -> bytes:
    return (files("shuntaudit_rules") / rule.family / f"{rule.rule_id}-{rule.name}.sql").read_bytes()


def words_of(rule: Rule) -> tuple[frozenset[str], frozenset[str]]:
    """Return the words of a rule's own queries, and those of the replay's steps on which they rest."""
    return _words(tuple(queries([rule])))


@cache
def _words(sql: tuple[str, ...]) -> tuple[frozenset[str], frozenset[str]]:
    replayed = (step.sql for step in needed_by(sql))
    return frozenset(names_in("\n".join(sql))), frozenset(names_in("\n".join(replayed)))


def is_named(parameter: str, words: frozenset[str]) -> bool:
    return parameter in words or parameter.removesuffix("_s") in words


def tuning_for(store: Snapshot, rule_id: str, area: str | None) -> Row:
    sql = "FROM tuning WHERE rule_id = ? AND (area IS NULL OR area = ?) ORDER BY area NULLS LAST"
    return next(iter(store.rows(sql, [rule_id, area]) if store.has("tuning") else ()), {})


def settings_for(store: Snapshot, rule_id: str, area: str | None) -> dict[str, Setting]:
    """Return every parameter as it held for a rule in an area."""
    settings = {
        row["name"]: Setting(_typed(row["name"], row["value"]), "stated" if row["is_stated"] else "default")
        for row in store.rows("FROM parameters")
    }
    tuning = tuning_for(store, rule_id, area)
    for name, written in json.loads(tuning.get("parameters", "{}")).items():
        value = _typed(name, written)
        settings[name] = Setting(value, "tuning.yaml", value == settings[name].value)
    return settings


def _typed(name: str, written: object) -> Value:
    kind = known.type if (known := all_parameters().get(name)) else "text"
    if written is None:
        return None
    if kind == "moment":
        return datetime.fromisoformat(str(written))
    if kind == "flag":
        return str(written).lower() == "true"
    return str(written) if kind in ("text", "word", "version") else float(str(written))
