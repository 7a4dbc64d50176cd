"""OSRD's RailJSON: track sections whose ends meet at the ports of switches."""

import json
from collections.abc import Iterator
from typing import IO, Any, TypeVar

from shuntaudit.network.importers import paths
from shuntaudit.network.importers.draft import METRES, Draft, FaultError, parsed
from shuntaudit.network.track_graph import Spot, TrackGraph
from shuntaudit.tables.limits import JSON_DEPTH
from shuntaudit.tables.text import UnreadableError

_Kind = TypeVar("_Kind")
_Settings = dict[str, list[tuple[str, str]]]
"""For each way that a switch can be set, the ports that it then joins."""
_Switches = dict[str, dict[str, set[frozenset[Spot]]]]

_STRAIGHT = [("A1", "B1"), ("A2", "B2")]
_BUILT_IN: dict[str, _Settings] = {
    "link": {"STATIC": [("A", "B")]},
    "point_switch": {"A_B1": [("A", "B1")], "A_B2": [("A", "B2")]},
    "crossing": {"STATIC": _STRAIGHT},
    "single_slip_switch": {"STATIC": _STRAIGHT, "A1_B2": [("A1", "B2")]},
    "double_slip_switch": {f"{a}_{b}": [(a, b)] for a in ("A1", "A2") for b in ("B1", "B2")},
}
_ENDS = {"BEGIN": -1, "END": 1}
_HEADINGS = {"START_TO_STOP": 1, "STOP_TO_START": -1}
_WAYPOINTS = {"Detector": "detectors", "BufferStop": "buffer_stops"}
_TYPE_LISTS = ("switch_types", "extended_switch_types")
_READ = ("track_sections", "track_section_links", "switches", "routes", "signals", "level_crossings", *_TYPE_LISTS)


def read_railjson(file: IO[bytes], draft: Draft) -> str:
    """Return the version."""
    document = _load(file)
    for name, track in _items(document, "track_sections"):
        with draft.taking("track", name):
            draft.add_track(_field(track, "id", str), 0, _metres(track, "length"))
    switches = _links(document, draft)
    _routes(document, switches, draft)
    _markers(document, draft)
    draft.unused.update({k: len(v) for k, v in document.items() if k not in _READ and isinstance(v, list) and v})
    return str(document.get("version", ""))[:20]


def _load(file: IO[bytes]) -> dict[str, Any]:
    too_deep = UnreadableError(f"is nested deeper than the limit of {JSON_DEPTH}. Check its brackets")
    try:
        document = json.load(file)
    except json.JSONDecodeError as error:
        raise UnreadableError(f"is not JSON ({error.msg}). Mend it, or export it again", error.lineno) from None
    except RecursionError:
        raise too_deep from None
    except ValueError:
        raise UnreadableError("is not JSON in UTF-8, or holds an endless number. Export it again") from None
    level = [document]
    for _ in range(JSON_DEPTH):
        inner = (value for each in level for value in (each.values() if isinstance(each, dict) else each))
        level = [value for value in inner if isinstance(value, dict | list)]
    if level:
        raise too_deep
    if not isinstance(document, dict) or "track_sections" not in document:
        raise UnreadableError("is JSON with no track_sections, so not a RailJSON infrastructure. Export that from OSRD")
    return document


def _items(document: dict[str, Any], key: str) -> Iterator[tuple[str, Any]]:
    """Yield each item of a list, with a label by which the user can find it."""
    if not isinstance(items := document.get(key) or [], list):
        raise UnreadableError(f'has a "{key}" that is not a list. Export it again')
    for number, item in enumerate(items, 1):
        has_id = isinstance(item, dict) and isinstance(item.get("id"), str)
        yield item["id"] if has_id else f"number {number} of {key}", item


def _field(item: object, key: str, kind: type[_Kind]) -> _Kind:
    if not isinstance(item, dict) or not isinstance(value := item.get(key), kind):
        raise FaultError(f"{key} is missing or of the wrong type")
    return value


def _metres(item: object, key: str) -> float:
    value = item.get(key) if isinstance(item, dict) else None
    return parsed(None if value is None else repr(value), key, METRES)


