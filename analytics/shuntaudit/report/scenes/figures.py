"""A finding's charts, on one time axis."""

from itertools import groupby
from zoneinfo import ZoneInfo

from shuntaudit.report.charts import CLAIMS, FINDING, INK, MUTED, mode_style
from shuntaudit.report.scenes.canvas import Canvas, Figure, ticks
from shuntaudit.report.scenes.finding_scene import LONGEST_S, Scene
from shuntaudit.report.scenes.record_words import mode_name
from shuntaudit.report.scenes.strips import nearby_claims
from shuntaudit.report.scenes.time_distance import time_distance
from shuntaudit.report.scenes.traces import Fix, clock_doubts, thinned
from shuntaudit.report.scenes.train_graph import train_graph

_LIMITS_SPEED = ("OP01", "OP04", "SH12")
"""The rules whose `limit` is a speed other than the limit in SH."""
_ABOUT_SPEED = ("SH05", "SH20", *_LIMITS_SPEED)
_LANE, _MOST_LANES, _SPEED_HEIGHT = 22, 12, 150


def figures(scene: Scene, zone: ZoneInfo) -> list[Figure]:
    """Return the charts, with the one that best shows the finding first."""
    speeds = [_speed(scene, unit, zone) for unit, fixes in scene.traces.items() if fixes and _is_cited(scene, unit)]
    if scene.working:
        window = scene.start, scene.stop
        place = train_graph(scene.ground, scene.working, window, scene.span, scene.cited, zone)
    else:
        place = time_distance(scene, zone)
    lanes = _lanes(scene, zone)
    found = [*speeds, place, lanes] if scene.finding["rule_id"] in _ABOUT_SPEED else [place, lanes, *speeds]
    return sorted(found, key=lambda figure: figure.spec is None)


def _is_cited(scene: Scene, unit: int) -> bool:
    return any(item["row"].get("nid_engine") == unit for item in scene.cited)


def _speed(scene: Scene, unit: int, zone: ZoneInfo) -> Figure:
    title, numbers = f"Speed of unit {unit}", scene.numbers
    fixes = thinned(scene.traces[unit], numbers)
    speeds = [fix.speed_kmh for fix in fixes if fix.speed_kmh is not None]
    if not speeds:
        return Figure(title, None, notes=["Its records give no speed."])
    is_own = scene.finding["rule_id"] in _LIMITS_SPEED and str(unit) == scene.finding["subject"]
    own_limit = scene.finding["limit"] if is_own else None
    # A fast approach would flatten the slow movement that matters.
    first, last = scene.span
    judged = [fix for fix in fixes if fix.limit_kmh or fix.record in numbers or first <= fix.time <= last]
    needed = max(10, own_limit or 0, *(max(fix.speed_kmh or 0, fix.limit_kmh or 0) for fix in judged))
    is_cut = (own_limit is not None or any(fix.limit_kmh for fix in fixes)) and max(speeds) > 1.5 * needed
    top = 1.5 * needed if is_cut else 1.25 * max(needed, *speeds)
    canvas = Canvas(scene.start, scene.stop, _SPEED_HEIGHT, zone)

    def y(speed: float) -> float:
        return _SPEED_HEIGHT * (1 - speed / top)

    for speed in ticks(0, top, 5):
        canvas.heading(y(speed), f"{speed:g} km/h", color=MUTED)
        canvas.rule(scene.start, scene.stop, y(speed), y(speed), color="#EEEEEE", z=-2)
    canvas.finding(*scene.span)
    limits = [(*scene.span, own_limit)] if own_limit is not None else []
    for run in _unbroken(fixes):
        for is_known, part in groupby(run, lambda fix: fix.speed_kmh is not None and fix.speed_kmh <= top):
            canvas.line([(fix.time, y(fix.speed_kmh or 0)) for fix in part if is_known], color=INK, strokeWidth=1.5)
        limits += [(first.time, end, first.limit_kmh) for first, end in _spells(run, "limit_kmh") if first.limit_kmh]
    canvas.key("line", INK, "Speed")
    for start, end, limit in limits:
        canvas.rule(start, min(end, scene.stop), y(limit), y(limit), color=FINDING, strokeWidth=2, strokeDash=(6, 3))
        canvas.key("dashed", FINDING, "Limit")
    for fix in fixes:
        if fix.speed_kmh is not None and fix.speed_kmh <= top:
            tip = f"{canvas.clock(fix.time)}, {fix.speed_kmh:g} km/h, {mode_name(fix.mode)}"
            canvas.point(fix.time, y(fix.speed_kmh), tip, color=INK, size=50 if fix.record in numbers else 10)
            if fix.record in numbers:
                canvas.cite(fix.time, y(fix.speed_kmh) - 16, numbers[fix.record], tip)
    for start, _, limit in limits:
        canvas.label(start, y(limit) - 8, f"Limit {limit:g} km/h", y(limit) + 10, step=17, color=FINDING)
    notes = [f"At other times it ran at up to {max(speeds):g} km/h, which is off this chart."] if is_cut else []
    if any(fix.limit_kmh for fix in fixes):
        notes.append("In Shunting, the limit is the lower of the ETCS ceiling and the operating rule's.")
    return canvas.figure(title, notes)


