"""Where units were over a short time: each record with every place that it can mean."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from shuntaudit.network.track_graph import Spot, TooManyWaysError, Way, millimetres
from shuntaudit.report.scenes.ground import Ground, RecordId, Row, at, ground_of, one_of
from shuntaudit.store.snapshot import Snapshot

_LOOK_BACK_S = 900
"""Setting back over points this long before is still followed."""
_MOST_DOUBT_M = 1000
_SIGNS = {"nominal": 1, "reverse": -1}


class Place(NamedTuple):
    track: str
    m: float
    low: float
    high: float
    """The confidence interval, or `m` twice where that is unknown."""


@dataclass
class Fix:
    time: float
    record: RecordId
    mode: str
    speed_kmh: float | None
    follows_gap: bool
    is_bounded: bool
    limit_kmh: float | None = None
    places: list[Place] = field(default_factory=list)

    def where(self) -> str:
        names = [f"{place.m:.1f}".removesuffix(".0") + f" m on {place.track}" for place in self.places]
        if len(names) > 3:
            return f"at one of {len(names)} possible places"
        return f"at {' or '.join(names)}" if names else "place unknown"


def on_rbc_clock(store: Snapshot, units: list[int] | None, start: float, stop: float) -> str:
    """Return SQL for a slice of the timeline. Only the time as recorded lets Parquet skip row groups."""
    whose = "true" if units is None else one_of("nid_engine", units)
    offsets = f"SELECT offset_s AS s FROM clock_offsets WHERE is_corrected AND {whose}"
    if store.has("clock_stretches"):
        offsets = f"""
            SELECT unnest([first_offset_s, first_offset_s + held_s, last_offset_s]) AS s FROM clock_stretches
            WHERE {whose} AND start_time <= {at(stop)} AND end_time >= {at(start)}"""
    (found,) = store.rows(f"SELECT least(min(s), 0) AS low, greatest(max(s), 0) AS high FROM ({offsets})")
    recorded = f"recorded_time BETWEEN {at(start - found['high'] - 1)} AND {at(stop - found['low'] + 1)}"
    return f"{whose} AND {recorded} AND time BETWEEN {at(start)} AND {at(stop)}"


def traces(store: Snapshot, units: list[int], start: float, stop: float) -> dict[int, list[Fix]]:
    """Return each unit's records in order. In SH and PS, their places are the very ones that the rules judged."""
    if not units:
        return {}
    ground = ground_of(store)
    rows = store.rows(f"""
        SELECT nid_engine, epoch(time) AS t, source_id, position, mode, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg,
               q_dirlrbg, l_doubtover_m, l_doubtunder_m, q_status, nid_prvlrbg
        FROM timeline WHERE {on_rbc_clock(store, units, start - _LOOK_BACK_S, stop)}
        ORDER BY nid_engine, time, source_id, {ground.written}""")
    judged, lost = _judged(store, units, start - _LOOK_BACK_S, stop), _lost(store, units, start, stop)
    found: dict[int, list[Fix]] = {unit: [] for unit in units}
    for unit, own in groupby(rows, lambda row: row["nid_engine"]):
        fixes = _fixes(ground, list(own), judged, lost[unit])
        found[unit] = [fix for fix in fixes if fix.time >= start]
    return found


def clock_doubts(store: Snapshot, units: list[int], start: float, stop: float) -> list[str]:
    # The first store format doubts a clock for all time.
    then = (
        f"(start_time > {at(stop)} OR end_time < {at(start)}) IS NOT TRUE" if store.has("clock_stretches") else "true"
    )
    rows = store.rows(f"SELECT DISTINCT subject FROM unsteady_clocks WHERE {one_of('subject', units)} AND {then}")
    rows.sort(key=lambda row: row["subject"])
    return [f"The clock of unit {row['subject']} drifts or was reset, so its times may be out." for row in rows]


def thinned(fixes: list[Fix], kept: Collection[RecordId], buckets: int = 300) -> list[Fix]:
    """Leave out records that a chart could not show, but no peak, no turning place and no side of a change."""
    if len(fixes) <= 4 * buckets:
        return fixes
    wanted = {0, len(fixes) - 1} | {n for n, fix in enumerate(fixes) if fix.record in kept}
    states = [(fix.mode, fix.limit_kmh, fix.speed_kmh is None, [place.track for place in fix.places]) for fix in fixes]
    for n in range(1, len(fixes)):
        if fixes[n].follows_gap or states[n] != states[n - 1]:
            wanted |= {n - 1, n}
    speeds = [fix.speed_kmh or 0 for fix in fixes]
    metres = [fix.places[0].m if fix.places else 0 for fix in fixes]
    size = len(fixes) // buckets
    for first in range(0, len(fixes), size):
        bucket = range(first, min(first + size, len(fixes)))
        wanted |= {pick(bucket, key=values.__getitem__) for pick in (min, max) for values in (speeds, metres)}
    return [fixes[n] for n in sorted(wanted)]


