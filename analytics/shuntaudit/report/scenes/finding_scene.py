"""A finding with what went on round it: the records that it cites, and the units and claims that bear on it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from shuntaudit.report.explaining.explanation import CLOCKS, LIMITS, PARAMETERS, REASONING, explain
from shuntaudit.report.findings import CLASS_SQL
from shuntaudit.report.scenes.claims import Claim, claims
from shuntaudit.report.scenes.ground import Extent, Ground, RecordId, Row, at, extents, ground_of, one_of
from shuntaudit.report.scenes.orders import Working, working
from shuntaudit.report.scenes.traces import Fix, traces
from shuntaudit.store.snapshot import Snapshot

LONGEST_S = 6 * 3600
"""Of a longer finding, the charts and the merged records show this much from its start."""
_MOST_UNITS = 3
_TABLES = {"rbc": "radio", "signaller": "signaller", "train_orders": "train_orders"}
_USUAL = {"unit": (120, 600), "signaller": (300, 1800), "train_orders": (600, 7200)}
"""The seconds shown on each side, and how far off a cited record may be and still widen the window."""


@dataclass(frozen=True)
class Scene:
    store: Snapshot
    """With the logs that the run saw."""
    ground: Ground
    finding: Row
    cited: list[Row]
    """The evidence in order, each with its `number`, its `record`, its `log`, and its `row` in that log."""
    margin_s: float
    start: float
    stop: float
    traces: dict[int, list[Fix]]
    claims: list[Claim]
    working: Working | None

    @property
    def span(self) -> tuple[float, float]:
        return self.finding["start_time"].timestamp(), self.finding["end_time"].timestamp()

    @property
    def numbers(self) -> dict[RecordId, int]:
        return {item["record"]: item["number"] for item in self.cited}

    def is_named(self, claim: Claim) -> bool:
        """Whether the finding cites a claim, or is about it or its unit."""
        names = {self.finding["subject"], self.finding["area"], *map(str, self.traces)}
        names |= {item["row"].get(column) for item in self.cited for column in ("area", "route", "restriction")}
        return claim.name in names or claim.record in self.numbers

    def stated_extents(self) -> list[Extent]:
        return [extent for item in self.cited for extent in extents(item["row"].get("stretches"))]

    def replay_address(self) -> dict[str, str]:
        """Return the replay's parameters for the finding's moment."""
        time = datetime.fromtimestamp(self.span[0], UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
        if self.working:
            return {"at": time} | ({"location": self.working.focus} if self.working.focus else {})
        if any(item["log"] in ("recorder", "rbc") for item in self.cited) and self.traces:
            return {"at": time, "unit": str(next(iter(self.traces)))}
        if self.finding["area"]:
            return {"at": time, "area": self.finding["area"]}
        if stated := self.stated_extents():
            return {"at": time, "track": stated[0].track, "m": f"{(stated[0].low + stated[0].high) / 2:.0f}"}
        return {"at": time} | ({"unit": str(next(iter(self.traces)))} if self.traces else {})


def scene_of(store: Snapshot, finding_id: str, margin_s: float | None = None) -> Scene | None:
    """Return a finding's scene, with `margin_s` on each side or else what suits its logs."""
    store = store.as_audited()
    found = store.rows(
        f"""SELECT *, {CLASS_SQL} AS class FROM findings
            JOIN (SELECT rule_id, title, reason, finds, false_positives FROM rules) USING (rule_id)
            WHERE finding_id = ?""",
        [finding_id],
    )
    if not found:
        return None
    finding, cited = found[0], _cited(store, finding_id)
    logs = {item["log"] for item in cited}
    usual_s, reach_s = _USUAL[next((log for log in ("train_orders", "signaller") if logs == {log}), "unit")]
    first = finding["start_time"].timestamp()
    last = min(finding["end_time"].timestamp(), first + LONGEST_S)
    times = [first, last, *(item["t"] for item in cited if first - reach_s <= item["t"] <= last + reach_s)]
    margin_s = margin_s or usual_s
    start, stop = min(first - margin_s, min(times) - margin_s / 4), max(last + margin_s, max(times) + margin_s / 4)
    rows = [item["row"] for item in cited if item["log"] == "train_orders" and item["row"]]
    is_on_track = logs != {"train_orders"}
    return Scene(
        store,
        ground_of(store),
        finding,
        cited,
        margin_s,
        start,
        stop,
        traces(store, _units(store, finding, cited, start, stop), start, stop) if is_on_track else {},
        claims(store, start, stop) if is_on_track else [],
        working(store, start, stop, finding["area"], rows) if rows else None,
    )


def reasoning(scene: Scene, zone: ZoneInfo) -> dict[str, list[str]]:
    """Return the sections of a finding's explanation that its page does not show in another way."""
    sections = explain(scene.store, scene.finding["finding_id"], zone).sections()
    return {name: sections[name] for name in (REASONING, PARAMETERS, CLOCKS, LIMITS) if name in sections}


def incident_of(store: Snapshot, finding: Row, limit: int = 8) -> list[Row]:
    """Return the first of the other findings in a finding's incident. `total` counts them all."""
    return store.rows(
        """SELECT finding_id, rule_id, title, count(*) OVER () AS total
           FROM findings JOIN (SELECT rule_id, title FROM rules) USING (rule_id)
           WHERE incident_id = ? AND finding_id <> ? ORDER BY start_time, finding_id LIMIT ?""",
        [finding["incident_id"], finding["finding_id"], limit],
    )


def _cited(store: Snapshot, finding_id: str) -> list[Row]:
    cited = store.rows(
        """SELECT source_id, position, epoch(time) AS t, epoch(recorded_time) AS recorded_t, note, description, path,
                  kind, counts, sha256
           FROM evidence LEFT JOIN sources USING (source_id) WHERE finding_id = ? ORDER BY time, path, position""",
        [finding_id],
    )
    by_source = defaultdict(list)
    for number, item in enumerate(cited, 1):
        log = item["kind"] if item["kind"] in _TABLES else "recorder"
        item |= {"number": number, "record": (item["source_id"], item["position"]), "log": log, "row": {}}
        by_source[log, item["source_id"]].append(item)
    for (log, source_id), items in by_source.items():
        where = f"source_id = {source_id} AND {one_of('position', [item['position'] for item in items])}"
        rows = {row["position"]: row for row in store.rows(f"FROM {_TABLES.get(log, log)} WHERE {where}")}
        for item in items:
            if row := rows.get(item["position"]):
                item["row"] = {**row, "log": log, "t": item["t"]}
    return cited


def _units(store: Snapshot, finding: Row, cited: list[Row], start: float, stop: float) -> list[int]:
    """Return the units that the evidence names, the subject first; or else those that shunted in the area."""
    named = [item["row"].get(column) for item in cited for column in ("nid_engine", "standing_engine")]
    units = list(dict.fromkeys(int(unit) for unit in named if unit is not None and 0 <= unit < 2**24))
    if not units and finding["area"]:
        sql = f"""SELECT DISTINCT nid_engine FROM sh_periods
                  WHERE area = ? AND start_time <= {at(stop)} AND end_time >= {at(start)} ORDER BY ALL"""
        units = [row["nid_engine"] for row in store.rows(sql, [finding["area"]])]
    return sorted(units, key=lambda unit: str(unit) != finding["subject"])[:_MOST_UNITS]
