"""Runs a rule's own cases. Each is written out as real files, and goes through ingest, replay and the engine."""

import csv
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import yaml

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import LOCAL, Rule
from shuntaudit.engine.judge import judge
from shuntaudit.engine.policy import Policy
from shuntaudit.engine.replays import Variant, opened, queries
from shuntaudit.engine.results import READS, conclude
from shuntaudit.etcs import records
from shuntaudit.etcs.encode import encode_radio, encode_telegram
from shuntaudit.etcs.values import direction_of
from shuntaudit.ingest.batch import ingest
from shuntaudit.ingest.log_formats import FORMATS
from shuntaudit.network.folder import Network, load_network
from shuntaudit.replay.run import replay
from shuntaudit.store.database import Connection, fetch
from shuntaudit.store.transaction import transaction
from shuntaudit.tables.documents import read_yaml
from shuntaudit.tables.text import UnreadableError

START = datetime(2026, 3, 2, 10, tzinfo=UTC)
_ONCE = ("nid_message", "value", "payload", "train_length_m", "brake_percentage")
_CLAIMED = "CREATE TABLE _claimed AS SELECT * REPLACE (if(kind = ?, ?, format) AS format) FROM sources"
_RESULTS = """
SELECT *, finding_id IN (SELECT finding_id FROM evidence) AS has_evidence,
       finding_id IN (SELECT finding_id FROM _kept WHERE summary IS NOT NULL) AS has_summary,
       (SELECT count(*) FROM evidence AS e WHERE e.finding_id = findings.finding_id) AS records,
       (SELECT flatten(list(split(note, '; '))) FROM evidence AS e WHERE e.finding_id = findings.finding_id) AS cites
FROM findings
UNION ALL BY NAME SELECT *, 'unassessed' AS verdict, reason AS summary FROM unassessed
"""

Row = dict[str, Any]


@dataclass(frozen=True)
class Outcome:
    rule_id: str
    case: str
    faults: list[str]


def cases_of(rule: Rule) -> dict[str, Row]:
    if rule.family != LOCAL:
        return dict(yaml.load(rule.cases.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))["cases"])
    if not rule.cases.is_file():
        return {}
    try:
        root = read_yaml(Path(str(rule.cases)))
        cases = (yaml.SafeLoader("").construct_document(root) if root else {})["cases"]
        return {str(name): case for name, case in cases.items()}
    except UnreadableError as error:
        raise ShuntauditError(f"{rule.cases}{f' line {error.line}' if error.line else ''}: {error}.") from None
    except (yaml.YAMLError, ValueError, TypeError, KeyError, AttributeError):
        raise ShuntauditError(f'{rule.cases} has no cases. Write "cases:", and each under its name.') from None


def run_case(rule: Rule, name: str, case: Row) -> Outcome:
    try:
        with replayed_case(rule, case) as (connection, network):
            return Outcome(rule.rule_id, name, faults_of(connection, network, rule, case))
    except ShuntauditError as error:
        return Outcome(rule.rule_id, name, [str(error)])
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        if rule.family != LOCAL:
            raise
        remedy = "It needs `expect`, and rows that have `at` and only their log's columns"
        return Outcome(rule.rule_id, name, [f"{rule.cases}: this case cannot be read ({error!r}). {remedy}."])


@cache
def _railway() -> Row:
    return dict(yaml.safe_load((files("shuntaudit_rules") / "railway.yaml").read_bytes()))