def _judged(store: Snapshot, units: list[int], start: float, stop: float) -> dict[RecordId, Row]:
    rule = "shunting_speed_in(area)" if "format_version" in store.run else "shunting_speed_kmh()"
    rows = store.rows(f"""
        SELECT seq, record.source_id, record.position, if(mode = 'SH', least(ceiling_kmh, {rule}), NULL) AS limit_kmh
        FROM sh_records WHERE {one_of("nid_engine", units)} AND time BETWEEN {at(start)} AND {at(stop)}""")
    spots = defaultdict(list)
    if rows:
        for spot in store.rows(
            f"FROM candidates WHERE {one_of('place_id', [row['seq'] for row in rows])} ORDER BY track, position_m"
        ):
            spots[spot["place_id"]].append((spot["track"], spot["position_m"], spot["heading"]))
    return {(row["source_id"], row["position"]): {**row, "spots": spots[row["seq"]]} for row in rows}


def _lost(store: Snapshot, units: list[int], start: float, stop: float) -> dict[int, list[tuple[float, float]]]:
    lost = defaultdict(list)
    sql = f"""
        SELECT DISTINCT nid_engine, epoch(greatest(start_time, {at(start)})) AS low,
               epoch(least(end_time, {at(stop)})) AS high
        FROM lost_records WHERE {one_of("nid_engine", units)}
            AND start_time <= {at(stop)} AND end_time >= {at(start)}"""
    for row in store.rows(sql) if store.has("lost_records") else ():
        lost[row["nid_engine"]].append((row["low"], row["high"]))
    return lost


def _fixes(ground: Ground, rows: list[Row], judged: dict[RecordId, Row], lost: list[tuple[float, float]]) -> list[Fix]:
    fixes: list[Fix] = []
    for group, run in groupby(rows, lambda row: (row["nid_c"], row["nid_bg"])):
        own, spot = list(run), ground.graph.groups.get(group)
        senses = [_sense(ground, spot, row) for row in own]
        readings = [
            None if not sense or row["q_dlrbg"] not in _SIGNS else sense * _SIGNS[row["q_dlrbg"]] * millimetres(metres)
            for row, sense in zip(own, senses, strict=True)
            for metres in [row["d_lrbg_m"]]
        ]
        ways = _ways(ground, spot, readings) if spot else []
        spots: list[tuple[str, float, int | None]] = []
        for n, (row, reading) in enumerate(zip(own, readings, strict=True)):
            record = row["source_id"], row["position"]
            if record in judged:
                spots = judged[record]["spots"]
            elif reading is None:
                spots = []
            elif not n or reading != readings[n - 1]:
                facing = senses[n] * _SIGNS.get(row["q_dirlrbg"], 0)
                spots = sorted({
                    (way.track, (way.origin + way.slope * reading) / 1000, way.slope * facing)
                    for way, since in ways
                    if way.low <= reading <= way.high and n >= since
                })  # fmt: skip
            before = fixes[-1].time if fixes else None
            follows_gap = (
                before is None
                or row["t"] - before > ground.max_gap_s
                or any(low < row["t"] and before < high for low, high in lost)
            )
            doubts = row["l_doubtover_m"], row["l_doubtunder_m"]
            is_bounded = all(doubt is not None and doubt <= _MOST_DOUBT_M for doubt in doubts)
            places = [_place(*each, *(doubts if is_bounded else (0, 0))) for each in spots]
            limit = judged[record]["limit_kmh"] if record in judged else None
            fixes.append(Fix(row["t"], record, row["mode"], row["speed_kmh"], follows_gap, is_bounded, limit, places))
    return fixes


def _place(track: str, m: float, heading: int | None, behind: float, ahead: float) -> Place:
    below, above = {1: (behind, ahead), -1: (ahead, behind)}.get(heading or 0, (max(behind, ahead),) * 2)
    return Place(track, m, m - below, m + above)


def _sense(ground: Ground, group: Spot | None, row: Row) -> int:
    """Return what nominal means in a record, or 0 if it gives no place. On two groups, it is away from the earlier."""
    if not group or row["d_lrbg_m"] is None or row["q_status"] not in (None, "valid"):
        return 0
    if row["nid_prvlrbg"] is None:
        return 1
    earlier = ground.graph.groups.get(divmod(row["nid_prvlrbg"], 2**14))
    bearing = ground.graph.bearing(group, earlier) if earlier else None
    return -bearing[0] if bearing else 0


def _ways(ground: Ground, group: Spot, readings: list[int | None]) -> list[tuple[Way, int]]:
    """Return the ways that some readings can mean, each with the index of the first reading that can."""
    known = [(n, reading) for n, reading in enumerate(readings) if reading is not None]
    moves = [(n, to, to > start) for (_, start), (n, to) in pairwise([(0, 0), *known]) if to != start]
    turns = [list(run)[-1] for _, run in groupby(moves, lambda move: move[2])]
    values = [reading for _, reading in known]
    try:
        ways = [(way, 0) for way in ground.graph.ways_out(group, min(values), max(values))] if values else []
        back = ground.graph.ways_back(group, [turn[1] for turn in turns]) if len(turns) > 1 else []
    except TooManyWaysError:
        return []
    return ways + [(way, turns[turn - 1][0] if turn else 0) for way, turn in back]
