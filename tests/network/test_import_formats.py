"""What each infrastructure format becomes."""

import pytest

from network_files import (
    JUNCTION2,
    at3,
    balise3,
    group3,
    imported,
    onward,
    railjson,
    railml2,
    railml3,
    reasons,
    route3,
    rows,
    track2,
    transition3,
    zone3,
)
from shuntaudit import ShuntauditError


def test_railml2_gives_tracks_points_groups_and_markers(tmp_path):
    done = imported(tmp_path, JUNCTION2)
    assert rows(done, "tracks") == [("main", 0, 3000), ("siding", 0, 600)]
    assert rows(done, "links") == [("main", 1200, "up", "siding", 600, "down")]
    assert rows(done, "balises") == [(1, 2, "main", 1000, "up")]
    assert rows(done, "markers") == [
        ("M1", "stop_marker", "main", 900, "down"),
        ("M1 danger point", "danger_point", "main", 860, "down"),
        ("lx", "level_crossing", "main", 2500, None),
    ]
    assert not done.draft.left_out


def test_incoming_points_are_facing_for_a_unit_that_goes_down(tmp_path):
    done = imported(tmp_path, JUNCTION2.replace("outgoing", "incoming"))
    assert onward(done, "main", 1200, "down") == {"main down", "siding down"}
    assert onward(done, "main", 1200, "up") == {"main up"}


@pytest.mark.parametrize(
    ("kind", "from_main", "from_side", "is_noted"),
    [
        ("simpleCrossing", {"main up"}, {"out up"}, False),
        ("doubleSwitchCrossing", {"main up", "out up"}, {"main up", "out up"}, False),
        ("simpleSwitchCrossing", {"main up", "out up"}, {"main up", "out up"}, True),
    ],
)
def test_railml2_crossings(tmp_path, kind, from_main, from_side, is_noted):
    crossing = f"""<crossing id="x" pos="50" type="{kind}"><connection id="xi" ref="i" orientation="incoming"/>
        <connection id="xo" ref="o" orientation="outgoing"/></crossing>"""
    tracks = track2("main", 99, points=crossing), track2("in", 10, end="i xi"), track2("out", 10, begin="o xo")
    done = imported(tmp_path, railml2(*tracks))
    assert (onward(done, "main", 50, "up"), onward(done, "in", 10, "up")) == (from_main, from_side)
    assert bool(done.draft.notes) == is_noted


def test_a_track_runs_on_over_two_crossings_that_touch(tmp_path):
    crossing = """<crossing pos="5" type="simpleCrossing"><connection id="{}" ref="{}" orientation="rightAngled"/>
        <connection id="{}" ref="{}" orientation="rightAngled"/></crossing>"""
    crossed = track2("p", 9, points=crossing.format(*"bacd")), track2("q", 9, points=crossing.format(*"dcef"))
    done = imported(tmp_path, railml2(track2("in", 10, end="a b"), *crossed, track2("out", 10, begin="f e")))
    assert rows(done, "links") == [("in", 10, "up", "out", 0, "up")]


@pytest.mark.parametrize(
    ("old", "new", "table", "reason"),
    [
        ("outgoing", "unknown", "links", "neither incoming nor outgoing"),
        ('<connection id="b" ref="a"/>', '<macroscopicNode ocpRef="o"/>', "links", "macroscopicNode"),
        ('ref="a"', 'ref="z"', "links", "does not refer back"),
        ('pos="1200"', 'pos="3200"', "links", "off the track"),
        ('pos="600"', 'pos="NaN"', "links", "pos is not a number"),
        ('countryID="1"', "", "balises", "countryID (NID_C) is missing"),
        ('groupID="2"', 'groupID="16384"', "balises", "from 0 to 16383"),
        ('ndx="1"', 'ndx="0"', "balises", "the same ndx"),
    ],
)
def test_railml2_leaves_out_what_it_cannot_know(tmp_path, old, new, table, reason):
    done = imported(tmp_path, JUNCTION2.replace(old, new))
    assert rows(done, table) == []
    assert reason in reasons(done)


