"""waivers.yaml: findings that a network accepts for a while, with the reason."""

from collections.abc import Sequence

import pyarrow as pa

from shuntaudit.engine.catalogue import Rule
from shuntaudit.engine.tuning import rule_ids_parser
from shuntaudit.network.document import Document
from shuntaudit.network.folder import Network
from shuntaudit.network.problems import Problems
from shuntaudit.tables.periods import parse_stop
from shuntaudit.tables.times import TIME, parse_moment

_SCOPES = ("rules", "areas", "subjects", "findings")
WAIVERS = pa.schema(
    {
        "line": pa.int32(),
        "reason": pa.string(),
        "start_time": TIME,
        "stop_time": TIME,
        **dict.fromkeys(_SCOPES, pa.list_(pa.string())),
    }
)


def read_waivers(network: Network, rules: Sequence[Rule], problems: Problems) -> pa.Table:
    if not (path := network.folder / "waivers.yaml").exists():
        return WAIVERS.empty_table()
    document, zone, rows = Document(path, problems), network.settings.zone, []
    for node in document.items("waiver"):
        given = document.entries(node, ("reason", "from", "until", *_SCOPES), "key")
        row = {
            "line": node.start_mark.line + 1,
            "reason": document.value("reason", given.get("reason"), str),
            "start_time": document.value("from", given.get("from"), lambda text: parse_moment(text, zone)),
            "stop_time": document.value("until", given.get("until"), lambda text: parse_stop(text, zone)),
            "rules": sorted(set().union(*document.values("rules", given.get("rules"), rule_ids_parser(rules)))),
            **{scope: document.values(scope, given.get(scope), str) for scope in _SCOPES[1:]},
        }
        if not row["reason"]:
            document.add(node, "this waiver has no reason. Say why, and on whose authority")
        if "until" not in given:
            document.add(node, 'this waiver has no end. Add a line such as "until: 2027-06-30"')
        if not given.keys() & set(_SCOPES):
            document.add(node, f"this waiver has no scope. Give it some of {', '.join(_SCOPES)}")
        if row["start_time"] and row["stop_time"] and row["start_time"] >= row["stop_time"]:
            document.add(node, "this waiver ends before it starts. Swap from and until")
        rows.append(row)
    return pa.Table.from_pylist(rows, WAIVERS)
