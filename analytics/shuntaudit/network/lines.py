"""The lines of Train Order territory, and the way from one location to another."""

import heapq
from collections import defaultdict
from itertools import pairwise

from shuntaudit.network.folder import Network


class Lines:
    def __init__(self, network: Network) -> None:
        self._neighbours: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for near, far in pairwise(sorted(network.rows("locations"), key=lambda row: (row["line"], row["km"]))):
            if near["line"] == far["line"]:
                self._neighbours[near["location"]].append((far["location"], far["km"] - near["km"]))
                self._neighbours[far["location"]].append((near["location"], far["km"] - near["km"]))

    def shortest_way(self, departure: str, destination: str) -> list[str] | None:
        """Return the locations on the way, both ends included, or None if no line joins them."""
        seen, waiting = set(), [(0.0, [departure])]
        while waiting:
            km, way = heapq.heappop(waiting)
            if way[-1] == destination:
                return way
            if way[-1] not in seen:
                seen.add(way[-1])
                for location, length in self._neighbours.get(way[-1], ()):
                    heapq.heappush(waiting, (round(km + length, 6), [*way, location]))
        return None
