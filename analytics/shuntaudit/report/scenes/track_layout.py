"""Lays out the tracks round a place: to scale along the line, and in rows across it."""

import heapq
from collections import defaultdict
from dataclasses import dataclass, field

from shuntaudit.report.scenes.ground import Extent, Ground, Link

MOST_TRACKS = 120
_SLANT = 0.018
"""The length of a turnout's slope, as a share of the width shown."""

Point = tuple[float, float]


@dataclass
class Laid:
    """A track whose metre `m` is at `origin + sign * m` along the drawing."""

    shown: Extent
    origin: float
    sign: int
    parent: str | None
    row: int = 0
    slopes: list[tuple[float, float, int]] = field(default_factory=list)
    """At an end that joins another row: that end's metre, the metre at which it is level, and the other row."""

    def x(self, m: float) -> float:
        return self.origin + self.sign * m

    @property
    def span(self) -> tuple[float, float]:
        one, other = self.x(self.shown.low), self.x(self.shown.high)
        return min(one, other), max(one, other)

    def point(self, m: float) -> Point:
        for end, level, row in self.slopes:
            if min(end, level) <= m <= max(end, level):
                return self.x(m), row + (self.row - row) * (m - end) / (level - end)
        return self.x(m), self.row

    def points(self, low: float, high: float) -> list[Point]:
        """Return the corners of the part of a stretch that is shown."""
        low, high = max(low, self.shown.low), min(high, self.shown.high)
        bends = [level for _, level, _ in self.slopes if low < level < high]
        return [self.point(m) for m in sorted([low, high, *bends])] if low <= high else []


@dataclass(frozen=True)
class Layout:
    tracks: dict[str, Laid]
    joins: list[tuple[Point, Point]]
    """The links whose two sides are drawn apart, as at a crossover or round a loop."""
    is_crowded: bool
    """Whether tracks within reach were left out."""


def unrolled(ground: Ground, track: str, m: float, reach_m: float) -> tuple[dict[str, Laid], bool]:
    """Return the tracks within reach of a place, nearest first, and whether there were too many to take all."""
    laid: dict[str, Laid] = {}
    waiting = [(0.0, track, m, -m, 1, "")] if track in ground.tracks else []
    while waiting:
        distance, name, entry, origin, sign, parent = heapq.heappop(waiting)
        if name in laid:
            continue
        if len(laid) == MOST_TRACKS:
            return laid, True
        whole, (low, high) = ground.tracks[name], sorted((sign * (-reach_m - origin), sign * (reach_m - origin)))
        own = laid[name] = Laid(Extent(name, max(whole.low, low), min(whole.high, high)), origin, sign, parent or None)
        for link in ground.links.get(name, ()):
            if abs(own.x(link.m)) < reach_m:
                onward = sign * link.alignment
                further = distance + abs(link.m - entry)
                heapq.heappush(
                    waiting, (further, link.onto, link.onto_m, own.x(link.m) - onward * link.onto_m, onward, name)
                )
    return laid, False


def lay_out(ground: Ground, track: str, m: float, reach_m: float) -> Layout:
    laid, is_crowded = unrolled(ground, track, m, reach_m)
    if not laid:
        return Layout({}, [], False)
    # Most metres rise to the right, so the picture does not flip with the track that it starts from.
    if sum(own.sign * (own.shown.high - own.shown.low) for own in laid.values()) < 0:
        for own in laid.values():
            own.origin, own.sign = -own.origin, -own.sign
    links = {
        name: [link for link in ground.links.get(name, ()) if link.onto in laid and abs(own.x(link.m)) < reach_m]
        for name, own in laid.items()
    }
    slant = _SLANT * (max(own.span[1] for own in laid.values()) - min(own.span[0] for own in laid.values()))
    _choose_rows(laid, links, slant)
    for name, own in laid.items():
        for end, inwards in ((own.shown.low, 1), (own.shown.high, -1)):
            rows = [laid[link.onto].row for link in links[name] if link.m == end and _is_flush(laid, name, link)]
            # Of two ends that meet, only the one in the outer row slopes.
            is_end_to_end = all(link.onto_m in laid[link.onto].shown[1:] for link in links[name] if link.m == end)
            if rows and own.row not in rows:
                row = min(rows, key=abs)
                if not is_end_to_end or (abs(own.row), own.row) > (abs(row), row):
                    length = min(slant * abs(row - own.row) ** 0.5, (own.shown.high - own.shown.low) / 2)
                    own.slopes += [(end, end + inwards * length, row)] if length else []
    pairs = {
        (min(near, far), max(near, far))
        for name, own in laid.items()
        for link in links[name]
        for near, far in [(own.point(link.m), laid[link.onto].point(link.onto_m))]
        if abs(near[0] - far[0]) > 1 or abs(near[1] - far[1]) > 0.01
    }
    return Layout(laid, sorted(pairs), is_crowded)


def _is_flush(laid: dict[str, Laid], name: str, link: Link) -> bool:
    return abs(laid[name].x(link.m) - laid[link.onto].x(link.onto_m)) <= 1


def _choose_rows(laid: dict[str, Laid], links: dict[str, list[Link]], clearance: float) -> None:
    """Tracks that run on from one another share a row: the free one nearest to that of the track they branch from."""
    taken: dict[int, list[tuple[float, float]]] = defaultdict(list)
    done: set[str] = set()
    depths: dict[str | None, int] = {None: 0}
    for name, own in laid.items():
        depths[name] = depths[own.parent] + 1
    # Short sidings come first, so that they lie inside the longer ones and no slope crosses them.
    for name, own in sorted(laid.items(), key=lambda item: (depths[item[0]], item[1].shown.high - item[1].shown.low)):
        if name in done:
            continue
        chain = [name]
        for side in (0, 1):
            last = name
            while onward := [
                link.onto
                for link in links[last]
                if link.onto not in done
                and link.onto not in chain
                and _is_flush(laid, last, link)
                and abs(laid[link.onto].span[1 - side] - laid[last].span[side]) <= 1
            ]:
                last = max(onward, key=lambda other: (len(links[other]), laid[other].span[1] - laid[other].span[0]))
                chain.append(last)
        low, high = min(laid[each].span[0] for each in chain), max(laid[each].span[1] for each in chain)
        base = laid[own.parent].row if own.parent else 0
        outwards = -1 if base < 0 else 1
        row = next(
            row
            for step in range(len(laid) + 1)
            for row in (base + outwards * step, base - outwards * step)
            if not any(low < stop + clearance and start - clearance < high for start, stop in taken[row])
        )
        taken[row].append((low, high))
        done.update(chain)
        for each in chain:
            laid[each].row = row
