"""What a finding's page and the replay ask of a store, for a benchmark to time."""

from zoneinfo import ZoneInfo

from shuntaudit.report.scenes import moments
from shuntaudit.report.scenes.figures import figures
from shuntaudit.report.scenes.finding_scene import incident_of, scene_of
from shuntaudit.report.scenes.merged import evidence_lines, merged
from shuntaudit.report.scenes.schematic import schematic


def work(store):
    """Return each page's name with a function that runs its queries and builds its charts."""
    zone = ZoneInfo(store.run["timezone"])

    def middle(letters):
        rows = store.rows("FROM findings WHERE starts_with(rule_id, ?) ORDER BY start_time, finding_id", [letters])
        return rows[len(rows) // 2]

    def finding(row):
        scene = scene_of(store, row["finding_id"])
        return figures(scene, zone), evidence_lines(scene, zone), merged(scene, zone), incident_of(store, row)

    def replay(row, viewpoint):
        time = row["start_time"].timestamp()
        moments.viewpoints(store, time)
        return schematic(moments.moments(store, time, viewpoint, 1000), time, zone)

    unit, area, order = middle("SH0"), middle("AR0"), middle("TO0")
    return {
        "finding of a unit": lambda: finding(unit),
        "finding of an area": lambda: finding(area),
        "finding of an order": lambda: finding(order),
        "replay of a unit": lambda: replay(unit, moments.Viewpoint("unit", unit["subject"])),
        "replay of a location": lambda: replay(order, moments.Viewpoint("location", order["area"])),
    }
