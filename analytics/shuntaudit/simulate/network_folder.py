"""Writes the network folder that describes the simulated railway."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import yaml

from shuntaudit.etcs.values import LEVELS
from shuntaudit.simulate.district import DANGER_POINT, RBC_BORDER, SYSTEM_BORDER, YARD_LIMIT, District
from shuntaudit.simulate.logs import append_rows
from shuntaudit.simulate.timetable import TIMEZONE
from shuntaudit.simulate.trackside import EAST, Marker, Track
from shuntaudit.simulate.train_orders import Line, location_rows

_Rows = Iterator[Sequence[object]]


def write_network(folder: Path, districts: Sequence[District], lines: Sequence[Line]) -> None:
    folder.mkdir()
    settings = {
        "name": "Sample railway (simulated)",
        "timezone": TIMEZONE,
        "rulebooks": ["eug", "orf", "cnsy502"],
        "parameters": {"consultations_logged": True},
    }
    (folder / "network.yaml").write_bytes(yaml.safe_dump(settings, sort_keys=False).encode())
    for name, header, rows in (
        ("tracks", "track,start_m,end_m", _tracks),
        ("links", "from_track,from_m,from_direction,to_track,to_m,to_direction", _links),
        ("balises", "nid_c,nid_bg,track,position_m,nominal", _balises),
        ("areas", "area,kind,track,from_m,to_m", _areas),
        ("routes", "route,track,from_m,to_m", _routes),
        ("markers", "marker,kind,track,position_m,direction", _markers),
        ("levels", "level,track,from_m,to_m", _levels),
    ):
        append_rows(folder / f"{name}.csv", [header.split(","), *(row for each in districts for row in rows(each))])
    append_rows(folder / "locations.csv", location_rows(lines))


def _tracks(district: District) -> _Rows:
    for track in district.tracks:
        yield track.name, *sorted((track.metres(track.west), track.metres(track.east)))


def _links(district: District) -> _Rows:
    for west, east in pairwise(district.line):
        yield _link_eastwards(west, east, west.east)
    for siding in district.stabling:
        yield _link_eastwards(siding, district.line_at(siding.east), siding.east)
    for siding in (district.goods, district.bay, district.branch):
        yield _link_eastwards(district.line_at(siding.west), siding, siding.west)


def _link_eastwards(west: Track, east: Track, chainage: int) -> Sequence[object]:
    return [cell for track in (west, east) for cell in (track.name, track.metres(chainage), track.direction(EAST))]


def _balises(district: District) -> _Rows:
    for group in district.groups:
        track = group.track
        yield group.nid_c, group.nid_bg, track.name, track.metres(group.chainage), track.direction(group.nominal)


def _areas(district: District) -> _Rows:
    for area in district.areas:
        for stretch in district.stretches(area.west, area.east, area.via, sidings=True):
            yield area.name, area.kind, *stretch


def _routes(district: District) -> _Rows:
    routes = [route for site in district.sites for route in district.routes_out(site) + district.routes_home(site)]
    routes += [district.to_block, district.block, district.from_block, district.headshunt]
    for route in dict.fromkeys(routes):
        for stretch in district.stretches(route.start, route.end, route.via, sidings=False):
            yield route.name, *stretch


def _markers(district: District) -> _Rows:
    number, branch = district.number, district.branch
    markers = [
        Marker(f"DP-{number}", "danger_point", district.line_at(DANGER_POINT), DANGER_POINT, EAST),
        *map(district.stop_marker, (YARD_LIMIT, district.block.start, district.block.end)),
        *(district.stop_marker(site.west, site.via) for site in district.sites),
        district.crossing,
        district.border,
        Marker(f"LB-{number}", "level_border", branch, RBC_BORDER, None),
        Marker(f"RB-{number}", "rbc_border", branch, RBC_BORDER, None),
    ]
    for name, kind, track, chainage, heading in dict.fromkeys(markers):
        yield name, kind, track.name, track.metres(chainage), track.direction(heading) if heading else "both"


def _levels(district: District) -> _Rows:
    borders = {district.line[-1]: (SYSTEM_BORDER, district.unfitted), district.branch: (RBC_BORDER, district.regional)}
    for track in district.tracks:
        border, beyond = borders.get(track, (track.east, district.main))
        for territory, west, east in ((district.main, track.west, border), (beyond, border, track.east)):
            if west < east:
                yield LEVELS[territory.level], track.name, *sorted((track.metres(west), track.metres(east)))
