"""Turns what a file gives by its ends, such as a route or a shunting zone, into stretches of track."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress

from shuntaudit.network.importers.draft import FaultError
from shuntaudit.network.track_graph import Spot, Stretch, TrackGraph, joined

Barred = Collection[frozenset[Spot]]
"""The pairs of ways out between which the points are not set."""


def _follow(graph: TrackGraph, spot: Spot, barred: Barred) -> Iterator[tuple[Spot, int]]:
    """Yield the pieces of track ahead of a spot as the points are set, and first the spot itself."""
    seen = set()
    yield spot, 0
    while spot not in seen:
        seen.add(spot)
        ways = [way for way in graph.onward(spot) if frozenset((spot, way[0].reversed())) not in barred]
        if len(ways) != 1:
            yield from ((start, 0) for start, _ in ways)
            if ways:
                raise FaultError("the file does not say how some facing points on the way are set")
            return
        yield ways[0]
        spot = ways[0][0].moved(ways[0][1])


def route(graph: TrackGraph, entry: Spot, end: Spot, barred: Barred) -> list[Stretch]:
    """Return the track from a route's entry to its exit. An entry with no heading must reach it in only one."""
    if not entry.heading:
        found = []
        for heading in (1, -1):
            with suppress(FaultError):
                found.append(route(graph, entry._replace(heading=heading), end, barred))
        if len(found) != 1:
            raise FaultError("the entry has no direction, and the points do not show one way to the exit")
        return found[0]
    stretches = []
    for start, length in _follow(graph, entry, barred):
        is_last = start.track == end.track and 0 <= start.to(end) <= length
        if taken := start.to(end) if is_last else length:
            stretches.append(Stretch.ahead(start, taken))
        if is_last and stretches:
            return joined(stretches)
    raise FaultError("the exit cannot be reached from the entry with the points as given")


def ahead(graph: TrackGraph, spot: Spot, distance: int, barred: Barred = ()) -> Spot:
    if not spot.heading or distance < 0:
        raise FaultError("the signal has no direction, or the distance from it is negative")
    for start, length in _follow(graph, spot, barred):
        if distance <= length:
            return start.moved(distance)
        distance -= length
    raise FaultError("the distance from the signal runs off the track")


class Limits:
    """Places at which a spread over the tracks stops."""

    def __init__(self, graph: TrackGraph, limits: Iterable[Spot]) -> None:
        self._graph = graph
        self._on_track: dict[str, set[Spot]] = defaultdict(set)
        for limit in limits:
            self._on_track[limit.track].add(limit._replace(heading=0))

    def enclosed(self) -> list[Stretch]:
        """Return the track that ends at all the limits and nowhere else."""
        limits = set().union(*self._on_track.values())
        sides = []
        for seed in (min(limits)._replace(heading=heading) for heading in (1, -1) if limits):
            stretches, ends = self.spread(seed, is_turning=True)
            if stretches and ends | {min(limits)} == limits:
                sides.append(joined(stretches))
        if not sides or sides[0] != sides[-1]:
            raise FaultError("the limits do not enclose exactly one part of the network")
        return sides[0]

    def spread(self, seed: Spot, is_turning: bool = False) -> tuple[set[Stretch], set[Spot]]:
        """Return the track that can be reached from a limit, and the limits and dead ends at which it stops."""
        stretches, ends, seen, waiting = set(), set(), {seed}, [seed]
        while waiting:
            spot = waiting.pop()
            if not (ways := self._graph.onward(spot)):
                ends.add(spot._replace(heading=0))
            for start, length in ways:
                met = [at for at in self._on_track.get(start.track, ()) if (spot == seed) <= start.to(at) <= length]
                further = [] if met else [start.moved(length)]
                if met:
                    ends.add(nearest := min(met, key=start.to))
                    length = start.to(nearest)
                if length:
                    stretches.add(Stretch.ahead(start, length))
                    further += [start.reversed()] if is_turning and spot != seed else []
                waiting += [each for each in further if each not in seen]
                seen.update(further)
        return stretches, ends
