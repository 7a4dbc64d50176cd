"""Holds each area's layout against the EUG guideline's advice to designers."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from heapq import heappop, heappush
from typing import NamedTuple, cast

from shuntaudit.network.folder import Network
from shuntaudit.network.tables import Row
from shuntaudit.network.track_graph import Spot, Stretch, TrackGraph, joined, millimetres
from shuntaudit.report.group_contents import DANGER_FOR_SHUNTING, STOP_ON_DESK_OPENING, Contents

LONGEST_LIST = 15
_EXIT_PACKETS = {
    DANGER_FOR_SHUNTING: ("5.5.3.8", "danger for shunting (packet 132)"),
    STOP_ON_DESK_OPENING: ("5.5.11.1", "stop shunting on desk opening (packet 135)"),
}
_BORDERS = {"level_border": "level border", "rbc_border": "RBC border"}

_Group = tuple[int, int]


class Advice(NamedTuple):
    area: str
    clause: str
    text: str
    is_sure: bool = True
    """False where the network and the logs cannot tell."""


def layout_advice(network: Network, contents: Mapping[_Group, Contents]) -> list[Advice]:
    """The network must have tracks."""
    areas = defaultdict(list)
    for row in network.rows("areas"):
        areas[row["area"]].append(_stretch(row))
    layout = _Layout(network, contents)
    return [advice for area, stretches in areas.items() for advice in layout.advise(area, joined(stretches))]


def _stretch(row: Row) -> Stretch:
    return Stretch(row["track"], millimetres(row["from_m"]), millimetres(row["to_m"]))


def _metres(mm: int) -> str:
    return f"{mm / 1000:.10g} m"


def _numbers(groups: set[_Group]) -> str:
    return ", ".join(f"{nid_c}/{nid_bg}" for nid_c, nid_bg in sorted(groups))


class _Layout:
    def __init__(self, network: Network, contents: Mapping[_Group, Contents]) -> None:
        self._tables, self._contents, self._graph = network.tables, contents, TrackGraph(network)
        self._reach, self._vicinity = (
            millimetres(cast(float, network.settings.parameters[name]))
            for name in ("exit_group_m", "border_vicinity_m")
        )
        self._groups: dict[str, list[tuple[_Group, Spot]]] = defaultdict(list)
        for group, spot in self._graph.groups.items():
            self._groups[spot.track].append((group, spot))
        self._borders: dict[str, dict[int, str]] = defaultdict(dict)
        for spot in self._level_changes(network):
            self._borders[spot.track][spot.mm] = "a change of level"
        for row in network.rows("markers"):
            if row["kind"] in _BORDERS:
                self._borders[row["track"]][millimetres(row["position_m"])] = f"{_BORDERS[row['kind']]} {row['marker']}"

    def _level_changes(self, network: Network) -> Iterator[Spot]:
        """Yield where two levels meet: along a track, or over a link."""
        levels = defaultdict(list)
        for row in network.rows("levels"):
            levels[row["track"]].append((_stretch(row), row["level"]))
        for stretch, level in (each for on_track in levels.values() for each in on_track):
            for spot, start in self._steps(stretch):
                beyond = {other for at, other in levels.get(start.track, ()) if at.low <= start.moved(1).mm <= at.high}
                if beyond and level not in beyond:
                    yield spot

    def _steps(self, stretch: Stretch) -> Iterator[tuple[Spot, Spot]]:
        """Yield each link and end of a stretch that a unit in it can reach, with each start of track beyond."""
        for spot in (Spot(stretch.track, stretch.low, 1), Spot(stretch.track, stretch.high, -1)):
            left = stretch.high - stretch.low
            while left:
                length = min(left, dict(self._graph.onward(spot))[spot])
                spot, left = spot.moved(length), left - length
                yield from ((spot, start) for start, _ in self._graph.onward(spot))

    def advise(self, area: str, stretches: list[Stretch]) -> Iterator[Advice]:
        own = defaultdict(list)
        for stretch in stretches:
            own[stretch.track].append(stretch)

        def holds(spot: Spot) -> bool:
            return any(stretch.low <= spot.mm <= stretch.high for stretch in own.get(spot.track, ()))

        exits = sorted({step for stretch in stretches for step in self._steps(stretch) if not holds(step[1].moved(1))})
        if "balises" in self._tables:
            yield from self._inside(area, {group for track in own for group, at in self._groups[track] if holds(at)})
            for spot, start in exits:
                yield from self._exit(area, spot, start)
        near = [
            (0, name) for at in stretches for mm, name in self._borders[at.track].items() if at.low <= mm <= at.high
        ]
        if near := near or [found for _, start in exits for found in self._borders_beyond(start)]:
            distance, name = min(near)
            where = f"lies {_metres(distance)} from" if distance else "reaches"
            yield Advice(area, "4.5.10.1", f"It {where} {name}. Under system version 1, shunting there is not advised.")

    def _inside(self, area: str, groups: set[_Group]) -> Iterator[Advice]:
        if len(groups) > LONGEST_LIST:
            text = f"It holds {len(groups)} balise groups, and a list for SH (packet 49) can name only {LONGEST_LIST}."
            yield Advice(area, "5.5.3.9", text)
        if not groups:
            yield Advice(area, "5.5.1.5", "It holds no balise group by which a unit could fix its position.")
        elif all(self._contents.get(group, Contents()).q_links == {0} for group in groups):
            yield Advice(area, "5.5.1.5", f"It holds only unlinked groups ({_numbers(groups)}), which fix no position.")

    def _exit(self, area: str, spot: Spot, start: Spot) -> Iterator[Advice]:
        way = "up" if spot.heading > 0 else "down"
        place = f"{spot.track} {_metres(spot.mm)} going {way}" + (f" on to {start.track}" if start != spot else "")
        unguarded = f"A way out at {place} has, within {_metres(self._reach)}, no balise group"
        for packet, (clause, name) in _EXIT_PACKETS.items():
            met: dict[_Group, bool | None] = {}
            if self._is_guarded(spot, start, packet, met, lambda carries: carries is True):
                continue
            if self._is_guarded(spot, start, packet, met, lambda carries: carries is not False):
                unread = _numbers({group for group, carries in met.items() if carries is None})
                text = f"Whether the exit at {place} has {name}: not every telegram of {unread} has been seen."
                yield Advice(area, clause, text, is_sure=False)
            elif met:
                yield Advice(area, clause, f"{unguarded} that was seen to send {name} that way.")
            else:
                clauses = ", ".join(clause for clause, _ in _EXIT_PACKETS.values())
                yield Advice(area, clauses, f"{unguarded}, and so no packet 132 or 135.")
                return

    def _is_guarded(
        self,
        spot: Spot,
        start: Spot,
        packet: int,
        met: dict[_Group, bool | None],
        guards: Callable[[bool | None], bool],
    ) -> bool:
        """Whether a unit meets a guarding group on every way out from an exit, or on every way up to it."""

        def is_blocked(piece: Spot, length: int, sense: int) -> bool:
            found = {
                group: self._contents.get(group, Contents()).carries(packet, sense * piece.heading * at.heading)
                for group, at in self._groups[piece.track]
                if 0 <= piece.to(at) <= length
            }
            met.update(found)
            return any(map(guards, found.values()))

        return not all(
            self._gets_away(first, sense, is_blocked) for first, sense in ((start, 1), (spot.reversed(), -1))
        )

    def _gets_away(self, first: Spot, sense: int, is_blocked: Callable[[Spot, int, int], bool]) -> bool:
        seen, waiting = {first}, [(0, first, dict(self._graph.onward(first))[first])]
        while waiting:
            distance, piece, length = heappop(waiting)
            if is_blocked(piece, min(length, self._reach - distance), sense):
                continue
            if distance + length > self._reach or not (ways := self._graph.onward(piece.moved(length))):
                return True
            for start, further in ways:
                if start not in seen:
                    seen.add(start)
                    heappush(waiting, (distance + length, start, further))
        return False

    def _borders_beyond(self, start: Spot) -> Iterator[tuple[int, str]]:
        for piece, length, distance in self._graph.distances(start, self._vicinity):
            for mm, name in self._borders[piece.track].items():
                further = piece.to(piece._replace(mm=mm))
                if 0 <= further <= length and distance + further <= self._vicinity:
                    yield distance + further, name


def layout_lines(network: Network, contents: Mapping[_Group, Contents] | None) -> list[str]:
    """Return the advice as `network check` prints it. Without a store, there are no contents."""
    if not network.rows("areas"):
        return []
    if "tracks" not in network.tables:
        return ["Layout advice needs tracks.csv."]
    found = layout_advice(network, contents or {})
    advice, doubts = (
        [f"{a.area} ({a.clause}): {a.text}" for a in found if a.is_sure == sure] for sure in (True, False)
    )
    if contents is None and doubts:
        doubts = ["What the groups at the exits send (5.5.3.8, 5.5.11.1). Give --store to read their telegrams."]
    if "balises" not in network.tables:
        doubts.append("Which groups lie in the areas and at their exits: there is no balises.csv.")
    if not {"markers", "levels"} & network.tables.keys():
        doubts.append("Whether an area is near a border (4.5.10.1): there is no markers.csv or levels.csv.")
    lines = [f"Layout advice from EUG 18E020:{'' if advice else ' none.'}", *(f"  {line}" for line in advice)]
    return lines + (["Cannot tell:", *(f"  {line}" for line in doubts)] if doubts else [])
