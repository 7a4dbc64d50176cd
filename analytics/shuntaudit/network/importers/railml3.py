"""railML 3: the balise groups, markers, levels, routes and zones that lie on its topology."""

from collections import defaultdict

from shuntaudit.etcs.values import LEVELS
from shuntaudit.network.importers import paths
from shuntaudit.network.importers.draft import NID_BG, NID_C, Draft, FaultError, parsed, rising
from shuntaudit.network.importers.railml3_topology import Topology, name_of
from shuntaudit.network.importers.xml_tree import Element
from shuntaudit.network.track_graph import Spot, Stretch, TrackGraph, joined, millimetres
from shuntaudit.tables.cells import unsigned

_EQUIPMENT = "infrastructure/functionalInfrastructure/*/*"
_MARKERS = {
    "levelCrossingIS": "level_crossing",
    "etcsLevelTransition": "level_border",
    "radioBlockCentreBorder": "rbc_border",
    "signalIS": "stop_marker",
}
_READ = ("balise", "baliseGroup", "switchIS", "crossing", "track")
_ZONES = {"shuntingZone": "temporary", "localOperationArea": "temporary", "workZone": "possession"}
_MILEAGE_DIRECTIONS = {"nominal": 1, "reverse": -1}
_OTHER_BRANCH = {"left": "rightBranch", "right": "leftBranch"}


def read_railml3(root: Element, draft: Draft) -> None:
    topology = Topology(root, draft)
    graph = TrackGraph(draft)
    equipment: dict[str, list[Element]] = defaultdict(list)
    for element in root.all(_EQUIPMENT):
        equipment[element.tag].append(element)
        if element.tag == "signalIS" and not element.all("isEtcsSignal"):
            draft.unused["signal with no ETCS stop marker"] += 1
        elif element.tag in _MARKERS:
            with draft.taking("marker", element.label):
                for spot in topology.spots(element):
                    draft.add_marker(name_of(element), _MARKERS[element.tag], spot)
        elif element.tag not in _READ:
            draft.unused[element.tag] += 1
    _balises(equipment["baliseGroup"], equipment["balise"], topology, draft)
    _levels(equipment["etcsLevelTransition"], topology, graph, draft)
    danger_points: set[Spot] = set()
    for element in (each for interlocking in root.all("interlocking") for each in interlocking.descendants()):
        if element.tag == "route":
            _route(element, topology, graph, draft)
            _danger_points(element, topology, graph, draft, danger_points)
        elif element.tag in _ZONES:
            _zone(element, topology, graph, draft)


def _balises(groups: list[Element], balises: list[Element], topology: Topology, draft: Draft) -> None:
    members: dict[str, list[Element]] = {group.get("id"): [] for group in groups}
    for balise in balises:
        with draft.taking("balise", balise.label):
            if balise.get("belongsToBaliseGroup") not in members:
                raise FaultError("no baliseGroup gives NID_C and NID_BG, as before railML 3.2. Add a balise list")
            members[balise.get("belongsToBaliseGroup")].append(balise)
    for group in groups:
        with draft.taking("balise group", group.label):
            nid_c = parsed(group.first("isEurobaliseGroup", "countryID"), "isEurobaliseGroup's countryID", NID_C)
            nid_bg = parsed(group.first("isEurobaliseGroup", "groupID"), "isEurobaliseGroup's groupID", NID_BG)
            draft.add_group((int(nid_c), int(nid_bg)), _origin(group, members[group.get("id")], topology))


def _origin(group: Element, balises: list[Element], topology: Topology) -> Spot:
    """Return the place of a group's first balise, or else the group's own, heading in its nominal direction."""
    numbered = {
        parsed(position, "positionInGroup", unsigned(4)): balise
        for balise in balises
        if (position := balise.first("isEurobalise", "positionInGroup")) and balise.all("spotLocation")
    }
    origin = numbered.get(0, group)
    spot = topology.spots(origin)[0]
    spots = [(number, topology.spots(balise)[0]) for number, balise in numbered.items()]
    by_order = rising((number, at) for number, at in spots if at.track == spot.track)
    by_mileage = _MILEAGE_DIRECTIONS.get(group.get("mileageDirection"), 0)
    by_mileage *= topology.mileage_heading(topology.locations(origin)[0])
    if by_order * by_mileage < 0:
        raise FaultError("mileageDirection contradicts the order of the balises")
    if not (by_order or by_mileage):
        raise FaultError(
            "neither the order of the balises, nor mileageDirection with a mileage on the net element, shows the "
            "orientation. Give it in a balise list"
        )
    return spot._replace(heading=by_order or by_mileage)


