"""The network as the importers gather it, with what they left out and what they assumed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise

from shuntaudit.network.tables import Row
from shuntaudit.network.track_graph import HEADINGS, Spot, Stretch, millimetres
from shuntaudit.tables.cells import Parser, number, unsigned

Group = tuple[int, int]

DIRECTIONS = {heading: direction for direction, heading in HEADINGS.items()}
"""A marker's heading can also be 0, for both directions or none stated."""

METRES = number(-1e8, 1e8)
NID_C, NID_BG = unsigned(10), unsigned(14)
_LONGEST_NAME = 200


class FaultError(Exception):
    """One item of a file cannot be taken. The message says why, in words that fit every item with that fault."""


def parsed(text: str | None, what: str, parse: Parser) -> float:
    if text is None or not text.strip():
        raise FaultError(f"{what} is missing")
    try:
        return float(parse(text.strip()))
    except ValueError as error:
        raise FaultError(f"{what} {error}") from None


class Draft:
    def __init__(self) -> None:
        self.tables: dict[str, list[Row]] = {}
        self.tracks: dict[str, Stretch] = {}
        self.groups: dict[Group, Spot | None] = {}
        """None for a group that was given two places."""
        self.left_out: dict[tuple[str, str], list[str]] = defaultdict(list)
        """By kind of item and reason, the items that the folder should hold and does not."""
        self.unused: Counter[str] = Counter()
        """How many there were of each kind of item that a network folder has no place for."""
        self.notes: dict[str, list[str]] = defaultdict(list)
        """What the user should check, with the items that it concerns."""
        self._named: set[tuple[str, str]] = set()

    def rows(self, table: str) -> list[Row]:
        return self.tables.get(table, [])

    @contextmanager
    def taking(self, kind: str, item: str) -> Iterator[None]:
        """Go on without an item that has a fault, and remember it."""
        try:
            yield
        except FaultError as fault:
            self.left_out[kind, str(fault)].append(item)

    def name(self, text: str | None) -> str:
        """Return a name as it will read back from a table, and as no spreadsheet takes for a formula."""
        name = " ".join("".join(letter if letter.isprintable() else " " for letter in text or "").split())
        if not 0 < len(name) <= _LONGEST_NAME:
            raise FaultError(f"a name or reference is missing, or has over {_LONGEST_NAME} characters")
        if name[0] in "=+-@":
            self.notes['A name that a spreadsheet would take for a formula now starts with "_"'].append(name)
            return f"_{name}"
        return name

    def track(self, name: str | None) -> Stretch:
        if (track := self.tracks.get(self.name(name))) is None:
            raise FaultError("the track is not in the network")
        return track

    def spot(self, name: str | None, metres: float, heading: int = 0) -> Spot:
        track = self.track(name)
        if not track.low <= millimetres(metres) <= track.high:
            raise FaultError("the position is off the track")
        return Spot(track.track, millimetres(metres), heading)

    def way_out(self, name: str | None, heading: int) -> Spot:
        """Return the end of a track at which a unit with that heading leaves it."""
        track = self.track(name)
        return Spot(track.track, track.high if heading > 0 else track.low, heading)

    def add_track(self, name: str | None, start_m: float, end_m: float) -> None:
        track = Stretch(self.name(name), millimetres(start_m), millimetres(end_m))
        if track.low >= track.high:
            raise FaultError("the end is not after the start")
        if track.track in self.tracks:
            raise FaultError("an earlier track has the same id")
        self.tracks[track.track] = track
        self._add("tracks", track=track.track, start_m=track.low / 1000, end_m=track.high / 1000)

    def add_links(self, pairs: Iterable[tuple[Spot, Spot]]) -> None:
        """Add a link for each two ways out that lead into each other."""
        self.tables.setdefault("links", [])
        for one, other in dict.fromkeys((min(pair), max(pair)) for pair in pairs):
            near, far = (one, other) if one.heading > 0 else (other, one)
            self._add("links", **_link_end("from", near), **_link_end("to", far.reversed()))

    def add_group(self, group: Group, spot: Spot) -> None:
        if self.groups.setdefault(group, spot) != spot:
            self.groups[group] = None
            raise FaultError("the group is given with two places or orientations, and neither was taken. Keep one")

    def add_marker(self, name: str | None, kind: str, spot: Spot) -> None:
        place = {"track": spot.track, "position_m": spot.mm / 1000, "direction": DIRECTIONS.get(spot.heading)}
        self._add("markers", marker=self.name(name), kind=kind, **place)

    def add_stretches(self, table: str, stretches: Iterable[Stretch], **cells: str) -> None:
        for track, low, high in stretches:
            self._add(table, **cells, track=track, from_m=low / 1000, to_m=high / 1000)

    def own_name(self, table: str, *names: str | None) -> str:
        """Return the first of the names that no other route or area has: rows with one name would be read as one."""
        for name in map(self.name, filter(None, names)):
            if (table, name) not in self._named:
                self._named.add((table, name))
                return name
        raise FaultError("the name is missing, or an earlier one has it")

    def balise_rows(self) -> list[Row]:
        return [
            {"nid_c": nid_c, "nid_bg": nid_bg, "track": spot.track}
            | {"position_m": spot.mm / 1000, "nominal": DIRECTIONS[spot.heading]}
            for (nid_c, nid_bg), spot in self.groups.items()
            if spot
        ]

    def _add(self, table: str, **row: object) -> None:
        self.tables.setdefault(table, []).append(row)


def _link_end(end: str, spot: Spot) -> Row:
    return {f"{end}_track": spot.track, f"{end}_m": spot.mm / 1000, f"{end}_direction": DIRECTIONS[spot.heading]}


def rising(balises: Iterable[tuple[float, Spot]]) -> int:
    """Return the heading in which a group's balises rise in number, or 0 if their places do not show it."""
    ordered = [spot for _, spot in sorted(dict(balises).items())]
    steps = {(b.mm > a.mm) - (b.mm < a.mm) for a, b in pairwise(s for s in ordered if s.track == ordered[0].track)}
    if {1, -1} <= steps:
        raise FaultError("the balises do not lie in the order of their numbers")
    return sum(steps)
