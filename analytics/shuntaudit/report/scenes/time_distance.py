"""The time-distance chart: the units' paths, with what was in force as boxes."""

import re
from zoneinfo import ZoneInfo

from shuntaudit.report.charts import CLAIMS, INK, MUTED, mode_style
from shuntaudit.report.scenes.canvas import LEFT, Canvas, Figure, ticks
from shuntaudit.report.scenes.claims import Claim
from shuntaudit.report.scenes.finding_scene import Scene
from shuntaudit.report.scenes.ground import Extent, extents
from shuntaudit.report.scenes.record_words import marker_name, mode_name
from shuntaudit.report.scenes.strips import Strip, nearby_claims, strips_of
from shuntaudit.report.scenes.traces import Fix, Place, thinned
from shuntaudit.report.words import count

TITLE = "Where, over time"
_SAME_MOMENT_S = 3


def time_distance(scene: Scene, zone: ZoneInfo) -> Figure:
    strips, left_out = strips_of(scene)
    notes = _doubts(scene)
    if not strips:
        reason = "the logs give no place for it" if scene.ground.tracks else "the network has no tracks.csv"
        return Figure(TITLE, None, notes=[f"Nothing can be drawn on the track: {reason}.", *notes])
    canvas = Canvas(scene.start, scene.stop, max(strip.top + strip.height for strip in strips.values()), zone)
    for track, strip in strips.items():
        canvas.box(scene.start, scene.stop, strip.top, strip.top + strip.height, stroke="#C8C8C8", filled=False)
        canvas.heading(strip.top + strip.height / 2, track, fontWeight="bold", dx=-70, limit=LEFT - 74)
        for m in ticks(strip.extent.low, strip.extent.high, strip.height / 28):
            if strip.top + 2 < strip.y(m) < strip.top + strip.height - 2:
                canvas.heading(strip.y(m), f"{m:.0f} m", color=MUTED)
    canvas.finding(*scene.span)
    _draw_evidence(canvas, scene, strips)
    for claim in nearby_claims(scene):
        _draw_claim(canvas, claim, strips)
        if not claim.extents and claim.sort != "instruction":
            notes.append(f"{claim.title} is not drawn: its extent is not known.")
    _draw_markers(canvas, scene, strips)
    for unit, fixes in scene.traces.items():
        _draw_path(canvas, unit, thinned(fixes, scene.numbers), strips)
    if left_out:
        notes.append(f"{count(left_out, 'more track')} could not be fitted in.")
    return canvas.figure(TITLE, list(dict.fromkeys(notes))[:8])


def _doubts(scene: Scene) -> list[str]:
    notes = []
    for unit, fixes in scene.traces.items():
        if not fixes:
            notes.append(f"No log shows the state of unit {unit} in this time.")
        if unknown := sum(not fix.places for fix in fixes):
            notes.append(
                f"The place of unit {unit} is unknown in {unknown:,} of its {count(len(fixes), 'record')} here."
            )
        if any(fix.places and not fix.is_bounded for fix in fixes):
            notes.append(f"Where unit {unit} has no band, its records do not say how exact they are.")
    return notes


def _draw_claim(canvas: Canvas, claim: Claim, strips: dict[str, Strip]) -> None:
    colour, dash, meaning = CLAIMS[claim.sort]
    boxes = []
    for extent in _joined(claim.extents):
        if (strip := strips.get(extent.track)) and extent.low < strip.extent.high and strip.extent.low < extent.high:
            top, bottom = sorted((strip.y(extent.low), strip.y(extent.high)))
            tip = f"{claim.title}, {extent.low:g}-{extent.high:g} m on {extent.track}"
            canvas.box(claim.start, claim.sure_until, top, bottom, tip, fill=colour, fillOpacity=0.14)
            # Only its true limits get an edge, not the places where the chart cuts it off.
            start, end = max(claim.start, canvas.start), min(claim.end, canvas.stop)
            edges = [(start, end, strip.y(m), strip.y(m)) for m in extent[1:] if strip.holds(m)]
            edges += [(time, time, top, bottom) for time in (claim.start, claim.end) if start <= time <= end]
            for edge in edges:
                canvas.rule(*edge, tip, color=colour, strokeDash=dash, strokeWidth=1.5)
            if claim.sure_until < min(claim.end, canvas.stop):
                canvas.key("outline", MUTED, "May have ended on a day that the log lacks")
            canvas.key("box", colour, meaning)
            boxes.append((top, bottom))
    for top, bottom in boxes:
        canvas.label(max(claim.start, canvas.start), top + 8, claim.title, max(bottom - 4, top + 8))


def _joined(parts: list[Extent]) -> list[Extent]:
    whole: list[Extent] = []
    for part in sorted(parts):
        if whole and whole[-1].meets(part):
            part = part._replace(low=whole[-1].low, high=max(whole.pop().high, part.high))
        whole.append(part)
    return whole


