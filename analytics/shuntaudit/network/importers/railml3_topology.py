"""railML 3's net elements and relations, and the places that its other elements have on them."""

from collections import defaultdict
from itertools import pairwise

from shuntaudit.network.importers.draft import METRES, Draft, FaultError, parsed
from shuntaudit.network.importers.xml_tree import Element
from shuntaudit.network.track_graph import Spot
from shuntaudit.tables.cells import number

_APPLICATIONS = {"normal": 1, "reverse": -1}
_ENDS = {"0": -1, "1": 1}
_UNITS = {"m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1, "km": 1000, "kilometres": 1000, "kilometers": 1000}
_SHARE = number(0, 1)


class Topology:
    """Each net element of the micro level is a track, from 0 to its length."""

    def __init__(self, root: Element, draft: Draft) -> None:
        self._draft = draft
        self.by_id = {element.get("id"): element for element in root.descendants() if element.get("id")}
        self.relations: dict[str, frozenset[Spot]] = {}
        levels: dict[bool, set[str]] = defaultdict(set)
        for level in root.all("infrastructure/topology/networks/network/level"):
            is_coarse = level.get("descriptionLevel") in ("Meso", "Macro")
            levels[is_coarse].update(resource.get("ref") for resource in level.all("networkResource"))
        self._coarse = levels[True] - levels[False]
        for element in root.all("infrastructure/topology/netElements/netElement"):
            if element.get("id") in self._coarse or element.all("*/elementPart"):
                self._coarse.add(element.get("id"))
                draft.unused["netElement above the micro level"] += 1
                continue
            with draft.taking("track", element.label):
                draft.add_track(element.get("id"), 0, self._length(element))
        pairs = []
        for relation in root.all("infrastructure/topology/netRelations/netRelation"):
            with draft.taking("link", relation.label):
                pairs += self._link(relation)
        draft.add_links(pairs)

    def _length(self, element: Element) -> float:
        if element.get("length"):
            return element.metres("length")
        for system, marks in self._mileages(element).items():
            unit = _UNITS.get(self.by_id[system].get("units").lower()) if system in self.by_id else None
            if unit and marks[0][0] == 0 and marks[-1][0] == 1:
                note = "A net element has no length, so the mileage of its ends was used. Check for jumps in mileage"
                self._draft.notes[note].append(element.label)
                return parsed(f"{abs(marks[-1][1] - marks[0][1]) * unit:.3f}", "the length", METRES)
        raise FaultError("there is no length, nor a mileage in m or km at both ends")

    def _link(self, relation: Element) -> list[tuple[Spot, Spot]]:
        names = [relation.first(f"element{end}", "ref") for end in "AB"]
        navigability = relation.get("navigability")
        if navigability == "None" or self._coarse.intersection(names):
            return []
        if navigability not in ("Both", "AB", "BA"):
            raise FaultError("navigability is not Both, AB, BA or None")
        headings = [_ENDS.get(relation.get(f"positionOn{end}"), 0) for end in "AB"]
        if not all(headings):
            raise FaultError("positionOnA or positionOnB is not 0 or 1")
        near, far = map(self._draft.way_out, names, headings)
        if navigability != "Both":
            self._draft.notes["A one-way relation became a link, which works both ways"].append(relation.label)
        self.relations[relation.get("id")] = frozenset((near, far))
        return [(near, far)]

    def _mileages(self, element: Element) -> dict[str, list[tuple[float, float]]]:
        """Return for each positioning system the marks on a net element: a share of its length, and a measure."""
        marks = defaultdict(set)
        for point in element.all("associatedPositioningSystem/intrinsicCoordinate"):
            for coordinate in point.all("linearCoordinate"):
                share = parsed(point.get("intrinsicCoord"), "intrinsicCoord", _SHARE)
                marks[coordinate.get("positioningSystemRef")].add((share, coordinate.metres("measure")))
        return {system: sorted(found) for system, found in marks.items()}

    def locations(self, element: Element) -> list[Element]:
        found = [at for at in element.all("spotLocation") if at.get("netElementRef") not in self._coarse]
        if not found:
            raise FaultError("there is no spotLocation on the micro level")
        return found

    def spots(self, element: Element) -> list[Spot]:
        return list(dict.fromkeys(map(self._spot, self.locations(element))))

    def _spot(self, location: Element) -> Spot:
        name = location.get("netElementRef")
        length = self._draft.track(name).high / 1000
        metres = location.metres("pos") if location.get("pos") else length * self._share(location)
        return self._draft.spot(name, metres, _APPLICATIONS.get(location.get("applicationDirection"), 0))

    def _share(self, location: Element) -> float:
        if location.get("intrinsicCoord"):
            return parsed(location.get("intrinsicCoord"), "intrinsicCoord", _SHARE)
        mileages = self._mileages(self.referred(location.get("netElementRef")))
        shares = set()
        for coordinate in location.all("linearCoordinate"):
            measure = coordinate.metres("measure")
            for (near, first), (far, last) in pairwise(mileages.get(coordinate.get("positioningSystemRef"), [])):
                if near < far and first != last and min(first, last) <= measure <= max(first, last):
                    shares.add(round(near + (far - near) * (measure - first) / (last - first), 12))
        if len(shares) != 1:
            raise FaultError("there is no pos or intrinsicCoord, nor a mileage that gives one place on the net element")
        return shares.pop()

    def mileage_heading(self, location: Element) -> int:
        """Return the heading in which the mileage rises at a location, or 0 if the file does not show it."""
        mileages = self._mileages(self.referred(location.get("netElementRef")))
        own = {coordinate.get("positioningSystemRef") for coordinate in location.all("linearCoordinate")}
        headings = {
            1 if last > first else -1
            for system in own & mileages.keys() or mileages
            for (near, first), (far, last) in pairwise(mileages[system])
            if near < far and first != last
        }
        return headings.pop() if len(headings) == 1 else 0

    def referred(self, name: str) -> Element:
        if name not in self.by_id:
            raise FaultError("a reference is missing, or names nothing in the file")
        return self.by_id[name]

    def asset(self, name: str) -> Element:
        """Return the element of the infrastructure that a name means, itself or through the interlocking's."""
        element = self.referred(name)
        return self.referred(element.first("refersTo", "ref")) if element.all("refersTo") else element


def name_of(element: Element) -> str:
    return element.first("name", "name") or element.first("designator", "entry") or element.get("id")
