"""The edges of an extent, and the track round an edge or a border with its distance from it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from shuntaudit.network.folder import Network
from shuntaudit.network.track_graph import Spot, TrackGraph, millimetres

Stretch = tuple[str, float, float]
Piece = tuple[str, float, float, float]
"""A track, the metres at which a walk enters and leaves it, and how far the walk had come on entering."""


class Surroundings:
    def __init__(self, network: Network, graph: TrackGraph) -> None:
        self._graph = graph
        self._tracks = {row["track"] for row in network.rows("tracks")}
        self._links: dict[str, set[int]] = defaultdict(set)
        for row in network.rows("links"):
            for end in ("from", "to"):
                self._links[row[f"{end}_track"]].add(millimetres(row[f"{end}_m"]))

    def edges(self, stretches: Iterable[Stretch]) -> set[Spot]:
        """Return each start of track by which a unit can leave some stretches. A track's dead end is not one."""
        spans: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for track, from_m, to_m in stretches:
            if track in self._tracks:
                spans[track].append((millimetres(from_m), millimetres(to_m)))
        spots = {
            Spot(track, mm, heading)
            for track, on_track in spans.items()
            for low, high in on_track
            for mm in (low, high, *(link for link in self._links[track] if low < link < high))
            for heading in (1, -1)
        }
        return {
            start
            for spot in spots
            for start, _ in self._graph.onward(spot)
            if not any(low <= start.mm + start.heading / 2 <= high for low, high in spans.get(start.track, ()))
        }

    def ahead_of(self, spots: Iterable[Spot], reach_m: float) -> Iterator[Piece]:
        for spot in spots:
            if spot.track in self._tracks:
                for start, length, distance in self._graph.distances(spot, reach_m * 1000):
                    yield start.track, start.mm / 1000, (start.mm + start.heading * length) / 1000, distance / 1000
