"""The track schematic at a moment: units, their modes, and what is in force."""

from zoneinfo import ZoneInfo

from shuntaudit.report.charts import CLAIMS, INK, MUTED, mode_style
from shuntaudit.report.scenes.canvas import Canvas, Figure, ticks
from shuntaudit.report.scenes.moments import Moments, Sighting
from shuntaudit.report.scenes.record_words import marker_name, mode_name
from shuntaudit.report.scenes.track_layout import Point
from shuntaudit.report.scenes.train_graph import train_graph

TITLE = "Track schematic"
_ROW, _MARGIN = 70, 62
_WIDTHS = {"area": 22, "permission": 14, "restriction": 14, "instruction": 10, "route": 6}
_MOST_MARKER_NAMES = 14


def schematic(moments: Moments, time: float, zone: ZoneInfo) -> Figure:
    """For Train Order territory, which has no tracks, it is the train graph with the moment marked."""
    if moments.working:
        return train_graph(moments.ground, moments.working, (moments.start, moments.stop), (time, time), [], zone)
    tracks = moments.layout.tracks
    if not tracks:
        reason = "the logs give no place for this" if moments.ground.tracks else "the network has no tracks.csv"
        return Figure(TITLE, None, notes=[f"No schematic can be drawn: {reason}.", *moments.notes])
    low, high = min(laid.span[0] for laid in tracks.values()), max(laid.span[1] for laid in tracks.values())
    rows, spare = [laid.row for laid in tracks.values()], (high - low) / 50 + 1
    canvas = Canvas(low - spare, high + spare, (max(rows) - min(rows)) * _ROW + 2 * _MARGIN + 24, None)

    def drawn(points: list[Point]) -> list[Point]:
        return [(x, _MARGIN + (row - min(rows)) * _ROW) for x, row in points]

    def spot(track: str, m: float) -> Point | None:
        return next(iter(drawn(tracks[track].points(m, m))), None) if track in tracks else None

    for name, laid in tracks.items():
        tip = f"{name}, {laid.shown.low:.0f}-{laid.shown.high:.0f} m"
        canvas.line(drawn(laid.points(*laid.shown[1:])), tip, color="#8A939C", strokeWidth=2)
        for m, end in zip(laid.shown[1:], moments.ground.tracks[name][1:], strict=True):
            ((x, y),) = drawn([laid.point(m)])
            if m != end:
                canvas.text(x, y - 3, "…", align="left" if x > 0 else "right", color=MUTED, fontSize=14)
            elif y == drawn([(x, laid.row)])[0][1]:
                canvas.rule(x, x, y - 5, y + 5, f"{name}, {m:g} m", color="#8A939C", strokeWidth=1.5)
    for join in moments.layout.joins:
        canvas.line(drawn(list(join)), color="#8A939C", strokeWidth=1.5, strokeDash=(3, 2))
    for sighting in moments.units_at(time):
        for place in sighting.fix.places:
            if point := spot(place.track, place.m):
                canvas.line(drawn(tracks[place.track].points(place.low, place.high)), color=INK, strokeWidth=5, z=1)
                _draw_unit(canvas, sighting, point)
    for claim in moments.claims_at(time):
        colour, _, meaning = CLAIMS[claim.sort]
        is_sure, is_route = time <= claim.sure_until, claim.sort == "route"
        title = claim.title + ("" if is_sure else " (may have ended)")
        pieces = [drawn(tracks[each.track].points(*each[1:])) for each in claim.extents if each.track in tracks]
        for piece in filter(None, pieces):
            style = {"strokeWidth": _WIDTHS[claim.sort], "strokeDash": (1, 0) if is_sure else (4, 4)}
            canvas.line(piece, title, color=colour, opacity=0.9 if is_route else 0.3, z=0 if is_route else -1, **style)
            canvas.key("line" if is_route else "box", colour, meaning)
        if longest := max(filter(None, pieces), key=lambda piece: abs(piece[0][0] - piece[-1][0]), default=None):
            x, y = min(longest)[0], longest[len(longest) // 2][1]
            if not canvas.label(x, y - 19, title, y - 46, step=-13):
                canvas.label(x, y + 19, title, y + 46)
    for name, laid in tracks.items():
        ((x, y),) = drawn([(laid.span[0], laid.row)])
        if canvas.pixel(laid.span[1]) - canvas.pixel(x) > 4 * len(name):
            canvas.label(x + (laid.span[1] - x) * 0.1, y + 19, name, y + 33, color=MUTED, fontWeight="bold")
    markers = [
        (row, point) for row in moments.ground.rows("markers") if (point := spot(row["track"], row["position_m"]))
    ]
    for row, (x, y) in markers:
        tip = f"{marker_name(row)}, {row['position_m']:g} m on {row['track']}"
        canvas.point(x, y + 8, tip, shape="triangle-up", size=55, color=MUTED)
        canvas.key("triangle", MUTED, "Marker")
        if len(markers) <= _MOST_MARKER_NAMES:
            canvas.label(x, y + 19, row["marker"], y + 33, color=MUTED, fontSize=10)
    metres = ticks(0, high - low, 8)[1]
    canvas.rule(low, low + metres, canvas.height - 8, canvas.height - 8, color=INK, strokeWidth=1.5)
    canvas.text(low + metres, canvas.height - 8, f"{metres:g} m", dx=6, color=MUTED)
    return canvas.figure(TITLE, moments.notes)


def _draw_unit(canvas: Canvas, sighting: Sighting, point: Point) -> None:
    fix, (x, y) = sighting.fix, point
    colour, _, meaning = mode_style(fix.mode)
    words = f"{sighting.unit} {fix.mode}"
    if sighting.is_silent:
        words += ", last seen here"
    elif fix.speed_kmh:
        words += f" {fix.speed_kmh:g} km/h"
    if len(fix.places) > 1:
        words += " (?)"
    is_sure = len(fix.places) == 1 and not sighting.is_silent
    tip = f"Unit {sighting.unit}, {mode_name(fix.mode)}, {fix.where()}"
    shape = "diamond" if fix.mode in ("SH", "PS") else "circle"
    fill = colour if is_sure else "white"
    canvas.point(x, y, tip, shape=shape, size=260, fill=fill, stroke=INK if is_sure else colour, strokeWidth=2, z=2)
    canvas.label(x, y - 19, words, y - 60, step=-13, fontWeight="bold", fontSize=12, z=2)
    canvas.key(shape.replace("circle", "dot"), colour, f"Unit: {meaning.lower()}")
    if not is_sure:
        canvas.key("ring", INK, "One of several possible places (?), or where a silent unit was last seen")
