"""`network import` as a user runs it, and what it does to the folder."""

import csv
import sys
from pathlib import Path

import pytest

import shuntaudit
from network_files import JUNCTION2, SETTINGS, imported, onward, railml3, rows
from shuntaudit import ShuntauditError
from support import ROOT, contents, run, write


def test_a_unit_is_placed_across_imported_points(tmp_path):
    write(tmp_path, {"a": "nid_c,nid_bg,track,position_m,nominal\n1,3,siding,500,up\n", "b": JUNCTION2})
    network = tmp_path / "new" / "network"
    done = run("network", "import", tmp_path / "a", tmp_path / "b", "--network", network, *SETTINGS)
    assert done.returncode == 0
    assert "2 tracks, 3,600 m" in done.stdout
    assert "Write the shunting areas" in done.stdout
    write(network, {"areas.csv": "area,kind,track,from_m,to_m\nSIDING,permanent,siding,0,600\n"})
    log = """time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,l_doubtunder_m
2026-03-02T10:00:00Z,7,SH,5,1,2,350,nominal,nominal,1,1
2026-03-02T11:00:00Z,8,SH,5,1,3,250,nominal,nominal,1,1
"""
    shuntaudit.audit(write(tmp_path / "logs", {"log.csv": log}), network=network, store=tmp_path / "store")
    places = shuntaudit.query(tmp_path / "store", "SELECT track, position_m, heading FROM candidates").to_pylist()
    assert sorted(tuple(place.values()) for place in places) == [
        ("main", 1050, -1),
        ("main", 1350, 1),
        ("siding", 450, -1),
    ]


def test_the_exit_code_tells_of_what_was_left_out(tmp_path):
    write(tmp_path, {"a": JUNCTION2.replace("outgoing", "unknown")})
    done = run("network", "import", tmp_path / "a", "--network", tmp_path / "network", *SETTINGS)
    assert done.returncode == 3
    assert "See p (line 5)" in done.stdout
    assert "before any audit" in done.stdout


@pytest.mark.parametrize(
    ("settings", "message"),
    [(SETTINGS[2:], "needs the time zone"), (["--timezone", "Europe/Kopenhagen", *SETTINGS[2:]], "Europe/Copenhagen")],
)
def test_the_time_zone_is_never_guessed(tmp_path, settings, message):
    done = run("network", "import", write(tmp_path, {"a": JUNCTION2}) / "a", "--network", tmp_path / "n", *settings)
    assert (done.returncode, message in done.stderr, (tmp_path / "n").exists()) == (2, True, False)


def test_files_are_replaced_only_when_told_and_only_if_the_folder_then_passes(tmp_path):
    imported(tmp_path, JUNCTION2)
    imported(tmp_path, JUNCTION2)
    before = contents(tmp_path / "made")
    with pytest.raises(ShuntauditError, match=r"already has tracks.csv. .* --overwrite"):
        imported(tmp_path, JUNCTION2.replace("3000", "4000"))
    with pytest.raises(ShuntauditError, match=r'(?s)would not pass.*made.balises.csv line 2: track "main" is unknown'):
        imported(tmp_path, railml3(), overwrite=True)
    assert contents(tmp_path / "made") == before
    assert ("main", 0, 4000) in rows(imported(tmp_path, JUNCTION2.replace("3000", "4000"), overwrite=True), "tracks")


def test_a_users_settings_are_never_replaced(tmp_path):
    write(tmp_path / "made", {"network.yaml": "timezone: UTC\nrulebooks: [orf]\n"})
    with pytest.raises(ShuntauditError, match="never changes it"):
        imported(tmp_path, JUNCTION2, overwrite=True)