def _draw_markers(canvas: Canvas, scene: Scene, strips: dict[str, Strip]) -> None:
    named = re.findall(r"group (\d+/\d+)", scene.finding["summary"])
    groups = ((row, f"{row['nid_c']}/{row['nid_bg']}") for row in scene.ground.rows("balises") if named)
    marks = [(row, f"Balise group {group}") for row, group in groups if group in named]
    marks += [(row, marker_name(row)) for row in scene.ground.rows("markers") if row["track"] in strips]
    for row, name in marks:
        if (strip := strips.get(row["track"])) and strip.holds(row["position_m"]):
            y = strip.y(row["position_m"])
            canvas.rule(canvas.start, canvas.stop, y, y, name, color=MUTED, strokeDash=(8, 3, 2, 3), strokeWidth=0.8)
            canvas.label(canvas.stop, y - 6, name, y + 7, color=MUTED)


def _draw_path(canvas: Canvas, unit: int, fixes: list[Fix], strips: dict[str, Strip]) -> None:
    """Each possible place has a line of its own, which stops at a gap, an unknown place or the end of a strip."""
    pieces: list[tuple[tuple[str, bool, bool], list[tuple[float, Place]]]] = []
    open_pieces: list[int] = []
    before: Fix | None = None
    for fix in fixes:
        look = fix.mode, len(fix.places) == 1, fix.is_bounded
        earlier = {} if fix.follows_gap else {n: pieces[n][1][-1] for n in open_pieces}
        open_pieces = []
        for place in fix.places:
            if place.track not in strips or not strips[place.track].holds(place.m):
                continue
            same = [n for n, (_, end) in earlier.items() if end.track == place.track]
            n = min(same, key=lambda n: abs(earlier[n][1].m - place.m), default=None)
            if n is None and before and earlier and len(before.places) == 1:
                ((time, end),) = earlier.values()
                ends = [(time, strips[end.track].y(end.m)), (fix.time, strips[place.track].y(place.m))]
                canvas.line(ends, color=MUTED, strokeWidth=1, strokeDash=(1, 2))
            if n is not None and n not in open_pieces and pieces[n][0][1:] == look[1:]:
                pieces[n][1].append((fix.time, place))  # A mode lasts until the record that shows another.
                start = []
            else:
                start = [] if n is None else [earlier[n]]
            if n is None or start or pieces[n][0] != look:
                pieces.append((look, [*start, (fix.time, place)]))
                n = len(pieces) - 1
            open_pieces.append(n)
            tip = f"Unit {unit}, {canvas.clock(fix.time)}, {mode_name(fix.mode)}, {fix.where()}"
            canvas.point(fix.time, strips[place.track].y(place.m), tip, size=10, color=mode_style(fix.mode)[0])
        before = fix
    for (mode, is_sure, is_bounded), points in pieces:
        strip, (colour, width, meaning) = strips[points[0][1].track], mode_style(mode)
        line = [(time, strip.y(place.m)) for time, place in points]
        canvas.line(line, color=colour, strokeWidth=width, strokeDash=(1, 0) if is_sure else (3, 4))
        canvas.key("line", colour, meaning)
        if not is_sure:
            canvas.key("dashed", INK, "One of several possible places")
        if is_bounded:
            band = [(time, strip.y(place.low), strip.y(place.high)) for time, place in points]
            canvas.band(band, color="#555555", opacity=0.25)
            canvas.key("box", "#555555", "How far out the position may be")
    for _, points in sorted(pieces, key=lambda piece: -len(piece[1]))[:1]:
        time, place = points[len(points) * 3 // 4]
        y = strips[place.track].y(place.m)
        canvas.label(time, y - 12, f"Unit {unit}", y + 14, step=26, fontWeight="bold")


def _draw_evidence(canvas: Canvas, scene: Scene, strips: dict[str, Strip]) -> None:
    fixes = {fix.record: fix for fixes in scene.traces.values() for fix in fixes}
    for item in scene.cited:
        if not canvas.start <= item["t"] <= canvas.stop:
            continue
        fix = fixes.get(item["record"])
        if not fix and item["log"] == "rbc":
            # A message that the RBC logged is marked where the unit then was.
            trace = scene.traces.get(item["row"].get("nid_engine"), [])
            near = [each for each in trace if abs(each.time - item["t"]) <= _SAME_MOMENT_S]
            fix = min(near, key=lambda each: abs(each.time - item["t"]), default=None)
        places = fix.places if fix else []
        spots = [strips[place.track].y(place.m) for place in places if place.track in strips]
        for y in spots:
            canvas.point(item["t"], y, item["note"], size=50, color=INK, z=1)
            canvas.rule(item["t"], item["t"], y, y + (-20 if y > 30 else 20), color=INK)
            canvas.cite(item["t"], y + (-20 if y > 30 else 20), item["number"], item["note"])
        names = item["row"].get("area"), item["row"].get("route")
        own = [
            extent
            for claim in scene.claims
            if claim.record == item["record"] or (claim.name in names and claim.end == item["t"])
            for extent in claim.extents
        ]
        for extent in extents(item["row"].get("stretches")) or _joined(own):
            if (strip := strips.get(extent.track)) and extent.meets(strip.extent):
                top, bottom = strip.y(extent.low), strip.y(extent.high)
                canvas.rule(item["t"], item["t"], top, bottom, item["note"], color=INK, strokeWidth=2.5, z=1)
                canvas.cite(item["t"], (top + bottom) / 2, item["number"], item["note"])
