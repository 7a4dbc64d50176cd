"""The train graph: locations down the side, the orders as boxes on what they hold, and the trains' reports."""

from collections import defaultdict
from itertools import pairwise
from zoneinfo import ZoneInfo

from shuntaudit.report.charts import INK, MUTED, TRAINS
from shuntaudit.report.scenes.canvas import Canvas, Figure
from shuntaudit.report.scenes.ground import Ground, Row
from shuntaudit.report.scenes.orders import Working

TITLE = "Trains and the orders that they held"
_YARD, _SECTION, _SPACE = 30, 54, 26


class _Axis:
    """Locations are evenly spaced, as a report says only at which one a train is, or in which section."""

    def __init__(self, lines: list[tuple[str, list[str]]]) -> None:
        self.yards: dict[str, list[float]] = defaultdict(list)
        self.sections: dict[tuple[str, str], tuple[float, float]] = {}
        """From the edge of one location to that of the next, each way."""
        self.tops, top = [], 14.0
        for line, names in lines:
            self.tops.append((line, top))
            middles = [top + _YARD / 2 + n * (_YARD + _SECTION) for n in range(len(names))]
            for name, middle in zip(names, middles, strict=True):
                self.yards[name].append(middle)
            for (upper, lower), middle in zip(pairwise(names), middles, strict=False):
                edges = middle + _YARD / 2, middle + _YARD / 2 + _SECTION
                self.sections[upper, lower], self.sections[lower, upper] = edges, (edges[1], edges[0])
            top = middles[-1] + _YARD / 2 + _SPACE
        self.height = top - _SPACE + 4

    def spot(self, report: Row) -> tuple[float, float] | None:
        """Return the range in which a train reported itself, or None if that is off the graph."""
        section = self.sections.get((report["from"], report["location"]))
        middle = min(self.yards[report["location"]], key=lambda y: abs(y - section[1]) if section else 0)
        if report["place"] not in ("section", "yard_limit"):
            return middle, middle
        if section:
            return section if report["place"] == "section" else (section[1], section[1])
        reach = _YARD / 2 + _SECTION * (report["place"] == "section")
        return None if report["from"] else (max(middle - reach, 0), min(middle + reach, self.height))


def train_graph(
    ground: Ground,
    working: Working,
    window: tuple[float, float],
    span: tuple[float, float],
    cited: list[Row],
    zone: ZoneInfo,
) -> Figure:
    if not working.lines:
        reason = f"{working.focus} is not in locations.csv" if working.focus else "the records name no location"
        reason = reason if ground.rows("locations") else "the network has no locations.csv"
        return Figure(TITLE, None, notes=[f"No train graph can be drawn: {reason}."])
    axis = _Axis(working.lines)
    canvas = Canvas(*window, axis.height, zone)
    for line, top in axis.tops:
        canvas.text(canvas.start, top - 8, f"Line {line}", color=MUTED, fontStyle="italic")
    for name, middles in axis.yards.items():
        for y in middles:
            canvas.box(*window, y - _YARD / 2, y + _YARD / 2, color="#F0F0F0", z=-2)
            canvas.heading(y, name, fontWeight="bold" if name == working.focus else "normal")
    canvas.finding(*span, "The finding" if cited else "The moment shown")
    trains = dict.fromkeys(row.get("train") for row in [*(item["row"] for item in cited), *working.orders])
    trains |= dict.fromkeys(row["train"] for row in working.reports)
    colours = {train: TRAINS[n % len(TRAINS)] for n, train in enumerate(filter(None, trains))}
    notes, marks = [], {}
    for order in working.orders:
        if boxes := _draw_order(canvas, axis, order, colours.get(order["train"], MUTED)):
            focus = axis.yards[working.focus or ""][0] if working.focus in axis.yards else 0
            marks[order["order_id"], order["start"]] = min(boxes, key=lambda y: abs(y - focus))
        elif order["way"] is None and order["order_type"] != "shunt":
            notes.append(f"{order['title']} is not drawn: its way is not known.")
    spots: dict[tuple[int, int], float] = {}
    for train, colour in colours.items():
        reports = [report for report in working.reports if report["train"] == train]
        spots |= _draw_reports(canvas, axis, reports, colour, ground.position_window_s)
    for item in cited:
        row = item["row"]
        held = [y for (order_id, start), y in marks.items() if order_id == row.get("order_id") and start <= item["t"]]
        if item["record"] in spots:
            canvas.cite(item["t"], spots[item["record"]] - 15, item["number"], item["note"])
        elif held or (row.get("event") != "position" and row.get("location") in axis.yards):
            canvas.cite(item["t"], (held or axis.yards[row["location"]])[-1], item["number"], item["note"])
    if not ground.covers("train_orders", *window):
        notes.append("The Train Order logs do not cover all of this time, so orders may be missing.")
    return canvas.figure(TITLE, [*notes[:8], "Grey bands are locations, inside their YARD LIMIT signs. Not to scale."])


