"""Holds the network's tables against each other."""

from collections.abc import Iterator, Mapping

from shuntaudit.network.problems import Problems, suggest
from shuntaudit.network.tables import NetworkTable, Row

_Faults = Iterator[tuple[int, str]]

_PLACES = {
    "links": (("from_track", "from_m"), ("to_track", "to_m")),
    "balises": (("track", "position_m"),),
    "markers": (("track", "position_m"),),
    **dict.fromkeys(("areas", "routes", "levels"), (("track", "from_m", "to_m"),)),
}
_UNIQUE = {
    "tracks": ('track "{track}"',),
    "balises": ("balise group {nid_c}/{nid_bg}",),
    "locations": ('location "{location}" on line "{line}"', 'km {km} on line "{line}"'),
}
_ONE_KIND = {"areas": "area", "locations": "location"}
_SUGGESTIONS_UP_TO = 2000


def check_tables(tables: Mapping[str, NetworkTable], problems: Problems) -> None:
    tracks = {row["track"]: row for row in reversed(tables["tracks"].rows.values())} if "tracks" in tables else None
    for name, table in tables.items():
        faults = [fault for identity in _UNIQUE.get(name, ()) for fault in _repeats(table, identity)]
        if name == "tracks":
            faults += _backward_tracks(table)
        if name in _ONE_KIND:
            faults += _mixed_kinds(table, _ONE_KIND[name])
        if tracks is not None:
            faults += [fault for columns in _PLACES.get(name, ()) for fault in _off_track(table, tracks, *columns)]
        for line, fault in faults:
            problems.add(table.path, line, fault)


def _repeats(table: NetworkTable, identity: str) -> _Faults:
    first: dict[str, int] = {}
    for line, row in table.rows.items():
        name = identity.format_map(row)
        if first.setdefault(name, line) != line:
            yield line, f"{name} is repeated from line {first[name]}. Correct or remove one of the two"


def _backward_tracks(table: NetworkTable) -> _Faults:
    for line, row in table.rows.items():
        if row["start_m"] >= row["end_m"]:
            yield line, f'track "{row["track"]}" does not end after it starts. Make start_m the smaller number'


def _mixed_kinds(table: NetworkTable, column: str) -> _Faults:
    first: dict[str, int] = {}
    for line, row in table.rows.items():
        earlier = first.setdefault(row[column], line)
        if (kind := table.rows[earlier]["kind"]) != row["kind"]:
            yield line, f'{column} "{row[column]}" is {row["kind"]} here but {kind} on line {earlier}. Give it one kind'


def _off_track(table: NetworkTable, tracks: Mapping[str, Row], track_column: str, *metre_columns: str) -> _Faults:
    names = tracks if len(tracks) <= _SUGGESTIONS_UP_TO else ()
    for line, row in table.rows.items():
        name = row[track_column]
        if (track := tracks.get(name)) is None:
            yield line, f'track "{name}" is unknown. {suggest(name, names, "Correct it, or add it to tracks.csv")}'
            continue
        for column in metre_columns:
            if not track["start_m"] <= row[column] <= track["end_m"]:
                runs = f"which runs from {track['start_m']:.10g} to {track['end_m']:.10g} m"
                yield line, f'{column} {row[column]:.10g} is off track "{name}", {runs}. Correct it, or the track'
