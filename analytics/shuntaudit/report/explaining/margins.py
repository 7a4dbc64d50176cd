"""How far from a breach a unit or an area was round a moment, for the rules that have a number to hold it against."""

from collections.abc import Iterator
from datetime import timedelta

from shuntaudit.report.explaining.as_run import Row, settings_for
from shuntaudit.report.explaining.phrases import Phrases, figure, span
from shuntaudit.report.explaining.scene import Scene
from shuntaudit.store.snapshot import Snapshot

_PERIODS = "list_contains($1, nid_engine) AND start_time <= $3 AND coalesce(left_time, end_time) >= $2"


def margins(store: Snapshot, scene: Scene, rule_id: str, phrases: Phrases) -> list[str]:
    measure = {"SH01": _edge, "SH04": _authority, "SH05": _speed, "AR05": _agreed_end, "OP01": _isolated}.get(rule_id)
    return list(measure(store, scene, phrases)) if measure else []


def _asked(scene: Scene) -> list[object]:
    return [list(scene.units), scene.first, scene.last]


def _numbers(store: Snapshot, rule_id: str, area: str | None) -> dict[str, float]:
    return {name: s.value for name, s in settings_for(store, rule_id, area).items() if isinstance(s.value, float)}


def _against(row: Row, limit: float, tolerance: float, phrases: Phrases) -> str:
    spare = limit - row["speed_kmh"]
    return (
        f"Unit {row['nid_engine']} ran at up to {figure(row['speed_kmh'])} km/h, at {phrases.time(row['time'])}. "
        f"That is {figure(abs(spare))} km/h {'under' if spare >= 0 else 'over'} the limit of {figure(limit)} km/h, "
        f"and the tolerance is {figure(tolerance)} km/h."
    )


def _speed(store: Snapshot, scene: Scene, phrases: Phrases) -> Iterator[str]:
    sql = """SELECT nid_engine, area, ceiling_kmh, max(speed_kmh) AS speed_kmh,
                    first(time ORDER BY speed_kmh DESC, seq) AS time
             FROM sh_records WHERE mode = 'SH' AND speed_kmh IS NOT NULL AND list_contains($1, nid_engine)
             AND time BETWEEN $2 AND $3 GROUP BY ALL ORDER BY ALL"""
    for row in store.rows(sql, _asked(scene)):
        numbers = _numbers(store, "SH05", row["area"])
        limit = min(row["ceiling_kmh"], numbers.get("shunting_speed_kmh", row["ceiling_kmh"]))
        yield _against(row, limit, numbers["speed_tolerance_kmh"], phrases)


def _isolated(store: Snapshot, scene: Scene, phrases: Phrases) -> Iterator[str]:
    sql = """SELECT nid_engine, max(speed_kmh) AS speed_kmh, first(time ORDER BY speed_kmh DESC, seq) AS time
             FROM _followed WHERE mode = 'IS' AND speed_kmh IS NOT NULL AND list_contains($1, nid_engine)
             AND time BETWEEN $2 AND $3 GROUP BY ALL ORDER BY ALL"""
    for row in store.rows(sql, _asked(scene)) if store.has("_followed") else ():
        numbers = _numbers(store, "OP01", None)
        yield _against(row, numbers["unsupervised_speed_kmh"], numbers["speed_tolerance_kmh"], phrases)


def _edge(store: Snapshot, scene: Scene, phrases: Phrases) -> Iterator[str]:
    periods = [
        row["period_id"] for row in store.rows(f"SELECT period_id FROM sh_periods WHERE {_PERIODS}", _asked(scene))
    ]
    sql = f"FROM near_misses WHERE period_id IN ({', '.join(map(str, periods))}) AND edge_margin_m IS NOT NULL"
    for row in store.rows(f"{sql} ORDER BY start_time") if periods and store.has("near_misses") else ():
        margin = row["edge_margin_m"]
        yield (
            f"In its whole time in SH from {phrases.time(row['start_time'])} to {phrases.time(row['end_time'])}, unit "
            f"{row['nid_engine']} was at worst {figure(abs(margin))} m {'inside' if margin >= 0 else 'outside'} the "
            f"edge of what protected it, at {phrases.time(row['edge_time'])}."
            + ("" if row["is_complete"] else " A gap or a record with no sure place could hide a smaller margin.")
        )


def _authority(store: Snapshot, scene: Scene, phrases: Phrases) -> Iterator[str]:
    sql = f"""SELECT p.*, kind, time FROM (FROM sh_periods WHERE {_PERIODS}) AS p JOIN authorities USING (period_id)
              ORDER BY start_time"""
    for row in store.rows(sql, _asked(scene)):
        window = timedelta(seconds=_numbers(store, "SH04", row["area"])["authority_window_s"])
        lasts = f", which lasts {span(window)}" if row["kind"] == "message_28" else ""
        yield (
            f"Unit {row['nid_engine']} entered SH at {phrases.time(row['start_time'])} on the "
            f"{row['kind'].replace('_', ' ')} of {phrases.time(row['time'])}{lasts}."
        )


def _agreed_end(store: Snapshot, scene: Scene, phrases: Phrases) -> Iterator[str]:
    sql = """SELECT a.end_time, coalesce(arg_max(e.until, seq), a.until) AS until
             FROM establishments AS a LEFT JOIN (FROM establishment_events WHERE event = 'area_extended') AS e
             USING (establishment_id) WHERE a.area = ? AND is_ended AND start_time <= ? AND end_time >= ?
             GROUP BY a.end_time, a.until ORDER BY ALL"""
    for row in store.rows(sql, [scene.name, scene.last, scene.first]) if scene.is_area else ():
        if row["until"]:
            spare, grace = row["until"] - row["end_time"], _numbers(store, "AR05", scene.name)["overrun_grace_s"]
            yield (
                f"It was ended at {phrases.time(row['end_time'])}, {span(abs(spare))} "
                f"{'before' if spare >= timedelta() else 'after'} its last agreed end. The grace is {figure(grace)} s."
            )
