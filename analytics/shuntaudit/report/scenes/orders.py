"""Train Order working round a location over a short time: the orders held, and what trains reported."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby, pairwise

from shuntaudit.report.scenes.ground import Ground, Row, at, ground_of, one_of
from shuntaudit.store.snapshot import Snapshot

_REACH = 3
"""How many sections from the focus are shown along a cited order's way. With none cited, one less."""


@dataclass(frozen=True)
class Working:
    focus: str | None
    lines: list[tuple[str, list[str]]]
    """The parts of lines that are shown, each with its locations in order."""
    orders: list[Row]
    """Each with `start`, `stop` and `sure` in seconds, its `title`, and its `sections`."""
    reports: list[Row]
    """The positions of trains, each with the location that it came `from` if its order says so."""


def working(store: Snapshot, start: float, stop: float, location: str | None, cited: list[Row]) -> Working:
    """Return the working round a location, or else round the first that the cited rows or their orders name."""
    orders = store.rows(f"""
        SELECT seq, order_id, order_type, train, location, to_location, way, record, epoch(time) AS start,
               epoch(end_time) AS stop, epoch(least(sure_until, end_time)) AS sure,
               concat(order_title(order_type), ' ', order_id, ' for ' || train) AS title
        FROM orders WHERE time <= {at(stop)} AND end_time >= {at(start)} ORDER BY seq""")
    ids, trains = ({row[column] for row in cited} - {None} for column in ("order_id", "train"))
    own = [order for order in orders if order["order_id"] in ids]
    trains |= {order["train"] for order in own} - {None}
    named = [name for row in [*cited, *own] for name in (row["location"], row["to_location"]) if name]
    focus = location or next(iter(named), None)
    on_way = {*named, *(name for order in own for name in order["way"] or ())}
    lines = _lines(ground_of(store), focus, on_way if cited else None)
    shown = {name for _, names in lines for name in names}
    orders = [
        order
        for order in orders
        if order["order_id"] in ids or order["train"] in trains or shown & {order["location"], *(order["way"] or ())}
    ]
    sections = defaultdict(list)
    for row in store.rows(f"""
        SELECT seq, from_location, to_location, epoch(end_time) AS stop FROM sections_held
        WHERE {one_of("seq", [order["seq"] for order in orders])} ORDER BY seq, step"""):
        sections[row["seq"]].append(row)
    orders = [{**order, "sections": sections[order["seq"]]} for order in orders]
    reports = store.rows(
        f"""SELECT record.source_id, record.position, epoch(time) AS t, train, location, place, speed_kmh
            FROM order_events WHERE time BETWEEN {at(start)} AND {at(stop)} AND event = 'position'
                AND train IS NOT NULL AND list_contains(?::VARCHAR[], location) ORDER BY seq""",
        [sorted(shown)],
    )
    return Working(focus, lines, orders, [{**row, "from": _came_from(row, orders)} for row in reports])


def _came_from(report: Row, orders: list[Row]) -> str | None:
    """A report names only the location ahead, so the side is taken from the train's latest order towards it."""
    for order in reversed(orders):
        if order["train"] == report["train"] and order["start"] <= report["t"]:
            for behind, ahead in pairwise(order["way"] or ()):
                if ahead == report["location"]:
                    return str(behind)
    return None


def _lines(ground: Ground, focus: str | None, on_way: set[str] | None) -> list[tuple[str, list[str]]]:
    rows = sorted(ground.rows("locations"), key=lambda row: (row["line"], row["km"]))
    lines = {line: [row["location"] for row in own] for line, own in groupby(rows, lambda row: row["line"])}
    neighbours = defaultdict(set)
    for near, far in (pair for names in lines.values() for pair in pairwise(names)):
        neighbours[near].add(far)
        neighbours[far].add(near)
    shown = {focus or ""}
    for step in range(_REACH - (on_way is None)):
        further = {name for known in shown for name in neighbours[known]}
        shown |= further if not step or on_way is None else further & on_way
    runs = [(line, list(run)) for line, names in lines.items() for on, run in groupby(names, shown.__contains__) if on]
    return sorted(
        [run for run in runs if len(run[1]) > 1] or runs, key=lambda run: (focus not in run[1], -len(run[1]), run[0])
    )
