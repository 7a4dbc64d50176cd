"""The layout advice of `network check`. The yard lies from 200 to 800 m of track A; S leaves A at 1200 m."""

import pytest

from shuntaudit.etcs.encode import encode_telegram
from shuntaudit.network.folder import load_network
from shuntaudit.report.group_contents import group_contents
from shuntaudit.report.layout import layout_advice
from shuntaudit.store.snapshot import Snapshot
from support import ENVIRONMENT, run, write

BOTH = [{"NID_PACKET": 132}, {"NID_PACKET": 135}]


def advice(railway, groups, telegrams=(), area="A,0,800", **tables):
    files = {
        "areas.csv": "area,kind,track,from_m,to_m\n" + "".join(f"Y,permanent,{part}\n" for part in area.split()),
        "balises.csv": "nid_c,nid_bg,track,position_m,nominal\n"
        + "".join(f"1,{number},{place}\n" for number, place in enumerate(groups, 1)),
    }
    write(railway.network, files | {f"{name}.csv": text for name, text in tables.items()})
    contents = {}
    if telegrams:
        payloads = [encode_telegram({"NID_C": 1, "NID_BG": 1, "Q_LINK": 1} | head, body) for head, body in telegrams]
        lines = [f"2026-03-02T10:00:0{n}Z,7,FS,6,{payload.hex()}\n" for n, payload in enumerate(payloads)]
        railway.ingest({"log.csv": "time,nid_engine,mode,nid_message,payload\n" + "".join(lines)})
        contents = group_contents(Snapshot(railway.store))
    return layout_advice(load_network(railway.network), contents)


def clauses(found):
    return [each.clause + "?" * (not each.is_sure) for each in found]


@pytest.mark.parametrize(
    ("group", "telegrams", "expected"),
    [
        ("A,700,up", [({}, BOTH)], []),
        ("A,699,up", [({}, BOTH)], ["5.5.3.8, 5.5.11.1"]),
        ("A,790,up", [], ["5.5.3.8?", "5.5.11.1?"]),
        ("A,790,up", [({}, [])], ["5.5.3.8", "5.5.11.1"]),
        ("A,790,up", [({}, [{"NID_PACKET": 132, "Q_ASPECT": 1}])], ["5.5.11.1"]),
        ("A,790,up", [({"N_TOTAL": 1}, BOTH[:1])], ["5.5.11.1?"]),
        ("A,790,up", [({"N_TOTAL": 1}, BOTH[:1]), ({"N_TOTAL": 1, "N_PIG": 1}, [])], ["5.5.11.1"]),
        ("A,790,down", [({}, [BOTH[0] | {"Q_DIR": 1}, BOTH[1] | {"Q_DIR": 0}])], ["5.5.3.8"]),
        ("A,900,down", [({}, [BOTH[0] | {"Q_DIR": 1}, BOTH[1] | {"Q_DIR": 0}])], ["5.5.1.5", "5.5.3.8"]),
        ("A,901,up", [({}, BOTH)], ["5.5.1.5", "5.5.3.8, 5.5.11.1"]),
        ("A,790,up", [({"Q_LINK": 0}, BOTH)], ["5.5.1.5"]),
    ],
)
def test_an_exit_and_its_group(railway, group, telegrams, expected):
    assert clauses(advice(railway, [group], telegrams)) == expected


def test_points_inside_an_area_are_an_exit_unless_the_branch_is_in_it(railway):
    (found,) = advice(railway, ["A,5,up"], area="A,0,3000")
    assert "at A 1200 m going up on to S" in found.text
    assert advice(railway, ["A,5,up"], area="A,0,1500 A,1500,3000 S,0,600") == []


def test_each_branch_beyond_an_exit_needs_a_group(railway):
    telegrams = [({}, BOTH), ({"NID_BG": 3}, BOTH)]
    groups = ["A,1210,up", "A,5,up", "S,10,up"]
    assert clauses(advice(railway, groups[:2], telegrams, area="A,0,1150")) == ["5.5.3.8", "5.5.11.1"]
    assert advice(railway, groups, telegrams, area="A,0,1150") == []


@pytest.mark.parametrize(("number", "is_advised"), [(15, False), (16, True)])
def test_a_list_holds_fifteen_groups(railway, number, is_advised):
    assert ("5.5.3.9" in clauses(advice(railway, [f"A,{n},up" for n in range(number)]))) == is_advised


MARKERS, LEVELS = "marker,kind,track,position_m,direction\n", "level,track,from_m,to_m\n"


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"markers": MARKERS + "B,rbc_border,S,100,"}, "lies 200 m from RBC border B"),
        ({"markers": MARKERS + "B,rbc_border,S,101,"}, None),
        ({"markers": MARKERS + "B,level_border,A,30,"}, "reaches level border B"),
        ({"markers": MARKERS + "B,stop_marker,A,30,"}, None),
        ({"levels": LEVELS + "2,A,0,3000\n0,S,0,600"}, "lies 100 m from a change of level"),
        ({"levels": LEVELS + "2,A,0,1150\n1,A,1150,3000"}, "lies 50 m from a change of level"),
        ({"levels": LEVELS + "2,A,0,1150\n2,A,1150,3000"}, None),
    ],
)
def test_an_area_near_a_border(railway, tables, expected):
    found = [each.text for each in advice(railway, [], area="A,0,1100", **tables) if each.clause == "4.5.10.1"]
    assert [expected in text for text in found] == ([True] if expected else [])


def test_the_command_advises_and_still_succeeds(railway, tmp_path):
    advice(railway, ["A,790,up"], [({}, BOTH[:1])])
    done = run("network", "check", railway.network, "--store", railway.store)
    assert done.returncode == 0
    assert "Y (5.5.11.1): A way out at A 800 m going up" in done.stdout
    assert "5.5.3.8" not in done.stdout
    early = run("network", "check", railway.network, env=ENVIRONMENT | {"SHUNTAUDIT_STORE": str(tmp_path / "none")})
    assert early.returncode == 0
    assert "Give --store" in early.stdout
    assert run("network", "check", railway.network, "--store", tmp_path / "none").returncode == 2