def _draw_order(canvas: Canvas, axis: _Axis, order: Row, colour: str) -> list[float]:
    """Return the middles of its boxes."""
    if order["order_type"] == "shunt":
        boxes = [(y - _YARD / 2, y + _YARD / 2, order["stop"]) for y in axis.yards.get(order["location"], ())]
    else:
        boxes = [
            (min(edges), max(edges), section["stop"])
            for section in order["sections"]
            if (edges := axis.sections.get((section["from_location"], section["to_location"])))
        ]
    boxes = [box for box in boxes if box[2] >= canvas.start]
    tip = f"{order['title']}, {' to '.join(filter(None, [order['location'], order['to_location']]))}"
    for top, bottom, stop in boxes:
        canvas.box(
            order["start"], min(stop, order["sure"]), top, bottom, tip, fill=colour, fillOpacity=0.16, stroke=colour
        )
        if order["sure"] < min(stop, canvas.stop):
            canvas.box(order["sure"], stop, top, bottom, tip, filled=False, stroke=colour, strokeDash=(3, 3))
            canvas.key("outline", MUTED, "May have ended on a day that the log lacks")
        canvas.label(max(order["start"], canvas.start), top + 8, order["title"], bottom - 5)
        canvas.key("box", colour, f"Held for {order['train'] or 'no train'}")
    return [(top + bottom) / 2 + 6 for top, bottom, _ in boxes]


def _draw_reports(
    canvas: Canvas, axis: _Axis, reports: list[Row], colour: str, longest_s: float
) -> dict[tuple[int, int], float]:
    """Join a train's reports only where they are close in time and place. Return where each is drawn."""
    spots: dict[tuple[int, int], float] = {}
    before = None
    for report in reports:
        if (spot := axis.spot(report)) is None:
            before = None
            continue
        time, y, speed = report["t"], sum(spot) / 2, report["speed_kmh"]
        tip = f"{report['train']}, {canvas.clock(time)}, {(report['place'] or '').replace('_', ' ')}"
        tip += f" {'towards' if report['place'] == 'section' else 'at'} {report['location']}"
        tip += "" if speed is None else f", {speed:g} km/h"
        if spot[0] != spot[1]:
            canvas.rule(time, time, *spot, tip, color=colour, strokeWidth=1.2)
            canvas.key("upright", INK, "Somewhere in this stretch")
        canvas.point(time, y, tip, color=colour, size=60, shape="square" if speed == 0 else "circle", stroke="white")
        canvas.key("square" if speed == 0 else "dot", MUTED, "Reported standing" if speed == 0 else "Reported position")
        if before and time - before[0] <= longest_s and 0 < abs(y - before[1]) <= _YARD + _SECTION:
            canvas.line([before, (time, y)], color=colour, strokeWidth=1.5, strokeDash=(5, 3))
        elif not spots:
            canvas.label(time, y + 11, report["train"], y + 24, fontWeight="bold")
        spots[report["source_id"], report["position"]], before = y, (time, y)
    return spots
