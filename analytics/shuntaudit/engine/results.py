"""Turns the rules' raw results into findings, evidence and what was not assessed."""

import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from importlib.resources import files

import pyarrow as pa

from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.editions import wordings
from shuntaudit.engine.incidents import incidents
from shuntaudit.engine.needs import Need
from shuntaudit.engine.policy import Policy
from shuntaudit.engine.tuning import in_force
from shuntaudit.network.folder import Network
from shuntaudit.store.database import Connection, load
from shuntaudit.store.vocabulary import VOCABULARY
from shuntaudit.tables.times import TIME

READS = "moment clock _on_rbc_clock lost_records _held_times _local_day"
"""The steps of the replay that the scripts here read."""
RESULT_VIEWS = {
    "findings": "One row for each breach or possible breach. If `is_waived`, `waiver` has the reason.",
    "evidence": "One row for each record behind each finding. `time` is by the RBC's clock, `recorded_time` as logged.",
    "unassessed": "One row for each thing that a rule could not judge, and why. With no subject, the whole rule.",
    "rules": "One row for each rule as it stood in the run, with whether it ran. `lacks` is what would let it run.",
    "tuning": "One row for each rule that tuning.yaml changes, in an area or, where that is null, everywhere else.",
    "waivers": "One row for each entry of waivers.yaml. `stop_time` is the first moment that it no longer covers.",
}

Period = tuple[datetime | None, datetime | None]
"""The end is excluded."""

_TEXT, _LIST = pa.string(), pa.list_(pa.string())
_DESCRIBED = ("rule_id", "name", "family", "title", "severity", "basis")
_RULES = pa.schema(
    dict.fromkeys((*_DESCRIBED, "status", "clause", "reason", "finds"), _TEXT)
    | {"false_positives": _LIST, "lacks": _LIST, "rests_on_absence": pa.bool_()}
)
_TUNING = pa.schema(
    dict.fromkeys(("rule_id", "area", "severity", "basis"), _TEXT) | {"is_enabled": pa.bool_(), "parameters": _TEXT}
)
_WORDINGS = pa.schema({"rule_id": _TEXT, "from_time": TIME, "clause": _TEXT, "edition": _TEXT})


def _script(name: str) -> str:
    return (files("shuntaudit.engine") / "sql" / f"{name}.sql").read_text(encoding="utf-8")


def _evidence() -> str:
    sql = _script("evidence")
    for log in ("recorder", "signaller", "train_orders"):
        columns = [f"""'{name.replace("_", " ")} ' || "{name}\"""" for name in VOCABULARY[log].columns]
        sql = sql.replace(f"{{{log}}}", ", ".join(columns) or "NULL")
    return sql


def running(policy: Policy, chosen: Sequence[Rule], network: Network) -> list[Rule]:
    return [rule for rule in policy.rules if not _why_idle(rule, policy, chosen, network)]


def _why_idle(rule: Rule, policy: Policy, chosen: Sequence[Rule], network: Network) -> str | None:
    if rule not in chosen:
        return "not chosen"
    if not rule.books_in_use(network.settings.rulebooks):
        return "book not in use"
    is_off = all(tuning.enabled is False for tuning in in_force(policy.tunings, rule.rule_id).values())
    return "switched off" if is_off else None


def conclude(
    connection: Connection,
    network: Network,
    policy: Policy,
    chosen: Sequence[Rule],
    unmet: Mapping[str, list[Need]],
    period: Period = (None, None),
) -> None:
    """Create the tables of RESULT_VIEWS from _results, keeping what touches the period."""
    rules, tunings = [], []
    for rule in policy.rules:
        lacks, scopes = unmet.get(rule.rule_id, []), in_force(policy.tunings, rule.rule_id)
        rules.append(
            {name: getattr(rule, name, None) for name in _RULES.names}
            | {name: value for name in ("severity", "basis") if (value := getattr(scopes[None], name))}
            | {
                "status": _why_idle(rule, policy, chosen, network) or ("not assessed" if lacks else "ran"),
                "clause": rule.citation(rule.books_in_use(network.settings.rulebooks)) or rule.citation(),
                "lacks": list(dict.fromkeys(need.supply for need in lacks)),
            }
        )
        tunings += [
            {"rule_id": rule.rule_id, "area": area, "severity": tuning.severity, "basis": tuning.basis}
            | {"is_enabled": tuning.enabled is not False, "parameters": json.dumps(tuning.parameters, default=str)}
            for area, tuning in scopes.items()
            if any(vars(tuning).values()) or tuning.enabled is not None
        ]
    cited = [wording for rule in chosen for wording in wordings(rule, network.settings)]
    for name, rows, schema in (("rules", rules, _RULES), ("tuning", tunings, _TUNING), ("_wordings", cited, _WORDINGS)):
        load(connection, name, pa.Table.from_pylist(rows, schema))
    load(connection, "waivers", policy.waivers)
    connection.execute(
        "CREATE TABLE _period AS SELECT ?::TIMESTAMPTZ AS first_time, ?::TIMESTAMPTZ AS stop_time", period
    )
    connection.execute(_script("numbering"))
    if only := list(policy.only_findings):
        connection.execute(
            "DELETE FROM _numbered WHERE subject IS NOT NULL AND NOT list_contains(?, finding_id)", [only]
        )
    connection.execute(_evidence())
    load(connection, "_incidents", incidents(connection))
    connection.execute(_script("findings"))
