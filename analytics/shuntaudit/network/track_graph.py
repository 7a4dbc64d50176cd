"""The linked tracks, and the places that a distance from a balise group can mean.

Lengths are whole millimetres here, so that two ways to one place come out equal. A heading is +1 for up and -1 for
down. A *reading* is a signed distance from a balise group, positive on its nominal side.
"""

import heapq
import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

from shuntaudit.network.tables import Row

MOST_WAYS = 20_000
"""With more ways than this to read a distance, a position says nothing, and counts as unknown."""

HEADINGS = {"up": 1, "down": -1}


class Spot(NamedTuple):
    """A place on a track, and a heading from it."""

    track: str
    mm: int
    heading: int

    def reversed(self) -> "Spot":
        return Spot(self.track, self.mm, -self.heading)

    def moved(self, mm: int) -> "Spot":
        return Spot(self.track, self.mm + self.heading * mm, self.heading)

    def to(self, other: "Spot") -> int:
        """Return how far ahead a spot of the same track lies."""
        return (other.mm - self.mm) * self.heading


class Stretch(NamedTuple):
    """A part of one track, ends included."""

    track: str
    low: int
    high: int

    @staticmethod
    def ahead(start: Spot, length: int) -> "Stretch":
        return Stretch(start.track, *sorted((start.mm, start.moved(length).mm)))


class Way(NamedTuple):
    """A piece of track between links that readings from `low` to `high` can mean: origin + slope * reading."""

    track: str
    origin: int
    slope: int
    low: int
    high: int


class TooManyWaysError(Exception):
    """See MOST_WAYS."""


class HasTables(Protocol):
    """A network, or one that is still being imported."""

    def rows(self, table: str) -> list[Row]: ...


def millimetres(metres: float) -> int:
    return round(metres * 1000)


def group_spots(network: HasTables) -> dict[tuple[int, int], Spot]:
    return {
        (row["nid_c"], row["nid_bg"]): Spot(row["track"], millimetres(row["position_m"]), HEADINGS[row["nominal"]])
        for row in network.rows("balises")
    }


def joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    """Return the stretches in order, with those that touch or overlap made into one."""
    found: list[Stretch] = []
    for stretch in sorted(stretches):
        if found and found[-1].track == stretch.track and stretch.low <= found[-1].high:
            found[-1] = found[-1]._replace(high=max(found[-1].high, stretch.high))
        else:
            found.append(stretch)
    return found


