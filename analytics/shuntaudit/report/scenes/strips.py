"""Which track a finding's chart shows. Each track has a strip of its own, so an area never seems to cover another."""

from collections import defaultdict
from dataclasses import dataclass

from shuntaudit.report.scenes.claims import Claim
from shuntaudit.report.scenes.finding_scene import Scene
from shuntaudit.report.scenes.ground import Extent
from shuntaudit.report.scenes.track_layout import unrolled

_MOST_STRIPS, _HEIGHT, _LEAST_HEIGHT, _SPACE, _PAD_M = 8, 360, 44, 8, 80


@dataclass(frozen=True)
class Strip:
    extent: Extent
    sign: int
    top: float
    height: float

    def y(self, m: float) -> float:
        share = min(max((m - self.extent.low) / (self.extent.high - self.extent.low), 0), 1)
        return self.top + self.height * (share if self.sign > 0 else 1 - share)

    def holds(self, m: float) -> bool:
        return self.extent.low <= m <= self.extent.high


def strips_of(scene: Scene) -> tuple[dict[str, Strip], int]:
    """Return the strips in the order of the line, and how many tracks were left out."""
    first, last = scene.span[0] - scene.margin_s / 4, scene.span[1] + scene.margin_s / 4
    fixes, numbers = [fix for fixes in scene.traces.values() for fix in fixes], scene.numbers
    near = [fix for fix in fixes if first <= fix.time <= last or fix.mode in ("SH", "PS") or fix.record in numbers]
    near.sort(key=lambda fix: (fix.record not in numbers, len(fix.places), abs(fix.time - scene.span[0])))
    visited = [Extent(place.track, place.m, place.m) for fix in near for place in fix.places]
    named = [claim for claim in scene.claims if scene.is_named(claim)]
    about = [extent for claim in named if claim.name == scene.finding["subject"] for extent in claim.extents]
    stated = [*scene.stated_extents(), *about]
    wanted = [*visited, *stated] if any(fix.record in numbers for fix in near) else [*stated, *visited]
    metres: dict[str, list[float]] = defaultdict(list)
    for extent in wanted or [extent for claim in named for extent in claim.extents]:
        metres[extent.track] += extent[1:]
    shown = []
    for track, own in list(metres.items())[:_MOST_STRIPS]:
        whole = scene.ground.tracks.get(track, Extent(track, min(0, *own), max(own) + _PAD_M))
        low, high = min(max(min(own) - _PAD_M, whole.low), *own), max(min(max(own) + _PAD_M, whole.high), *own)
        shown.append(Extent(track, low, max(high, low + 1)))
    laid = unrolled(scene.ground, shown[0].track, shown[0].low, 100_000)[0] if shown else {}
    shown.sort(key=lambda each: laid[each.track].x((each.low + each.high) / 2) if each.track in laid else 1e9)
    strips, top, length = {}, 0.0, sum(each.high - each.low for each in shown)
    for extent in shown:
        height = max(_HEIGHT * (extent.high - extent.low) / length, _LEAST_HEIGHT)
        strips[extent.track] = Strip(extent, laid[extent.track].sign if extent.track in laid else 1, top, height)
        top += height + _SPACE
    return strips, len(metres) - len(shown)


def nearby_claims(scene: Scene) -> list[Claim]:
    """Return the claims that the finding names, then the others on the track that is shown or of unknown extent."""
    strips, _ = strips_of(scene)
    near = [
        claim
        for claim in scene.claims
        if scene.is_named(claim)
        or any(extent.track in strips and extent.meets(strips[extent.track].extent) for extent in claim.extents)
        or (claim.sort == "area" and not claim.extents)
    ]
    return sorted(near, key=lambda claim: not scene.is_named(claim))