def _heading(item: object, key: str, headings: dict[str, int]) -> int:
    if (word := _field(item, key, str)) not in headings:
        raise FaultError(f"{key} is not {' or '.join(headings)}")
    return headings[word]


def _spot(item: object, draft: Draft, heading: int = 0) -> Spot:
    return draft.spot(_field(item, "track", str), _metres(item, "position"), heading)


def _port(item: object, key: str, draft: Draft) -> Spot:
    port = _field(item, key, dict)
    return draft.way_out(_field(port, "track", str), _heading(port, "endpoint", _ENDS))


def _links(document: dict[str, Any], draft: Draft) -> _Switches:
    types = dict(_BUILT_IN)
    for name, declared in (each for key in _TYPE_LISTS for each in _items(document, key)):
        with draft.taking("switch type", name):
            groups = _field(declared, "groups", dict)
            types[name] = {
                group: [(_field(way, "src", str), _field(way, "dst", str)) for way in _field(groups, group, list)]
                for group in groups
            }
    switches: _Switches = {}
    pairs: list[tuple[Spot, Spot]] = []
    for name, switch in _items(document, "switches"):
        with draft.taking("link", name):
            if (settings := types.get(_field(switch, "switch_type", str))) is None:
                raise FaultError("switch_type is neither built into OSRD nor declared in the file")
            ports = _field(switch, "ports", dict)
            ways = {
                setting: [(_port(ports, near, draft), _port(ports, far, draft)) for near, far in joins]
                for setting, joins in settings.items()
            }
            pairs += [pair for joins in ways.values() for pair in joins]
            switches[name] = {setting: set(map(frozenset, joins)) for setting, joins in ways.items()}
    for name, link in _items(document, "track_section_links"):
        with draft.taking("link", name):
            pairs.append((_port(link, "src", draft), _port(link, "dst", draft)))
    draft.add_links(pairs)
    return switches


def _routes(document: dict[str, Any], switches: _Switches, draft: Draft) -> None:
    graph = TrackGraph(draft)
    waypoints = {(kind, name): item for kind, key in _WAYPOINTS.items() for name, item in _items(document, key)}

    def waypoint(route: object, key: str, heading: int = 0) -> Spot:
        reference = _field(route, key, dict)
        if (item := waypoints.get((_field(reference, "type", str), _field(reference, "id", str)))) is None:
            raise FaultError(f"{key} names no detector or buffer stop of the file")
        return _spot(item, draft, heading)

    for name, route in _items(document, "routes"):
        with draft.taking("route", name):
            barred: set[frozenset[Spot]] = set()
            for switch, setting in _field(route, "switches_directions", dict).items():
                if not isinstance(setting, str) or setting not in switches.get(switch, ()):
                    raise FaultError("switches_directions names a switch or a setting that is not known")
                barred |= set().union(*switches[switch].values()) - switches[switch][setting]
            entry = waypoint(route, "entry_point", _heading(route, "entry_point_direction", _HEADINGS))
            stretches = paths.route(graph, entry, waypoint(route, "exit_point"), barred)
            draft.add_stretches("routes", stretches, route=draft.own_name("routes", _field(route, "id", str)))


def _markers(document: dict[str, Any], draft: Draft) -> None:
    for name, signal in _items(document, "signals"):
        with draft.taking("marker", name):
            if _is_stop_marker(signal):
                draft.add_marker(name, "stop_marker", _spot(signal, draft, _heading(signal, "direction", _HEADINGS)))
            else:
                draft.unused["signal with no ETCS stop marker"] += 1
    for name, crossing in _items(document, "level_crossings"):
        with draft.taking("marker", name):
            for spot in [_spot(part, draft) for part in _field(crossing, "parts", list)]:
                draft.add_marker(name, "level_crossing", spot)


def _is_stop_marker(signal: object) -> bool:
    """Nf, non franchissable, tells a stop marker from a location marker."""
    if isinstance(signal, dict) and signal.get("logical_signals") is None:
        return False
    return any(
        _field(logical, "signaling_system", str) == "ETCS_LEVEL2"
        and _field(logical, "settings", dict).get("Nf") == "true"
        for logical in _field(signal, "logical_signals", list)
    )
