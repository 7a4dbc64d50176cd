from itertools import combinations
from zoneinfo import ZoneInfo

import pytest
import vl_convert

from awkward import RECORDER, shunting, table
from shuntaudit.report.scenes.ground import ground_of
from shuntaudit.report.scenes.moments import Viewpoint, first_moment, moments, viewpoints
from shuntaudit.report.scenes.schematic import schematic
from shuntaudit.report.scenes.track_layout import MOST_TRACKS, lay_out
from shuntaudit.store.snapshot import Snapshot
from support import START, write

ZONE, T0 = ZoneInfo("UTC"), START.timestamp()


def texts(figure):
    return [row["text"] for layer in figure.spec["layer"] for row in layer["data"]["values"] if "text" in row]


def overlapping(layout):
    return [
        (one, other)
        for one, other in combinations(layout.tracks.values(), 2)
        if one.row == other.row and min(one.span[1], other.span[1]) - max(one.span[0], other.span[0]) > 1
    ]


def test_from_any_track_the_sample_network_is_laid_out_joined_and_with_no_overlap(samples):
    ground = ground_of(samples)
    for track, extent in ground.tracks.items():
        layout = lay_out(ground, track, extent.low, 20_000)
        assert set(layout.tracks) == set(ground.tracks) and not overlapping(layout), track
        for link in ground.rows("links"):
            ends = [layout.tracks[link[f"{end}_track"]].point(link[f"{end}_m"]) for end in ("from", "to")]
            assert ends[0] == pytest.approx(ends[1]) or tuple(sorted(ends)) in layout.joins, (track, link)


def test_a_large_network_with_loops_shows_only_the_neighbourhood(railway):
    tracks = [f"M{n},0,200\nL{n},0,120\n" for n in range(1500)]
    links = [f"M{n},200,up,M{n + 1},0,up\nM{n},50,up,L{n},0,up\nL{n},120,up,M{n},150,up\n" for n in range(1499)]
    files = {
        "tracks.csv": "track,start_m,end_m\n" + "".join(tracks),
        "links.csv": "from_track,from_m,from_direction,to_track,to_m,to_direction\n" + "".join(links),
        "balises.csv": "nid_c,nid_bg,track,position_m,nominal\n1,1,M700,10,up\n1,2,M20,10,up\n",
        "areas.csv": "area,kind,track,from_m,to_m\nNEAR,permanent,M700,0,100\nFAR,permanent,M20,0,100\n",
    }
    write(railway.network, files)
    railway.audit({"r.csv": table(RECORDER, [shunting(0, 7, 9, 1, 5), shunting(0, 8, 9, 2, 5)])}, rules=["SH05"])
    store = Snapshot(railway.store)
    near = moments(store, T0, Viewpoint("area", "NEAR"), 300)
    assert {name for name in near.layout.tracks if name[0] == "M"} == {"M698", "M699", "M700", "M701"}
    assert not overlapping(near.layout) and len({near.layout.tracks[f"M{n}"].row for n in range(698, 702)}) == 1
    assert ([each.unit for each in near.units_at(T0)], [claim.name for claim in near.claims]) == ([7], ["NEAR"])
    wide = moments(store, T0, Viewpoint("unit", "7"), 100_000)
    assert len(wide.layout.tracks) == MOST_TRACKS and not overlapping(wide.layout)
    assert f"Only the nearest {MOST_TRACKS} tracks are drawn." in schematic(wide, T0, ZONE).notes


def test_a_unit_is_shown_as_last_recorded_and_as_silent_in_a_gap(awkward):
    loaded = moments(awkward, T0, Viewpoint("unit", "7"), 1000)

    def unit_7(seconds):
        found = [each for each in loaded.units_at(T0 + seconds) if each.unit == 7]
        return [(each.fix.where(), each.is_silent) for each in found]

    assert unit_7(-1) == []
    assert unit_7(15) == [("at 310 m on A", False)]
    assert unit_7(30) == [("at 320 m on A", True)]
    assert unit_7(125) == [("place unknown", False)]
    assert "7 SH, last seen here" in texts(schematic(loaded, T0 + 30, ZONE))
    assert texts(schematic(loaded, T0 + 30, ZONE)).count("8 SH 40 km/h (?)") == 2


def test_a_unit_left_in_sh_is_still_shown_hours_later(awkward):
    for viewpoint in (Viewpoint("area", "YARD"), Viewpoint("unit", "7")):
        later = moments(awkward, T0 + 30_000, viewpoint, 300)
        seen = {each.unit: (each.fix.where(), each.is_silent) for each in later.units_at(T0 + 30_000)}
        assert seen[7] == ("at 440 m on A", True)


def test_an_area_and_a_route_come_and_go_with_the_time(samples):
    (row,) = samples.rows("SELECT area, epoch(start_time) AS t FROM findings WHERE rule_id = 'AR02'")
    loaded = moments(samples, row["t"], Viewpoint("area", row["area"]), 1000)
    before, then = (" ".join(texts(schematic(loaded, row["t"] + step, ZONE))) for step in (-1, 0))
    assert f"Route INTO-{row['area']}" in before and f"Possession {row['area']}" not in before
    assert f"Route INTO-{row['area']}" in then and f"Possession {row['area']}" in then
    assert "Route INTO" in vl_convert.vegalite_to_svg(schematic(loaded, row["t"], ZONE).spec)


def test_each_kind_of_viewpoint_is_drawn_in_a_released_store(format_1):
    time = first_moment(format_1).timestamp()
    kinds = {viewpoint.kind: viewpoint for viewpoint in viewpoints(format_1, time)}
    assert set(kinds) == {"unit", "area", "location", "track"}
    assert all(schematic(moments(format_1, time, each, 1000), time, ZONE).spec for each in kinds.values())


def test_with_no_tracks_the_units_are_still_listed(bare):
    loaded = moments(bare, T0, Viewpoint("unit", "7"), 1000)
    assert "the network has no tracks.csv" in schematic(loaded, T0, ZONE).notes[0]
    assert [(each.unit, each.fix.mode) for each in loaded.units_at(T0)] == [(7, "SH"), (8, "SH"), (9, "SH")]


@pytest.mark.parametrize("kind", ["unit", "area", "location", "track"])
def test_an_unknown_name_is_an_empty_state(awkward, kind):
    figure = schematic(moments(awkward, T0, Viewpoint(kind, "' OR 1=1 --"), 1000), T0, ZONE)
    assert figure.spec is None and "can be drawn" in figure.notes[0]
