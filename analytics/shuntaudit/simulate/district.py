"""One district: a yard, a main line and a station, from west to east.

Units move by *chainage*, the metres east of the yard's buffer stops. Each track turns that into its own metre scale.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from typing import NamedTuple

EAST, WEST = 1, -1
STABLING_SIDINGS = 4
STABLING_STOPS = (200, 290)
YARD_THROAT, YARD_EXIT_GROUP, YARD_LIMIT = 520, 860, 950
GOODS_POINTS, GOODS_GROUP = 6450, 6520
BALISE_SPACING_M = 3
_DISTRICTS_PER_COUNTRY = 160
_STOPPING_CLEARANCE_M = 12


@dataclass(frozen=True, eq=False)
class Track:
    name: str
    west: int
    east: int
    metres_at_west: int
    up: int
    points: int | None = None
    """Where a siding leaves the through line."""

    def metres(self, chainage: int) -> int:
        return self.metres_at_west + self.up * (chainage - self.west)

    def direction(self, heading: int) -> str:
        return "up" if heading == self.up else "down"

    def holds(self, chainage: float) -> bool:
        return self.west <= chainage <= self.east


@dataclass(frozen=True, eq=False)
class Group:
    """A single balise has no orientation of its own, so it is unlinked and never the LRBG."""

    nid_c: int
    nid_bg: int
    track: Track
    chainage: int
    nominal: int
    size: int

    @property
    def is_linked(self) -> bool:
        return self.size > 1


class Balise(NamedTuple):
    chainage: int
    group: Group
    n_pig: int


class Stretch(NamedTuple):
    track: str
    from_m: int
    to_m: int


@dataclass(frozen=True)
class Area:
    name: str
    kind: str
    west: int
    east: int

    @property
    def marker(self) -> int:
        """Where the route into the area ends."""
        return self.west + 200


@dataclass(frozen=True)
class Route:
    name: str
    start: int
    end: int


class District:
    def __init__(self, number: int) -> None:
        self.number = number
        self.rbc = f"RBC-{number}"
        self.nid_c = 900 + (number - 1) // _DISTRICTS_PER_COUNTRY
        self.line = (
            Track(f"YARD{number}", 0, 1000, 0, EAST),
            Track(f"WEST{number}", 1000, 4600, 12_000, EAST),
            Track(f"EAST{number}", 4600, 6050, 31_450, WEST),
            Track(f"STATION{number}", 6050, 7200, 0, EAST),
        )
        self.stabling = (
            Track(f"SIDING{number}A", 0, 400, 0, EAST, points=400),
            Track(f"SIDING{number}B", 0, 440, 440, WEST, points=440),
            Track(f"SIDING{number}C", 0, 480, 0, EAST, points=480),
            Track(f"SIDING{number}D", 0, YARD_THROAT, YARD_THROAT, WEST, points=YARD_THROAT),
        )
        self.goods = Track(f"GOODS{number}", GOODS_POINTS, 6800, 350, WEST, points=GOODS_POINTS)
        self.sidings = (*self.stabling, self.goods)
        self.yard = Area(f"YARD-{number}", "permanent", 0, YARD_LIMIT)
        self.station = Area(f"TSA-{number}", "temporary", 6150, 6850)
        self.worksites = (
            Area(f"POS-{number}W", "possession", 2600, 3300),
            Area(f"POS-{number}E", "possession", 4200, 4900),
        )
        self.groups = self._lay_groups()
        self._balises = sorted(
            (
                Balise(group.chainage + group.nominal * BALISE_SPACING_M * n_pig, group, n_pig)
                for group in self.groups
                for n_pig in range(group.size)
            ),
            key=lambda balise: balise.chainage,
        )
        self._chainages = [balise.chainage for balise in self._balises]

    def _lay_groups(self) -> tuple[Group, ...]:
        pairs = [300, YARD_EXIT_GROUP, 1100, 2500, 2900, 3900, 4400, 4750, 6000, 6220, 6410, 6560]
        singles = [620, 1800, 3150, 5400, 6780]
        places = [(siding, 330, 2) for siding in self.stabling] + [(self.goods, GOODS_GROUP, 2)]
        places += [(self.line_at(chainage), chainage, 1 + (chainage in pairs)) for chainage in sorted(pairs + singles)]
        first = (self.number - 1) % _DISTRICTS_PER_COUNTRY * 100 + 101
        return tuple(
            Group(self.nid_c, first + index, track, chainage, WEST if index % 3 == 1 else EAST, size)
            for index, (track, chainage, size) in enumerate(places)
        )

    def line_at(self, chainage: float) -> Track:
        return next(track for track in self.line if track.holds(chainage))

    def routes_out(self, site: Area) -> tuple[Route, Route]:
        """Return the route up to an area, and the route into it."""
        return Route(f"TO-{site.name}", YARD_THROAT, site.west), Route(f"INTO-{site.name}", site.west, site.marker)

    def routes_home(self, site: Area) -> tuple[Route, Route]:
        into_yard = Route(f"INTO-{self.yard.name}", YARD_LIMIT, YARD_THROAT)
        return Route(f"FROM-{site.name}", site.marker, YARD_LIMIT), into_yard

    def stretches(self, one_end: int, other_end: int, *, sidings: bool) -> list[Stretch]:
        west, east = sorted((one_end, other_end))
        return [
            Stretch(track.name, *sorted((track.metres(max(west, track.west)), track.metres(min(east, track.east)))))
            for track in (self.line + self.sidings if sidings else self.line)
            if track.west < east and west < track.east
        ]

    def groups_in(self, area: Area) -> tuple[Group, ...]:
        return tuple(group for group in self.groups if area.west <= group.chainage <= area.east)

    def balises_passed(self, start: float, end: float, siding: Track | None) -> list[Balise]:
        """Return the balises after `start` and up to `end`, as met with the points set for a siding or for none."""
        if start < end:
            near = self._balises[bisect_right(self._chainages, start) : bisect_right(self._chainages, end)]
        else:
            near = self._balises[bisect_left(self._chainages, end) : bisect_left(self._chainages, start)][::-1]
        return [
            balise
            for balise in near
            if (balise.group.track is siding if siding and siding.holds(balise.chainage) else _is_on_line(balise))
        ]

    def clear_of_groups(self, chainage: float) -> float:
        """Move a stopping place off any group, so that a group's balises are always read in one go."""
        for group in self.groups:
            if abs(chainage - group.chainage) < _STOPPING_CLEARANCE_M:
                return group.chainage + (EAST if chainage > group.chainage else WEST) * _STOPPING_CLEARANCE_M
        return chainage


def _is_on_line(balise: Balise) -> bool:
    return balise.group.track.points is None
