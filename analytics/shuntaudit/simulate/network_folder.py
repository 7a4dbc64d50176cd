"""Writes the network folder that describes the simulated railway."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import yaml

from shuntaudit.simulate.district import EAST, District, Track
from shuntaudit.simulate.logs import append_rows
from shuntaudit.simulate.timetable import TIMEZONE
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
    ):
        append_rows(folder / f"{name}.csv", [header.split(","), *(row for each in districts for row in rows(each))])
    append_rows(folder / "locations.csv", location_rows(lines))


def _tracks(district: District) -> _Rows:
    for track in district.line + district.sidings:
        yield track.name, *sorted((track.metres(track.west), track.metres(track.east)))


def _links(district: District) -> _Rows:
    for west, east in pairwise(district.line):
        yield _link_eastwards(west, east, west.east)
    for siding in district.stabling:
        yield _link_eastwards(siding, district.line_at(siding.east), siding.east)
    yield _link_eastwards(district.line_at(district.goods.west), district.goods, district.goods.west)


def _link_eastwards(west: Track, east: Track, chainage: int) -> Sequence[object]:
    return [cell for track in (west, east) for cell in (track.name, track.metres(chainage), track.direction(EAST))]


def _balises(district: District) -> _Rows:
    for group in district.groups:
        track = group.track
        yield group.nid_c, group.nid_bg, track.name, track.metres(group.chainage), track.direction(group.nominal)


def _areas(district: District) -> _Rows:
    for area in (district.yard, district.station, *district.worksites):
        for stretch in district.stretches(area.west, area.east, sidings=True):
            yield area.name, area.kind, *stretch


def _routes(district: District) -> _Rows:
    sites = (district.station, *district.worksites)
    for route in dict.fromkeys(
        route for site in sites for route in district.routes_out(site) + district.routes_home(site)
    ):
        for stretch in district.stretches(route.start, route.end, sidings=False):
            yield route.name, *stretch
