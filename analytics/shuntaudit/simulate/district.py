"""One district, from west to east: a yard, a main line, a station, and a junction of two lines that cross borders."""

from bisect import bisect_left, bisect_right

from shuntaudit.etcs.values import LEVELS, VERSIONS
from shuntaudit.simulate.trackside import (
    BALISE_SPACING_M,
    EAST,
    WEST,
    Area,
    Balise,
    Group,
    Marker,
    Rbc,
    Route,
    Stretch,
    Territory,
    Track,
)

LEVEL_0, LEVEL_NTC, LEVEL_2, LEVEL_3 = map(LEVELS.index, ("0", "NTC", "2", "3"))
STABLING_SIDINGS = 4
STABLING_STOPS = (200, 290)
YARD_THROAT, DANGER_POINT, YARD_EXIT_GROUP, YARD_LIMIT = 520, 780, 860, 950
BLOCK_START, LEVEL_CROSSING, BLOCK_END = 5000, 5500, 5900
GOODS_POINTS, GOODS_GROUP, BAY_POINTS, BAY_END_GROUP, STATION_END = 6450, 6520, 6980, 7220, 7200
PILOT_STOPS = ((BAY_END_GROUP - 30, BAY_END_GROUP - 15), (BAY_END_GROUP + 15, BAY_END_GROUP + 35))
JUNCTION, RBC_BORDER, SYSTEM_BORDER = 7300, 7800, 8600
_DISTRICTS_PER_COUNTRY = 160
_STOPPING_CLEARANCE_M = 12


