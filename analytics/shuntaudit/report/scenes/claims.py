"""What was in force on the track over a short time: areas, routes, permissions, instructions and restrictions."""

from dataclasses import dataclass

from shuntaudit.report.scenes.ground import Extent, RecordId, at, extents
from shuntaudit.store.snapshot import Snapshot

_STRETCHES = "list({track: track, from_m: from_m, to_m: to_m} ORDER BY track, from_m) AS stretches"
_CLAIMS = {
    "areas_in_force": f"""
        SELECT 'area' AS sort, area AS name, concat(CASE kind WHEN 'permanent' THEN 'Permanent area'
               WHEN 'temporary' THEN 'Temporary area' ELSE area_title(kind) END, ' ', area) AS title,
               record, start_time, end_time, sure_until, {_STRETCHES}
        FROM areas_in_force WHERE DURING GROUP BY ALL""",
    "routes_in_force": f"""
        SELECT 'route' AS sort, route AS name, concat('Route ', route, ' for ' || train) AS title, record, start_time,
               end_time, sure_until, {_STRETCHES}
        FROM routes_in_force WHERE DURING GROUP BY ALL""",
    "permissions_in_force": f"""
        SELECT 'permission' AS sort, nid_engine::VARCHAR AS name, concat('Permission to shunt, ', nid_engine) AS title,
               record, start_time, end_time, {_STRETCHES}
        FROM permissions_in_force WHERE DURING GROUP BY ALL""",
    "instructions": """
        SELECT 'instruction' AS sort, nid_engine::VARCHAR AS name,
               concat('Instruction ', figure(instruction), ' to ', nid_engine,
                      if(speed_kmh IS NULL, '', ', ' || figure(speed_kmh) || ' km/h')) AS title,
               record, start_time, end_time, stretches
        FROM instructions WHERE DURING""",
    "restrictions": """
        SELECT 'restriction' AS sort, restriction AS name,
               concat('Restriction ', restriction, if(speed_kmh IS NULL, '', ', ' || figure(speed_kmh) || ' km/h'))
                   AS title, record, start_time, end_time, coalesce(end_time, covered_until) AS sure_until, stretches
        FROM (
            SELECT r.*, r.time AS start_time, ended.time AS end_time FROM restrictions AS r ASOF LEFT JOIN (
                SELECT restriction, seq, time FROM signaller_events WHERE event = 'restriction_removed'
                UNION ALL SELECT restriction, seq, time FROM restrictions
            ) AS ended ON r.restriction = ended.restriction AND r.seq < ended.seq
        ) WHERE DURING""",
}


@dataclass(frozen=True)
class Claim:
    sort: str
    """area, route, permission, instruction or restriction."""
    name: str
    """The area, route or restriction, or else the unit."""
    title: str
    record: RecordId | None
    start: float
    end: float
    sure_until: float
    """After this, its end may lie in days that the log lacks."""
    extents: list[Extent]
    """Empty where it is not known."""

    def holds_at(self, time: float) -> bool:
        return self.start <= time < self.end


def claims(store: Snapshot, start: float, stop: float) -> list[Claim]:
    during = f"(start_time > {at(stop)} OR end_time < {at(start)}) IS NOT TRUE"
    parts = [f"({sql.replace('DURING', during)})" for table, sql in _CLAIMS.items() if store.has(table)]
    rows = store.rows(f"""
        SELECT sort, name, title, record, stretches, coalesce(epoch(start_time), '-inf') AS start,
               coalesce(epoch(end_time), 'inf') AS stop, coalesce(epoch(sure_until), 'inf') AS sure
        FROM ({" UNION ALL BY NAME ".join(parts)}) ORDER BY sort, start, title, stop""")
    return [
        Claim(
            row["sort"],
            row["name"],
            row["title"],
            row["record"] and (row["record"]["source_id"], row["record"]["position"]),
            row["start"],
            row["stop"],
            min(row["sure"], row["stop"]),
            extents(row["stretches"]),
        )
        for row in rows
    ]