def test_an_interrupted_import_puts_back_what_was_there(tmp_path, monkeypatch):
    imported(tmp_path, JUNCTION2)
    (tmp_path / "made" / "links.csv").unlink()
    before, replace = contents(tmp_path / "made"), Path.replace

    def interrupted(path, target):
        if path.parts[-2:] == ("new", "balises.csv"):
            raise KeyboardInterrupt
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        imported(tmp_path, JUNCTION2.replace("3000", "4000"), overwrite=True)
    assert contents(tmp_path / "made") == before


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize(
    ("start", "repeated", "message"),
    [
        ("<railml>", "<a>", "the limit of 200"),
        ('{"track_sections":', "[", "the limit of 200"),
        (f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]><railml>', "&e12;", "declares XML entities"),
    ],
    ids=["XML depth", "JSON depth", "entities"],
)
def test_a_file_past_a_limit_is_refused_in_little_memory_and_time(tmp_path, start, repeated, message):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    write(tmp_path, {"a": start + repeated * 10**7})
    done = run("network", "import", tmp_path / "a", "--network", tmp_path / "n", *SETTINGS, preexec_fn=cap)
    assert done.returncode == 2
    assert message in done.stderr


def test_nesting_is_refused_just_past_the_limit(tmp_path):
    def json(depth):
        return '{"track_sections": [{"id": "t", "length": 1}], "x": ' + "[" * (depth - 1) + "]" * (depth - 1) + "}"

    def xml(depth):
        return JUNCTION2.replace("</railml>", "<a>" * (depth - 1) + "</a>" * (depth - 1) + "</railml>")

    for nested in (json, xml):
        assert rows(imported(tmp_path / nested.__name__, nested(200)), "tracks")
        with pytest.raises(ShuntauditError, match="the limit of 200"):
            imported(tmp_path / nested.__name__, nested(201))


@pytest.mark.parametrize(
    ("name", "tracks", "metres", "points", "routes"),
    [
        ("eidsvoll.railml", 8, 11_744, 11, 0),
        ("simple-example-2.4.xml", 7, 6_200, 3, 0),
        ("simple-example-3.1.xml", 9, 6_200, 3, 3),
        # A double slip is facing from each of its four tracks.
        ("osrd-small-infra.json", 31, 120_253, 14 + 4, 70),
    ],
)
def test_files_written_by_others(shared, tmp_path, name, tracks, metres, points, routes):
    done = imported(tmp_path, (shared / "reference" / "networks" / name).read_bytes())
    assert not done.draft.left_out
    assert len(rows(done, "tracks")) == tracks
    assert sum(end - start for _, start, end in rows(done, "tracks")) == metres
    ends = {link[:3] for link in rows(done, "links")}
    ends |= {(*link[3:5], "up" if link[5] == "down" else "down") for link in rows(done, "links")}
    assert sum(len(onward(done, track, round(at), way)) == 2 for track, at, way in ends) == points
    assert len({row[0] for row in rows(done, "routes")}) == routes
    assert run("network", "check", tmp_path / "made").returncode == 0


def test_a_real_balise_list_agrees_with_the_lines_acceptance_network(shared, tmp_path):
    content = (shared / "reference" / "etcs" / "Baliselocations-V2.xlsx").read_bytes()
    done = imported(tmp_path, content, [], None, ["Utrecht"], ["Amsterdam"])
    groups = {row[1]: row[2:] for row in rows(done, "balises")}
    assert len(groups) == 488
    with (shared / "acceptance" / "amsterdam-utrecht" / "network" / "balises.csv").open() as file:
        known = {
            int(row["nid_bg"]): (row["track"], float(row["position_m"]), row["nominal"]) for row in csv.DictReader(file)
        }
    assert len(known) > 50
    assert {number: groups[number] for number in known} == known


def test_the_check_reads_the_mappings(railway):
    listed = run("network", "check", ROOT / "examples" / "mappings" / "network").stdout
    assert listed.count("  mapping ") == len(list((ROOT / "examples" / "mappings" / "network" / "mappings").iterdir()))
    done = run("network", "check", write(railway.network, {"mappings/bad.yaml": "kind: nothing\n"}))
    assert (done.returncode, "bad.yaml line 1" in done.stderr) == (2, True)


def test_the_check_reads_the_waivers(railway):
    waiver = "- {reason: Trial, rules: [SH01], until: 2027-06-30}\n"
    assert "1 waiver" in run("network", "check", write(railway.network, {"waivers.yaml": waiver})).stdout
    done = run("network", "check", write(railway.network, {"waivers.yaml": waiver.replace("SH01", "XX01")}))
    assert (done.returncode, "waivers.yaml line 1" in done.stderr) == (2, True)
