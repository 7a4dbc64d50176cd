"""The records of all logs round a finding, in one order and in words."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from shuntaudit.etcs.values import END_OF_TELEGRAM
from shuntaudit.ingest.batch import place
from shuntaudit.report.scenes.finding_scene import Scene
from shuntaudit.report.scenes.ground import RecordId, Row, at, one_of
from shuntaudit.report.scenes.record_words import event_words, message_words, mode_name
from shuntaudit.report.scenes.strips import nearby_claims
from shuntaudit.report.scenes.traces import Fix, on_rbc_clock
from shuntaudit.report.words import count

_LOGS = {"recorder": "Recorder", "rbc": "RBC", "signaller": "Signaller", "train_orders": "Train Orders"}
_POSITION_REPORT = 136


@dataclass(frozen=True)
class Line:
    time: datetime
    log: str
    words: str
    variables: str
    path: str
    place: str
    """Such as `byte 120` or `line 7`."""
    number: int | None
    """Its number in the evidence, if it is cited."""
    note: str


@dataclass(frozen=True)
class Merged:
    lines: list[Line]
    total: int

    @property
    def caption(self) -> str:
        if len(self.lines) >= self.total:
            return f"{count(self.total, 'record')}."
        return f"The {len(self.lines):,} records nearest the finding's start, of {self.total:,}."


def evidence_lines(scene: Scene, zone: ZoneInfo) -> list[Line]:
    fixes = _fixes(scene)
    return [_line(scene, item["row"], item, fixes, zone) for item in scene.cited]


def merged(
    scene: Scene, zone: ZoneInfo, is_routine: bool = False, is_everyone: bool = False, limit: int = 200
) -> Merged:
    """Return the records in a scene's window that concern its units, trains and track, or else everyone's.

    Unless `is_routine`, a record that only reports a unit's position is left out, unless cited or first in its mode.
    """
    rows: list[Row] = []
    store, total = scene.store, 0
    for log, (sql, parameters) in _queries(scene, is_routine, is_everyone).items():
        found = store.rows(
            f"""SELECT *, epoch(time) AS t, count(*) OVER () AS total FROM ({sql})
                ORDER BY {_is_one_of(list(scene.numbers))} DESC, abs(t - {scene.span[0]}), source_id, position
                LIMIT {limit:d}""",
            parameters,
        )
        total += found[0]["total"] if found else 0
        rows += [{name: value for name, value in row.items() if name != "total"} | {"log": log} for row in found]
    numbers = scene.numbers
    rows.sort(key=lambda row: ((row["source_id"], row["position"]) not in numbers, abs(row["t"] - scene.span[0])))
    rows = rows[:limit]
    wanted = one_of("source_id", sorted({row["source_id"] for row in rows}))
    sources = {
        row["source_id"]: row
        for row in store.rows(f"""SELECT source_id, path, kind, counts, {scene.ground.written} AS writing
                                  FROM (SELECT *, 1 AS position FROM sources WHERE {wanted})""")
    }
    rows.sort(key=lambda row: (row["t"], row["source_id"], row["position"] * sources[row["source_id"]]["writing"]))
    cited, fixes = {item["record"]: item for item in scene.cited}, _fixes(scene)
    lines = [
        _line(scene, row, cited.get(record) or {**sources[record[0]], **row, "kind": kind}, fixes, zone)
        for row in rows
        for record, kind in [((row["source_id"], row["position"]), sources[row["source_id"]]["kind"])]
    ]
    return Merged(lines, total)


def _queries(scene: Scene, is_routine: bool, is_everyone: bool) -> dict[str, tuple[str, list[list[str]]]]:
    units, cited = list(scene.traces), _is_one_of(list(scene.numbers))
    during = f"time BETWEEN {at(scene.start)} AND {at(scene.stop)}"
    whose = "true" if is_everyone else one_of("nid_engine", units)
    queries: dict[str, tuple[str, list[list[str]]]] = {}
    if units or is_everyone:
        first = f"mode IS DISTINCT FROM lag(mode) OVER (PARTITION BY nid_engine ORDER BY time, {scene.ground.written})"
        # A radio message starts with its number, so this is a position report that the recorder sent.
        routine = f"nid_message = 1 OR (nid_message = 10 AND hex(payload[1:1]) = '{_POSITION_REPORT:X}')"
        routine += f""" OR (mode NOT IN ('SH', 'PS') AND (source_id, position) IN (
            SELECT source_id, position FROM telegrams WHERE {whose} AND {during} AND packets = [{END_OF_TELEGRAM}]))"""
        sliced = on_rbc_clock(scene.store, None if is_everyone else units, scene.start, scene.stop)
        queries["recorder"] = (
            f"""FROM _recorded WHERE {sliced}
                QUALIFY {first} OR {is_routine} OR {cited} OR ({routine}) IS NOT TRUE""",
            [],
        )
        queries["rbc"] = (
            f"""FROM radio WHERE log = 'rbc' AND {whose} AND {during}
                AND ({is_routine} OR {cited} OR nid_message IS DISTINCT FROM {_POSITION_REPORT}
                     OR {_is_one_of(_mode_changes(scene))})""",
            [],
        )
    named = [item["row"].get(column) for item in scene.cited for column in ("area", "route", "restriction", "train")]
    names = {*named, scene.finding["subject"], scene.finding["area"], *(claim.name for claim in nearby_claims(scene))}
    if scene.working:
        names |= {row[column] for row in scene.working.orders for column in ("order_id", "train")}
        names |= {row["train"] for row in scene.working.reports}
    listed = [sorted(name for name in names if name)]
    concerns = f"{cited} OR {whose} OR list_has_any(?::VARCHAR[], [area, route, restriction, train])"
    queries["signaller"] = f"FROM signaller WHERE {during} AND ({concerns})", listed
    if scene.working or is_everyone:
        concerns = f"{cited} OR {is_everyone} OR list_has_any(?::VARCHAR[], [order_id, train])"
        queries["train_orders"] = f"FROM train_orders WHERE {during} AND ({concerns})", listed
    return queries


def _is_one_of(records: list[RecordId]) -> str:
    return one_of("(source_id::BIGINT << 40) + position", [(source << 40) + position for source, position in records])


def _mode_changes(scene: Scene) -> list[RecordId]:
    return [
        fix.record
        for fixes in scene.traces.values()
        for n, fix in enumerate(fixes)
        if fix.follows_gap or not n or fix.mode != fixes[n - 1].mode
    ]


def _fixes(scene: Scene) -> dict[RecordId, Fix]:
    return {fix.record: fix for fixes in scene.traces.values() for fix in fixes}


def _line(scene: Scene, row: Row, origin: Row, fixes: dict[RecordId, Fix], zone: ZoneInfo) -> Line:
    log, variables = _LOGS[origin["log"]], ""
    if not row:
        words = origin["description"].removeprefix(f"{origin['note']}: ")
    elif origin["log"] in ("signaller", "train_orders"):
        words, variables = event_words(row, zone), row["extra"] or ""
    else:
        log += f", unit {row['nid_engine']}"
        message, variables = message_words(row, scene.ground.system_version)
        words = ". ".join(filter(None, [message, _state(row, fixes.get((row["source_id"], row["position"])))]))
        recorded = (
            origin["recorded_t"] if "recorded_t" in origin else (row.get("recorded_time") or row["time"]).timestamp()
        )
        if abs(shift := origin["t"] - recorded) >= 0.05:
            words += f". Its clock is corrected by {shift:+.1f} s"
    path = origin["path"] or "a file that has since been replaced"
    where = place("", origin["kind"], origin["position"], origin["counts"]).strip()
    time = datetime.fromtimestamp(origin["t"], zone)
    return Line(time, log, words, variables, path, where, origin.get("number"), origin.get("note") or "")


def _state(row: Row, fix: Fix | None) -> str:
    if row["mode"] is None:
        return ""
    if fix and fix.places:
        where = fix.where()
    elif row["nid_bg"] is not None and row["d_lrbg_m"] is not None:
        where = f"{row['d_lrbg_m']:g} m from balise group {row['nid_c']}/{row['nid_bg']}"
    else:
        where = "place unknown"
    doubts = row["l_doubtover_m"], row["l_doubtunder_m"]
    if where != "place unknown" and None not in doubts:
        where += f" (give or take {max(doubts):g} m)"
    speed = None if row["speed_kmh"] is None else f"{row['speed_kmh']:g} km/h"
    return ", ".join(filter(None, [mode_name(row["mode"]), row["level"] and f"level {row['level']}", speed, where]))