def write_case(folder: Path, case: Row) -> None:
    """Write a case's network and logs. The cases' railway supplies all that it leaves out."""
    railway = _railway()
    (network := folder / "network").mkdir()
    (logs := folder / "logs").mkdir()
    settings = railway["settings"] | {key: case[key] for key in ("rulebooks", "parameters") if key in case}
    (network / "network.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    for table, text in (railway["tables"] | case.get("network", {})).items():
        if text is not None:
            (network / f"{table}.csv").write_text(text, encoding="utf-8")
    formats = {"recorder": "recorder_table", "rbc": "rbc", "signaller": "signaller", "train_orders": "train_orders"}
    for name, rows in case.items():
        if (log := name.rstrip("0123456789_")) in formats:
            without = {column.removeprefix(f"{name}.") for column in case.get("without", ())}
            names = next(each.names for each in FORMATS if each.kind == formats[log]) - {"m_level", *without}
            cells = list(_cells(log, rows, railway["defaults"].get(log, {})))
            with (logs / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
                writer = csv.DictWriter(file, sorted(names))
                writer.writeheader()
                writer.writerows({key: cell for key, cell in row.items() if key not in without} for row in cells)


def _cells(log: str, rows: list[Row], defaults: Row) -> Iterator[Row]:
    for row in rows:
        cells = defaults | row
        cells["time"] = _time(cells.pop("at"))
        if "until" in cells:
            cells["until"] = _time(cells["until"])
        if telegram := cells.pop("telegram", None):
            cells |= {"nid_message": records.TELEGRAM, "payload": _encode(encode_telegram, {"NID_C": 1, **telegram})}
        if message := cells.pop("message", None):
            stamp = round(row["at"] * 100) % 2**31
            cells["payload"] = _encode(encode_radio, {"T_TRAIN": stamp, **message})
            if log == "recorder":
                is_to_train = direction_of(message["NID_MESSAGE"]) == "to_train"
                cells["nid_message"] = records.FROM_RBC if is_to_train else records.TO_RBC
        yield cells
        if log == "recorder":  # A recorder's state holds until a row changes it.
            defaults = {key: cell for key, cell in cells.items() if key not in _ONCE}


def _encode(encode: Any, values: Row) -> str:
    return str(encode({k: v for k, v in values.items() if k != "packets"}, values.get("packets", ())).hex())


def _time(seconds: float) -> str:
    return (START + timedelta(seconds=seconds)).isoformat()


@contextmanager
def replayed_case(rule: Rule, case: Row) -> Iterator[tuple[Connection, Network]]:
    with tempfile.TemporaryDirectory() as scratch:
        write_case(folder := Path(scratch), case)
        network = load_network(folder / "network")
        with transaction(folder / "store") as change:
            ingest(change, [folder / "logs"], network)
            with opened(change, Variant()) as connection:
                if rejects := connection.execute("SELECT reason FROM rejects WHERE part <> 'payload'").fetchall():
                    raise ShuntauditError(f"a row was rejected: {rejects[0][0]}")
                if claimed := case.get("recorder_format"):
                    connection.execute(_CLAIMED, ["recorder_table", claimed])
                    connection.execute("CREATE OR REPLACE VIEW sources AS FROM _claimed")
                replay(connection, network, only_for=[*queries([rule]), READS])
                yield connection, network


def faults_of(connection: Connection, network: Network, rule: Rule, case: Row) -> list[str]:
    """Return how the rule's results differ from those expected. The connection is left as it was."""
    connection.begin()
    try:
        conclude(connection, network, Policy([rule]), [rule], judge(connection, [rule]))
        return list(_faults(case["expect"], fetch(connection, _RESULTS).to_pylist()))
    finally:
        connection.rollback()


def _faults(expected: list[Row], results: list[Row]) -> Iterator[str]:
    for result in results:
        result["at"], result["until"] = (
            result[name] and (result[name] - START).total_seconds() for name in ("start_time", "end_time")
        )
        result["cites"] = result["cites"] or []
        if result["verdict"] != "unassessed" and not (result["has_evidence"] and result["has_summary"]):
            yield f"lacks its evidence or its own summary: {result['summary']}"
    for wanted in expected:
        if match := next((result for result in results if _matches(wanted, result)), None):
            results.remove(match)
        else:
            yield f"missing: {wanted}"
    for result in results:
        yield f"unexpected: {result['verdict']} for {result['subject']} at {result['at']}: {result['summary']}"


def _matches(wanted: Mapping[str, Any], result: Row) -> bool:
    return all(_holds(key, value, result) for key, value in wanted.items())


def _holds(key: str, value: Any, result: Row) -> bool:
    if key == "says":
        return value in result["summary"]
    return set(value) == set(result["cites"]) if key == "cites" else bool(result[key] == value)