def _levels(transitions: list[Element], topology: Topology, graph: TrackGraph, draft: Draft) -> None:
    borders: list[Spot] = []
    entries: list[tuple[Spot, str]] = []
    for transition in transitions:
        with draft.taking("level", transition.label):
            borders += (spots := topology.spots(transition))
            if not all(spot.heading for spot in spots):
                raise FaultError("applicationDirection does not say on which side the level lies")
            entries += [(spot, _level(transition)) for spot in spots]
    limits = paths.Limits(graph, borders)
    levels: dict[Stretch, set[str]] = defaultdict(set)
    for spot, level in entries:
        for stretch in limits.spread(spot)[0]:
            levels[stretch].add(level)
    for level in LEVELS:
        draft.add_stretches("levels", joined(at for at, found in levels.items() if found == {level}), level=level)
    for track in sorted({stretch.track for stretch, found in levels.items() if len(found) > 1}):
        draft.left_out["level", "transitions lead on to the same track with different levels"].append(track)
    if levels:
        draft.notes["Each level was taken to hold from its transition to the next one. Check levels.csv"] = []


def _level(transition: Element) -> str:
    orders = transition.all("switchToLevel")
    if len(orders) > 1:
        orders.sort(key=lambda order: parsed(order.get("priority"), "priority", unsigned(16)))
    for order in orders[:1]:
        level = {"ETCS": order.get("levelValue"), "NTC": "NTC"}.get(order.get("levelType"), "")
        if level in LEVELS:
            return level
    raise FaultError("switchToLevel names no level of ETCS")


def _barred(holders: list[Element], topology: Topology) -> paths.Barred:
    barred = set()
    for setting in holders:
        if other := _OTHER_BRANCH.get(setting.get("inPosition")):
            points = topology.asset(setting.first("refersToSwitch", "ref"))
            barred.add(topology.relations.get(points.first(other, "netRelationRef"), frozenset()))
    return barred


def _route_end(route: Element, end: str, topology: Topology) -> Spot:
    """Only a signal's direction is that of the route. A buffer stop's can be either."""
    asset = topology.asset(route.first(f"{end}/refersTo", "ref"))
    spot = topology.spots(asset)[0]
    return spot if asset.tag == "signalIS" else spot._replace(heading=0)


def _route(route: Element, topology: Topology, graph: TrackGraph, draft: Draft) -> None:
    with draft.taking("route", route.label):
        barred = _barred(route.all("facingSwitchInPosition") + route.all("trailingSwitchInPosition"), topology)
        entry, end = (_route_end(route, end, topology) for end in ("routeEntry", "routeExit"))
        stretches = paths.route(graph, entry, end, barred)
        draft.add_stretches("routes", stretches, route=draft.own_name("routes", name_of(route), route.get("id")))


def _danger_points(route: Element, topology: Topology, graph: TrackGraph, draft: Draft, taken: set[Spot]) -> None:
    """A danger point lies at a distance past a route's exit, along the overlap."""
    for reference in route.all("routeExit/hasDangerPoint"):
        with draft.taking("marker", f"{reference.get('ref')} (line {reference.line})"):
            danger = topology.referred(reference.get("ref"))
            overlaps = [topology.referred(each.get("ref")) for each in route.all("routeExit/hasOverlap")]
            settings = [s for each in overlaps for s in each.all("requiresSwitchInPosition/relatedSwitchAndPosition")]
            barred = _barred(settings, topology) if len(overlaps) == 1 else ()
            signal = _route_end(route, "routeExit", topology)
            spot = paths.ahead(graph, signal, millimetres(danger.metres("distance")), barred)
            if spot not in taken:
                taken.add(spot)
                draft.add_marker(name_of(danger), "danger_point", spot)


def _zone(zone: Element, topology: Topology, graph: TrackGraph, draft: Draft) -> None:
    with draft.taking("area", zone.label):
        limits = [topology.spots(topology.asset(limit.get("ref")))[0] for limit in zone.all("isLimitedBy")]
        stretches = paths.Limits(graph, limits).enclosed()
        name = draft.own_name("areas", name_of(zone), zone.get("id"))
        draft.add_stretches("areas", stretches, area=name, kind=_ZONES[zone.tag])
        note = "An interlocking's zone became a temporary area, or a possession if for works. Check its kind and name"
        draft.notes[note].append(name)