class District:
    def __init__(self, number: int) -> None:
        self.number = number
        country, self._place = divmod(number - 1, _DISTRICTS_PER_COUNTRY)
        self.nid_c = 900 + country
        self.rbcs = (
            Rbc(f"RBC-{number}", self.nid_c, 2 * self._place + 1, VERSIONS["2.0"]),
            Rbc(f"RBC-{number}R", self.nid_c, 2 * self._place + 2, VERSIONS["1.1"]),
        )
        self.main = Territory(LEVEL_2, 30, self.rbcs[0])
        self.regional = Territory(LEVEL_3, 30, self.rbcs[1])
        self.unfitted = Territory(LEVEL_0, 15, self.rbcs[0])
        self._lay_tracks(number)
        self._name_areas(number)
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
        self.crossing = Marker(f"LC-{number}", "level_crossing", self.line_at(LEVEL_CROSSING), LEVEL_CROSSING, None)
        self.border = Marker(f"SB-{number}", "system_border", self.line_at(SYSTEM_BORDER), SYSTEM_BORDER, None)
        self.to_block = Route(f"TO-BLOCK-{number}", YARD_THROAT, BLOCK_START)
        self.block = Route(f"BLOCK-{number}", BLOCK_START, BLOCK_END)
        self.from_block = Route(f"FROM-BLOCK-{number}", BLOCK_END, self.station.marker)
        self.headshunt = Route(f"HEADSHUNT-{number}", DANGER_POINT, YARD_LIMIT + 150)

    def _lay_tracks(self, number: int) -> None:
        self.line = (
            Track(f"YARD{number}", 0, 1000, 0, EAST),
            Track(f"WEST{number}", 1000, 4600, 12_000, EAST),
            Track(f"EAST{number}", 4600, 6050, 31_450, WEST),
            Track(f"STATION{number}", 6050, STATION_END, 0, EAST),
            Track(f"BORDER{number}", STATION_END, 9600, 40_000, EAST),
        )
        self.stabling = (
            Track(f"SIDING{number}A", 0, 400, 0, EAST, points=400),
            Track(f"SIDING{number}B", 0, 440, 440, WEST, points=440),
            Track(f"SIDING{number}C", 0, 480, 0, EAST, points=480),
            Track(f"SIDING{number}D", 0, YARD_THROAT, YARD_THROAT, WEST, points=YARD_THROAT),
        )
        self.goods = Track(f"GOODS{number}", GOODS_POINTS, 6800, 350, WEST, points=GOODS_POINTS)
        self.bay = Track(f"BAY{number}", BAY_POINTS, 7280, 0, EAST, points=BAY_POINTS)
        self.branch = Track(f"BRANCH{number}", JUNCTION, 9600, 2300, WEST, points=JUNCTION)
        self.sidings = (*self.stabling, self.goods)
        self.tracks = (*self.line, *self.sidings, self.bay, self.branch)

    def _name_areas(self, number: int) -> None:
        self.yard = Area(f"YARD-{number}", "permanent", 0, YARD_LIMIT)
        self.station = Area(f"TSA-{number}", "temporary", 6150, 6850)
        self.worksites = (
            Area(f"POS-{number}W", "possession", 2600, 3300),
            Area(f"POS-{number}E", "possession", 4200, 4900),
        )
        self.transition = (
            Area(f"POS-{number}B", "possession", 7900, SYSTEM_BORDER),
            Area(f"POS-{number}X", "possession", SYSTEM_BORDER, 9100),
        )
        self.crossover = Area(f"TSA-{number}B", "temporary", 7900, 9100)
        self.branch_end = Area(f"TSA-{number}R", "temporary", 8700, 9400, self.branch)
        self.branch_start = Area(f"TSA-{number}N", "temporary", RBC_BORDER + 20, 8520, self.branch, depth=160)
        self.parking = Area(f"BAY-{number}", "parking track", BAY_POINTS, self.bay.east, self.bay, depth=180)
        on_branch = (self.branch_start, self.branch_end)
        signalled = (self.station, *self.worksites, self.transition[0], self.crossover, *on_branch)
        self.areas = (self.yard, *signalled, self.transition[1])
        self.sites = (*signalled, self.parking)

    def _lay_groups(self) -> tuple[Group, ...]:
        pairs = [300, 740, YARD_EXIT_GROUP, 1100, 2500, 2900, 3900, 4150, 4400, 4750, 5440, 5840, 6000, 6220, 6410]
        pairs += [6560, 7400, 7800, 8000, SYSTEM_BORDER, 8680, 8900]
        singles = [620, 1800, 3150, 5200, 6780, 8300]
        places = [(siding, 330, 2) for siding in self.stabling] + [(self.goods, GOODS_GROUP, 2)]
        places += [(self.line_at(chainage), chainage, 1 + (chainage in pairs)) for chainage in sorted(pairs + singles)]
        places += [(self.bay, chainage, 2) for chainage in (7010, BAY_END_GROUP)]
        places += [(self.branch, chainage, 2) for chainage in (7400, RBC_BORDER, 7900, 8200, 8600, 8800, 9100)]
        borders = {(self.line[-1], SYSTEM_BORDER): self.unfitted, (self.branch, RBC_BORDER): self.regional}
        return tuple(
            Group(
                *(self.nid_c, self._place * 100 + 101 + index, track, chainage, WEST if index % 3 == 1 else EAST, size),
                version=(self.regional if track is self.branch and chainage >= RBC_BORDER else self.main).rbc.version,
                is_yard_exit=chainage == YARD_EXIT_GROUP,
                leads_to={EAST: beyond, WEST: self.main} if (beyond := borders.get((track, chainage))) else {},
            )
            for index, (track, chainage, size) in enumerate(places)
        )

    def line_at(self, chainage: float) -> Track:
        return next(track for track in self.line if track.holds(chainage))

    def stop_marker(self, chainage: int, via: Track | None = None) -> Marker:
        track = via or self.line_at(chainage)
        return Marker(f"{track.name}-{track.metres(chainage)}", "stop_marker", track, chainage, EAST)

    def routes_out(self, site: Area) -> tuple[Route, Route]:
        """Return the route up to an area, and the route into it."""
        up_to = Route(f"TO-{site.name}", YARD_THROAT, site.west, site.via)
        return up_to, Route(f"INTO-{site.name}", site.west, site.marker, site.via)

    def routes_home(self, site: Area) -> tuple[Route, Route]:
        into_yard = Route(f"INTO-{self.yard.name}", YARD_LIMIT, YARD_THROAT)
        return Route(f"FROM-{site.name}", site.marker, YARD_LIMIT, site.via), into_yard

    def stretches(self, one_end: int, other_end: int, via: Track | None, *, sidings: bool) -> list[Stretch]:
        west, east = sorted((one_end, other_end))
        ends = [(track, min(east, via.west) if via else east) for track in self.line + self.sidings * sidings]
        return [
            Stretch(track.name, *sorted((track.metres(start), track.metres(end))))
            for track, last in ends + ([(via, east)] if via else [])
            if (start := max(west, track.west)) < (end := min(last, track.east))
        ]

    def groups_in(self, area: Area) -> tuple[Group, ...]:
        tracks = (area.via,) if area.via else self.line + self.sidings
        return tuple(each for each in self.groups if area.west <= each.chainage <= area.east and each.track in tracks)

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
