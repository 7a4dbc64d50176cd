"""A stretch of time in one neighbourhood, loaded once so that a replay can move through it with no further query."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import datetime

from shuntaudit.report.findings import CLASS_SQL
from shuntaudit.report.scenes.claims import Claim, claims
from shuntaudit.report.scenes.ground import Ground, Row, at, ground_of, one_of
from shuntaudit.report.scenes.orders import Working, working
from shuntaudit.report.scenes.traces import Fix, Place, clock_doubts, on_rbc_clock, traces
from shuntaudit.report.scenes.track_layout import Layout, lay_out, unrolled
from shuntaudit.store.snapshot import Snapshot

HALF_S = 900
"""A stretch of time runs this far on each side of its middle."""
_MOST_UNITS, _MOST_FINDINGS = 25, 20
_GROUP_REACH_M = 3000
"""A unit is looked for if its last balise group is this near to what is shown."""


@dataclass(frozen=True)
class Viewpoint:
    kind: str
    """unit, area, track or location."""
    name: str
    m: float | None = None


@dataclass(frozen=True)
class Sighting:
    unit: int
    fix: Fix
    is_silent: bool
    """Whether a gap or the end of its logs follows that record, so that it may be elsewhere by now."""


@dataclass(frozen=True)
class Moments:
    ground: Ground
    start: float
    stop: float
    layout: Layout
    traces: dict[int, list[Fix]]
    claims: list[Claim]
    working: Working | None
    findings: list[Row]
    notes: list[str]

    def units_at(self, time: float) -> list[Sighting]:
        """Return each unit as its last record showed it. Nothing is interpolated."""
        found = []
        for unit, fixes in self.traces.items():
            if n := bisect_right(fixes, time + 1e-4, key=lambda fix: fix.time):
                age = time - fixes[n - 1].time
                is_silent = fixes[n].follows_gap and age > 1e-4 if n < len(fixes) else age > self.ground.max_gap_s
                found.append(Sighting(unit, fixes[n - 1], is_silent))
        return found

    def claims_at(self, time: float) -> list[Claim]:
        return [claim for claim in self.claims if claim.holds_at(time + 1e-4)]


def first_moment(store: Snapshot) -> datetime | None:
    """Return a moment worth starting from: the latest shunting, or else the latest record."""
    (row,) = store.rows("""SELECT coalesce((SELECT max(start_time) FROM sh_periods), (SELECT max(time) FROM orders),
                                           (SELECT max(last_time) FROM sources)) AS time""")
    return row["time"]  # type: ignore[no-any-return]


def viewpoints(store: Snapshot, middle: float) -> list[Viewpoint]:
    """Return what can be looked at: first the units that the logs show about then, those that shunt foremost."""
    ground, during = ground_of(store), f"start_time <= {at(middle + HALF_S)} AND end_time >= {at(middle - HALF_S)}"
    units = store.rows(f"""SELECT nid_engine FROM mode_spells WHERE {during} GROUP BY ALL
                           ORDER BY bool_or(mode = 'SH') DESC, nid_engine""")
    areas = store.rows(f"SELECT area FROM areas UNION SELECT area FROM establishments WHERE {during} ORDER BY ALL")
    return [
        *(Viewpoint("unit", str(row["nid_engine"])) for row in units),
        *(Viewpoint("area", row["area"]) for row in areas),
        *(Viewpoint("location", name) for name in dict.fromkeys(row["location"] for row in ground.rows("locations"))),
        *(Viewpoint("track", name) for name in ground.tracks),
    ]


def moments(store: Snapshot, middle: float, viewpoint: Viewpoint | None, reach_m: float) -> Moments:
    store = store.as_audited()
    ground, start, stop = ground_of(store), middle - HALF_S, middle + HALF_S
    findings = store.rows(f"""
        SELECT finding_id, rule_id, start_time, summary, {CLASS_SQL} AS class, count(*) OVER () AS total FROM findings
        WHERE start_time <= {at(stop)} AND end_time >= {at(start)}
        ORDER BY abs(epoch(start_time) - {middle}), finding_id LIMIT {_MOST_FINDINGS}""")
    if viewpoint and viewpoint.kind == "location":
        orders = working(store, start, stop, viewpoint.name, [])
        return Moments(ground, start, stop, Layout({}, [], False), {}, [], orders, findings, [])
    is_unit = viewpoint is not None and viewpoint.kind == "unit" and viewpoint.name.isdecimal()
    followed = [int(viewpoint.name[:9])] if viewpoint and is_unit else []
    found = traces(store, followed, start - ground.max_gap_s, stop)
    for unit in followed:
        if not found[unit] or found[unit][0].time > start:
            found[unit] = _last_seen(store, unit, start - ground.max_gap_s) + found[unit]
    held, notes = claims(store, start, stop), []
    anchor = _anchor(ground, viewpoint, middle, [fix for fixes in found.values() for fix in fixes], held)
    layout = lay_out(ground, *anchor, reach_m) if anchor else Layout({}, [], False)
    near = set(unrolled(ground, *anchor, reach_m + _GROUP_REACH_M)[0]) | set(layout.tracks) if anchor else None
    others = [unit for unit in _units_near(store, near, start - ground.max_gap_s, stop) if unit not in found]
    found |= traces(store, others[:_MOST_UNITS], start - ground.max_gap_s, stop)
    for unit, fix in _left_in_sh(store, start - ground.max_gap_s).items():
        is_near = any(place.track in layout.tracks for place in fix.places)
        if unit not in followed and (is_near or unit in found):
            found[unit] = [fix, *found.get(unit, ())]
    notes += clock_doubts(store, list(found), start, stop)
    if len(others) > _MOST_UNITS:
        notes.append(f"{len(others) - _MOST_UNITS:,} more units were about. Choose a shorter reach.")
    if layout.is_crowded:
        notes.append(f"Only the nearest {len(layout.tracks)} tracks are drawn.")
    if not ground.covers("signaller", start, stop):
        notes.append("The signaller logs do not cover all of this time, so areas and routes may be missing.")
    names = {viewpoint.name} if viewpoint else set()
    held = [
        claim
        for claim in held
        if not (anchor and claim.extents)
        or claim.name in names
        or any(each.track in layout.tracks and each.meets(layout.tracks[each.track].shown) for each in claim.extents)
    ]
    return Moments(ground, start, stop, layout, found, held, None, findings, notes)


def _anchor(
    ground: Ground, viewpoint: Viewpoint | None, middle: float, fixes: list[Fix], held: list[Claim]
) -> tuple[str, float] | None:
    if placed := [fix for fix in fixes if fix.places]:
        return min(placed, key=lambda fix: abs(fix.time - middle)).places[0][:2]
    if viewpoint is None or viewpoint.kind == "unit":
        return None
    if viewpoint.kind == "track":
        spans = [ground.tracks[viewpoint.name][:]] if viewpoint.name in ground.tracks else []
    else:
        spans = [
            each[:] for claim in held if (claim.sort, claim.name) == ("area", viewpoint.name) for each in claim.extents
        ]
        spans += [
            (row["track"], row["from_m"], row["to_m"]) for row in ground.rows("areas") if row["area"] == viewpoint.name
        ]
    for track, low, high in spans:
        if whole := ground.tracks.get(track):
            m = (low + high) / 2 if viewpoint.m is None else viewpoint.m
            return track, min(max(m, whole.low), whole.high)
    return None


def _last_seen(store: Snapshot, unit: int, before: float) -> list[Fix]:
    (row,) = store.rows(f"""SELECT epoch(max(end_time)) AS t FROM mode_spells
                            WHERE nid_engine = {unit} AND end_time < {at(before)}""")
    return traces(store, [unit], row["t"], row["t"])[unit][-1:] if row["t"] else []


def _units_near(store: Snapshot, tracks: set[str] | None, start: float, stop: float) -> list[int]:
    """A unit whose last balise group is unknown could be anywhere, so it counts as near."""
    during = f"start_time <= {at(stop)} AND end_time >= {at(start)}"
    about = [row["nid_engine"] for row in store.rows(f"SELECT DISTINCT nid_engine FROM mode_spells WHERE {during}")]
    if tracks is None or not about:
        return sorted(about)
    groups = ground_of(store).graph.groups
    ranks: dict[int, int] = {}
    sql = f"SELECT DISTINCT nid_engine, nid_c, nid_bg FROM timeline WHERE {on_rbc_clock(store, about, start, stop)}"
    for row in store.rows(sql):
        if (group := groups.get((row["nid_c"], row["nid_bg"]))) is None:
            ranks.setdefault(row["nid_engine"], 1)
        elif group.track in tracks:
            ranks[row["nid_engine"]] = 0
    return sorted(ranks, key=lambda unit: (ranks[unit], unit))


def _left_in_sh(store: Snapshot, time: float) -> dict[int, Fix]:
    """Return the last record of each unit that fell silent in SH or PS, and was still silent at a time."""
    spells = store.rows(f"""
        SELECT nid_engine, epoch(end_time) AS t, mode, last_seq, unnest(last_record) FROM mode_spells
        WHERE mode IN ('SH', 'PS') AND precedes_gap IS NOT FALSE AND end_time < {at(time)}
          AND (next_time >= {at(time)}) IS NOT FALSE""")
    spots = store.rows(f"FROM candidates WHERE {one_of('place_id', [spell['last_seq'] for spell in spells])}")
    return {
        spell["nid_engine"]: Fix(
            spell["t"],
            (spell["source_id"], spell["position"]),
            spell["mode"],
            speed_kmh=None,
            follows_gap=True,
            is_bounded=False,
            places=[
                Place(spot["track"], *[spot["position_m"]] * 3)
                for spot in spots
                if spot["place_id"] == spell["last_seq"]
            ],
        )
        for spell in spells
    }
