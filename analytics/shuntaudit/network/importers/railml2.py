"""railML 2: tracks that hold their own points and equipment, joined by pairs of connections."""

from collections import defaultdict
from typing import NamedTuple

from shuntaudit.network.importers import paths
from shuntaudit.network.importers.draft import NID_BG, NID_C, Draft, FaultError, Group, parsed, rising
from shuntaudit.network.importers.xml_tree import Element
from shuntaudit.network.track_graph import HEADINGS, Spot, TrackGraph, millimetres
from shuntaudit.tables.cells import unsigned

_ORIENTATIONS = {"outgoing": 1, "incoming": -1}
_SLIPS = ("simpleSwitchCrossing", "doubleSwitchCrossing")
_READ = ("signal", "levelCrossing", "balise", "baliseGroup")


class _Connection(NamedTuple):
    element: Element
    way_out: Spot | None
    """How a unit on the connection's own track leaves by it. None on a crossing with no slip."""
    opposite: str = ""
    """On a crossing, the connection straight across."""


def read_railml2(infrastructure: Element, draft: Draft, dir_is_nominal: bool) -> None:
    tracks = []
    for track in infrastructure.all("tracks/track"):
        with draft.taking("track", track.label):
            ends = [track.all(f"trackTopology/{end}") for end in ("trackBegin", "trackEnd")]
            if not all(ends):
                raise FaultError("trackBegin or trackEnd is missing")
            draft.add_track(track.get("id"), *(end[0].metres("pos") for end in ends))
            tracks.append(track)
    _links(tracks, draft)
    _balises(tracks, draft, dir_is_nominal)
    graph = TrackGraph(draft)
    for track in tracks:
        _markers(track, graph, draft)
        others = track.all("trackElements/*/*") + track.all("ocsElements/*/*")
        draft.unused.update(element.tag for element in others if element.tag not in _READ)
    draft.unused.update(point.tag for point in infrastructure.all("operationControlPoints/ocp"))
    for route in infrastructure.all("routes/route"):
        draft.left_out["route", "routes are not read from railML 2. Write them in routes.csv"].append(route.label)


def _spot(track: Element, element: Element, draft: Draft) -> Spot:
    return draft.spot(track.get("id"), element.metres("pos"), HEADINGS.get(element.get("dir"), 0))


def _links(tracks: list[Element], draft: Draft) -> None:
    connections: dict[str, _Connection] = {}
    for track in tracks:
        for holder in track.all("trackTopology/*") + track.all("trackTopology/connections/*"):
            with draft.taking("link", holder.label):
                for connection in _connections(track, holder, draft):
                    if connections.setdefault(connection.element.get("id"), connection) != connection:
                        raise FaultError("an earlier connection has the same id")
    partners = {name: connection.element.get("ref") for name, connection in connections.items()}

    def ways_out(name: str) -> list[Spot]:
        """Return all that come out of a connection: from its own track, and over any crossings behind it."""
        found, seen = [], set()
        while name in connections and name not in seen:
            seen.add(name)
            found.append(connections[name].way_out)
            name = partners.get(connections[name].opposite, "")
        return [spot for spot in found if spot]

    pairs = []
    for name, partner in partners.items():
        with draft.taking("link", connections[name].element.label):
            if partner not in connections or partner == name:
                raise FaultError("ref names no usable connection of another place in the file")
            if partners[partner] != name:
                raise FaultError("the connection that ref names does not refer back")
            pairs += [(near, far) for near in ways_out(name) for far in ways_out(partner)]
    draft.add_links(pairs)


def _connections(track: Element, holder: Element, draft: Draft) -> list[_Connection]:
    elements = holder.all("connection")
    if not all(element.get("id") for element in elements):
        raise FaultError("a connection has no id")
    if holder.tag in ("trackBegin", "trackEnd"):
        if holder.all("macroscopicNode"):
            raise FaultError("the track ends at a macroscopicNode, which does not say where it leads")
        way_out = draft.way_out(track.get("id"), 1 if holder.tag == "trackEnd" else -1)
        return [_Connection(element, way_out) for element in elements]
    if holder.tag not in ("switch", "crossing"):
        return []
    headings = [_ORIENTATIONS.get(element.get("orientation"), 0) for element in elements]
    ways: list[Spot | None] = [None] * len(elements)
    if holder.tag == "switch" or holder.get("type") != "simpleCrossing":
        if all(headings) and headings:
            ways = [_spot(track, holder, draft)._replace(heading=heading) for heading in headings]
        elif holder.tag == "switch" or holder.get("type") in _SLIPS:
            raise FaultError("the points have no connection, or one that is neither incoming nor outgoing")
    if holder.tag == "switch":
        return [_Connection(element, way) for element, way in zip(elements, ways, strict=True)]
    if len(elements) != 2:
        if elements:
            raise FaultError("the crossing does not have two connections")
        return []
    if any(ways) and holder.get("type") != "doubleSwitchCrossing":
        note = "The file does not show which slips a crossing has, so both were taken. Remove the others from links.csv"
        draft.notes[note].append(holder.label)
    return [_Connection(elements[n], ways[n], elements[1 - n].get("id")) for n in (0, 1)]


def _balises(tracks: list[Element], draft: Draft, dir_is_nominal: bool) -> None:
    groups: dict[Group, list[tuple[Element, Element]]] = defaultdict(list)
    for track in tracks:
        for balise in track.all("ocsElements/balises/balise"):
            with draft.taking("balise", balise.label):
                nid_c = parsed(balise.get("countryID"), "countryID (NID_C)", NID_C)
                nid_bg = parsed(balise.get("groupID"), "groupID (NID_BG)", NID_BG)
                groups[int(nid_c), int(nid_bg)].append((track, balise))
    for group, members in groups.items():
        with draft.taking("balise group", f"{group[0]}/{group[1]} (line {members[0][1].line})"):
            spots = [_spot(track, balise, draft) for track, balise in members]
            numbers = [parsed(b.get("ndx"), "ndx", unsigned(8)) for _, b in members] if len(spots) > 1 else [0.0]
            if len(set(numbers)) < len(numbers):
                raise FaultError("two balises of the group have the same ndx")
            origin = spots[numbers.index(min(numbers))]
            heading = rising(zip(numbers, spots, strict=True)) or (origin.heading if dir_is_nominal else 0)
            if not heading:
                raise FaultError(
                    "no order of balises shows the orientation. Give it in a balise list or, if dir is the nominal "
                    "direction in this file, say so with --dir-is-nominal"
                )
            draft.add_group(group, origin._replace(heading=heading))


def _markers(track: Element, graph: TrackGraph, draft: Draft) -> None:
    for crossing in track.all("trackElements/levelCrossings/levelCrossing"):
        with draft.taking("marker", crossing.label):
            draft.add_marker(_name(crossing), "level_crossing", _spot(track, crossing, draft)._replace(heading=0))
    for signal in track.all("ocsElements/signals/signal"):
        with draft.taking("marker", signal.label):
            if signal.all("etcs") and signal.get("type") in ("", "main", "combined"):
                draft.add_marker(_name(signal), "stop_marker", _spot(track, signal, draft))
            else:
                draft.unused["signal with no ETCS stop marker"] += 1
            if signal.get("distNearestDangerPoint"):
                distance = millimetres(signal.metres("distNearestDangerPoint"))
                danger = paths.ahead(graph, _spot(track, signal, draft), distance)
                draft.add_marker(f"{_name(signal)} danger point", "danger_point", danger)


def _name(element: Element) -> str:
    return element.get("code") or element.get("name") or element.get("id")