def test_a_single_balises_dir_is_its_orientation_only_when_told(tmp_path):
    balise = '<balise pos="5" dir="down" countryID="3" groupID="4"/>'
    content = railml2(track2("t", 10, holds=f"<ocsElements><balises>{balise}</balises></ocsElements>"))
    assert "--dir-is-nominal" in reasons(imported(tmp_path, content))
    assert rows(imported(tmp_path, content, dir_is_nominal=True), "balises") == [(3, 4, "t", 5, "down")]


def test_railml3_takes_the_micro_level_and_only_navigable_relations(tmp_path):
    done = imported(tmp_path, railml3())
    assert rows(done, "tracks") == [("east", 0, 800), ("loop", 0, 500), ("west", 0, 1000)]
    assert onward(done, "west", 1000, "up") == {"east up", "loop down"}
    assert onward(done, "loop", 500, "up") == {"west down"}
    assert rows(done, "markers") == [("W1", "stop_marker", "west", 700, "up")]


def test_railml3_falls_back_on_mileage_for_a_length_and_says_so(tmp_path):
    done = imported(tmp_path, railml3().replace('length="500"', ""))
    assert ("loop", 0, 500) in rows(done, "tracks")
    assert any("mileage of its ends" in note for note in done.draft.notes)


BY_MILEAGE = (
    '<spotLocation netElementRef="loop"><linearCoordinate positioningSystemRef="km" measure="11.1"/></spotLocation>'
)
FALLING = balise3(7, 0, at3("east", 53)) + balise3(7, 1, at3("east", 50))


@pytest.mark.parametrize(
    ("equipment", "expected"),
    [
        (group3(7, at3("east", 50), 'mileageDirection="nominal"'), ("east", 50, "up")),
        (group3(7, at3("loop", 50), 'mileageDirection="nominal"'), ("loop", 50, "down")),
        (group3(7, BY_MILEAGE, 'mileageDirection="reverse"'), ("loop", 400, "up")),
        (
            group3(7, '<spotLocation netElementRef="east" intrinsicCoord="0.25"/>', 'mileageDirection="reverse"'),
            ("east", 200, "down"),
        ),
        (group3(7, at3("east", 51)) + FALLING, ("east", 53, "down")),
        (group3(7, "", 'mileageDirection="nominal"') + FALLING, "contradicts"),
        (group3(7, at3("east", 50, "normal")), "shows the orientation"),
        (f'<balises><balise id="old" isBaliseGroup="true">{at3("east", 5)}</balise></balises>', "before railML 3.2"),
    ],
)
def test_railml3_balise_groups(tmp_path, equipment, expected):
    done = imported(tmp_path, railml3(equipment))
    if isinstance(expected, str):
        assert rows(done, "balises") == []
        assert expected in reasons(done)
    else:
        assert rows(done, "balises") == [(1, 7, *expected)]


def test_railml3_routes_follow_their_points(tmp_path):
    routes = [
        route3("in", "entry", "loop_end", "left"),
        route3("through", "entry", "exit", "right"),
        route3("out", "loop_end", "entry"),
        route3("wrong", "entry", "exit", "left"),
        route3("unset", "entry", "exit"),
    ]
    done = imported(tmp_path, railml3(interlocking="".join(routes)))
    assert rows(done, "routes") == [
        ("in", "loop", 0, 500),
        ("in", "west", 700, 1000),
        ("out", "loop", 0, 500),
        ("out", "west", 700, 1000),
        ("through", "east", 0, 300),
        ("through", "west", 700, 1000),
    ]
    assert "cannot be reached" in reasons(done)
    assert "facing points" in reasons(done)


def test_a_zone_is_taken_only_if_its_limits_enclose_it(tmp_path):
    zones = zone3("workZone", "works", "entry", "exit", "loop_end") + zone3("shuntingZone", "open", "entry", "exit")
    done = imported(tmp_path, railml3(interlocking=zones))
    assert rows(done, "areas") == [
        ("works", "possession", "east", 0, 300),
        ("works", "possession", "loop", 0, 500),
        ("works", "possession", "west", 700, 1000),
    ]
    assert "area: the limits do not enclose" in reasons(done)