def _unbroken(fixes: list[Fix]) -> list[list[Fix]]:
    runs: list[list[Fix]] = []
    for fix in fixes:
        if fix.follows_gap or not runs:
            runs.append([])
        runs[-1].append(fix)
    return runs


def _spells(run: list[Fix], name: str) -> list[tuple[Fix, float]]:
    """Return the first record with each value, and until when that value held."""
    firsts = [next(same) for _, same in groupby(run, lambda fix: getattr(fix, name))]
    return list(zip(firsts, [*(fix.time for fix in firsts[1:]), run[-1].time], strict=True))


def _lanes(scene: Scene, zone: ZoneInfo) -> Figure:
    """This one needs no network, so every finding has it."""
    bars: dict[str, list[tuple[float, float, float, str]]] = {}
    for claim in nearby_claims(scene):
        bars.setdefault(claim.title, []).append((claim.start, claim.sure_until, claim.end, CLAIMS[claim.sort][0]))
    ids = {item["row"].get("order_id") for item in scene.cited}
    for order in sorted(scene.working.orders if scene.working else (), key=lambda order: order["order_id"] not in ids):
        bars.setdefault(order["title"], []).append((order["start"], order["sure"], order["stop"], MUTED))
    shown = list(bars)[:_MOST_LANES]
    canvas = Canvas(scene.start, scene.stop, _LANE * (1 + len(scene.traces) + len(shown)) + 4, zone)
    canvas.finding(*scene.span)
    canvas.heading(_LANE / 2, "Cited records")
    for item in scene.cited:
        canvas.cite(item["t"], _LANE / 2, item["number"], item["note"])
    for lane, (unit, fixes) in enumerate(scene.traces.items(), 1):
        canvas.heading((lane + 0.5) * _LANE, f"Mode of unit {unit}")
        _draw_modes(canvas, thinned(fixes, ()), lane * _LANE, scene.ground.max_gap_s)
    for lane, title in enumerate(shown, 1 + len(scene.traces)):
        top = lane * _LANE
        canvas.heading(top + _LANE / 2, title)
        for start, sure, end, colour in bars[title]:
            canvas.box(start, sure, top + 4, top + _LANE - 4, title, fill=colour, fillOpacity=0.35, stroke=colour)
            if sure < min(end, scene.stop):
                canvas.box(sure, end, top + 4, top + _LANE - 4, title, filled=False, stroke=colour, strokeDash=(3, 3))
                canvas.key("outline", MUTED, "May have ended on a day that the log lacks")
    notes = clock_doubts(scene.store, list(scene.traces), scene.start, scene.stop)
    if outside := [str(item["number"]) for item in scene.cited if not scene.start <= item["t"] <= scene.stop]:
        notes.append(f"Outside the time shown: cited {'records' if outside[1:] else 'record'} {', '.join(outside)}.")
    if scene.span[1] - scene.span[0] > LONGEST_S:
        notes.append(f"The finding lasts longer than the {LONGEST_S // 3600} hours of it that are shown.")
    if not scene.working and not scene.ground.covers("signaller", scene.start, scene.stop):
        notes.append("The signaller logs do not cover all of this time, so areas and routes may be missing.")
    if len(bars) > len(shown):
        notes.append(f"{len(bars) - len(shown):,} more in force could not be fitted in.")
    return canvas.figure("What was in force", notes)


def _draw_modes(canvas: Canvas, fixes: list[Fix], top: float, max_gap_s: float) -> None:
    runs, middle = _unbroken(fixes), top + _LANE / 2
    for first, end in (spell for run in runs for spell in _spells(run, "mode")):
        colour, name = mode_style(first.mode)[0], mode_name(first.mode)
        canvas.box(first.time, end, top + 2, top + _LANE - 2, name, fill=colour, fillOpacity=0.3, stroke=colour)
        room = (canvas.pixel(end) - canvas.pixel(first.time)) / 6.2
        if room > 3:
            canvas.text(first.time, middle, name if room > len(name) + 1 else first.mode, dx=3)
    edges = [canvas.start, *(time for run in runs for time in (run[0].time, run[-1].time)), canvas.stop]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if end - start > max_gap_s or (start > canvas.start and end < canvas.stop):
            canvas.rule(start, end, middle, middle, "No record", color=MUTED, strokeDash=(1, 3))
            canvas.key("dotted", MUTED, "No record")
            if canvas.pixel(end) - canvas.pixel(start) > 70:
                canvas.text((start + end) / 2, middle - 6, "no record", color=MUTED, align="center")