class TrackGraph:
    def __init__(self, network: HasTables) -> None:
        stops = {
            row["track"]: {millimetres(row["start_m"]), millimetres(row["end_m"])} for row in network.rows("tracks")
        }
        self._links: dict[Spot, list[Spot]] = defaultdict(list)
        for row in network.rows("links") if stops else ():
            near, far = (
                Spot(row[f"{end}_track"], millimetres(row[f"{end}_m"]), HEADINGS[row[f"{end}_direction"]])
                for end in ("from", "to")
            )
            self._links[near].append(far)
            self._links[far.reversed()].append(near.reversed())
            stops[near.track].add(near.mm)
            stops[far.track].add(far.mm)
        self._stops = {track: sorted(places) for track, places in stops.items()}
        self.groups = {group: spot for group, spot in group_spots(network).items() if spot.track in stops}
        self._onward: dict[Spot, list[tuple[Spot, int]]] = {}

    def onward(self, spot: Spot) -> list[tuple[Spot, int]]:
        """Return each start of track that a unit can take from a spot, with its length to the next link or end."""
        if spot not in self._onward:
            starts = [spot]
            for start in starts:
                starts += [linked for linked in self._links.get(start, ()) if linked not in starts]
            self._onward[spot] = [(start, length) for start in starts if (length := self._to_next_stop(start))]
        return self._onward[spot]

    def _to_next_stop(self, spot: Spot) -> int:
        stops = self._stops[spot.track]
        index = bisect_right(stops, spot.mm) if spot.heading > 0 else bisect_left(stops, spot.mm) - 1
        return abs(stops[index] - spot.mm) if 0 <= index < len(stops) else 0

    def ways_out(self, group: Spot, low: int, high: int) -> list[Way]:
        """Return the ways for readings from `low` to `high`, for a unit that has not reversed."""
        seen: set[Way] = set()
        ways = self._spread(group, 0, 1, high, seen) + self._spread(group.reversed(), 0, -1, low, seen)
        return [Way(group.track, group.mm, group.heading, 0, 0), *(_entered(way, sense) for way, sense in ways)]

    def ways_back(self, group: Spot, turns: Sequence[int]) -> list[tuple[Way, int]]:
        """Return the further ways that a unit can have taken by reversing, from its readings at each turn.

        With each comes the index of the turn towards which the unit was moving when it could first take it.
        """
        seen: set[Way] = set()
        out = self._spread(group, 0, 1, max(turns), seen) + self._spread(group.reversed(), 0, -1, min(turns), seen)
        # A way can be left at either end. The ends that lead away from the group have been followed already.
        waiting = {_end(way, -sense) for way, sense in out}
        found = []
        for index, (start, stop) in enumerate(pairwise([0, *turns])):
            sense = 1 if stop > start else -1
            crossed = {end for end in waiting if end[2] == sense and sense * start < sense * end[1] < sense * stop}
            waiting -= crossed
            for spot, reading, _ in sorted(crossed):
                for way, _ in self._spread(spot, reading, sense, stop, seen):
                    waiting |= {_end(way, 1), _end(way, -1)}
                    found.append((_entered(way, sense), index))
        return found

    def _spread(self, spot: Spot, reading: int, sense: int, limit: int, seen: set[Way]) -> list[tuple[Way, int]]:
        """Return the unseen ways from a spot, for readings that rise (sense +1) or fall (-1) to a limit."""
        found, waiting = [], [(spot, reading)]
        while waiting:
            spot, reading = waiting.pop()
            for start, length in self.onward(spot):
                slope, far = start.heading * sense, reading + sense * length
                way = Way(start.track, start.mm - slope * reading, slope, min(reading, far), max(reading, far))
                if way not in seen:
                    seen.add(way)
                    found.append((way, sense))
                    if sense * far < sense * limit:
                        waiting.append(_end(way, sense)[:2])
            if len(seen) > MOST_WAYS:
                raise TooManyWaysError
        return found

    def distances(self, spot: Spot, limit: float = math.inf) -> Iterator[tuple[Spot, int, int]]:
        """Yield each start of track ahead of a spot, nearest first, with its length and its distance."""
        seen, waiting = set(), [(0, spot)]
        while waiting:
            distance, spot = heapq.heappop(waiting)
            for start, length in self.onward(spot):
                if start not in seen:
                    seen.add(start)
                    yield start, length, distance
                    if distance + length <= limit:
                        heapq.heappush(waiting, (distance + length, start.moved(length)))

    def around(self, spot: Spot, limit: int) -> Iterator[Stretch]:
        """Yield the track within a distance of a spot, for a unit that may reverse anywhere. It may yield more."""
        seen, waiting = set(), [(0, spot), (0, spot.reversed())]
        while waiting:
            distance, spot = heapq.heappop(waiting)
            for start, length in self.onward(spot):
                if start not in seen:
                    seen.add(start)
                    yield Stretch.ahead(start, min(length, limit - distance))
                    heapq.heappush(waiting, (distance, start.reversed()))
                    if distance + length <= limit:
                        heapq.heappush(waiting, (distance + length, start.moved(length)))

    def bearing(self, group: Spot, other: Spot) -> tuple[int, int] | None:
        """Return the side of a group on which another is nearest, and the other's direction as readings rise.

        Each is +1 for nominal and -1 for reverse.
        """
        found = []
        for side, spot in ((1, group), (-1, group.reversed())):
            for start, length, distance in self.distances(spot):
                if start.track == other.track and 0 <= (further := start.to(other)) <= length:
                    found.append((distance + further, side, side * start.heading * other.heading))
                    break
        return min(found)[1:] if found else None


def _end(way: Way, sense: int) -> tuple[Spot, int, int]:
    """Return where a unit leaves a way as its reading rises (sense +1) or falls, that reading, and the sense."""
    reading = way.high if sense > 0 else way.low
    return Spot(way.track, way.origin + way.slope * reading, way.slope * sense), reading, sense


def _entered(way: Way, sense: int) -> Way:
    """Leave out a way's first point: a unit that is exactly at a link is still on the track by which it came."""
    return way._replace(low=way.low + 1) if sense > 0 else way._replace(high=way.high - 1)