def test_a_level_holds_from_its_transition_to_the_next(tmp_path):
    transitions = transition3(at3("west", 200, "normal"), "ETCS", 2) + transition3(at3("east", 600, "normal"), "NTC", 9)
    done = imported(tmp_path, railml3(transitions))
    expected = [("2", "east", 0, 600), ("2", "loop", 0, 500), ("2", "west", 200, 1000), ("NTC", "east", 600, 800)]
    assert rows(done, "levels") == expected
    assert ("to2", "level_border", "west", 200, "up") in rows(done, "markers")


def test_track_with_two_levels_is_given_none(tmp_path):
    transitions = transition3(at3("west", 200, "normal"), "ETCS", 2) + transition3(
        at3("west", 600, "reverse"), "NTC", 9
    )
    done = imported(tmp_path, railml3(transitions))
    assert rows(done, "levels") == []
    assert "different levels" in reasons(done)


OWN_TYPE = [{"id": "own", "ports": ["A1", "B2"], "groups": {"ON": [{"src": "A1", "dst": "B2"}]}}]


@pytest.mark.parametrize(
    ("kind", "setting", "from_a1", "from_a2", "has_route"),
    [
        ("crossing", "STATIC", {"b1 up"}, {"b2 down"}, False),
        ("single_slip_switch", "A1_B2", {"b1 up", "b2 down"}, {"b2 down"}, True),
        ("single_slip_switch", "STATIC", {"b1 up", "b2 down"}, {"b2 down"}, False),
        ("double_slip_switch", "A1_B2", {"b1 up", "b2 down"}, {"b1 up", "b2 down"}, True),
        ("own", "ON", {"b2 down"}, set(), True),
        ("undeclared", "ON", set(), set(), False),
    ],
)
def test_railjson_switches_and_routes(tmp_path, kind, setting, from_a1, from_a2, has_route):
    done = imported(tmp_path, railjson(kind, setting, extended_switch_types=OWN_TYPE))
    assert (onward(done, "a1", 100, "up"), onward(done, "a2", 100, "up")) == (from_a1, from_a2)
    assert rows(done, "routes") == [("r", "a1", 40, 100), ("r", "b2", 10, 100)] * has_route
    assert bool(done.draft.left_out) != has_route


def test_railjson_markers(tmp_path):
    signals = [
        {"id": f"{system} {stops}", "track": "a1", "position": 5, "direction": "STOP_TO_START"}
        | {"logical_signals": [{"signaling_system": system, "settings": {"Nf": stops}}]}
        for system, stops in (("ETCS_LEVEL2", "true"), ("ETCS_LEVEL2", "false"), ("BAL", "true"))
    ]
    crossings = [{"id": "=lx", "parts": [{"track": "b1", "position": 1.234}]}]
    done = imported(tmp_path, railjson("crossing", "STATIC", signals=signals, level_crossings=crossings))
    assert rows(done, "markers") == [
        ("ETCS_LEVEL2 true", "stop_marker", "a1", 5, "down"),
        ("_=lx", "level_crossing", "b1", 1.234, None),
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<railml><timetable/></railml>", "no usable track"),
        (railml2(track2("t", -5)), r"Mend t \(line 3\): the end is not after the start"),
        ("<html/>", "not railML"),
        ("<railml>\n<infrastructure>", "line 2: is not well-formed"),
        ('<?xml version="1.0" encoding="nothing"?><railml/>', "encoding"),
        ('<!DOCTYPE r [<!ENTITY e SYSTEM "given">]><railml>&e;</railml>', "declares XML entities"),
        ('{"trains": []}', "no track_sections"),
        ('{"track_sections": [\n', "line 2: is not JSON"),
        ('{"track_sections": 5}', "not a list"),
        ('{"track_sections": [{"id": "t", "length": true}]}', "length is not a number"),
        ('{"track_sections": [{"id": "t", "length": "5"}]}', "length is not a number"),
        ("", "is empty"),
    ],
)
def test_a_file_that_gives_no_network_is_refused(tmp_path, content, message):
    with pytest.raises(ShuntauditError, match=message):
        imported(tmp_path, content)
    assert [path.name for path in tmp_path.iterdir()] == ["given"]
