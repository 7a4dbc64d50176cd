import json
from collections import defaultdict
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import altair as alt
import pytest
import vl_convert

from awkward import table
from shuntaudit.etcs.encode import encode_radio
from shuntaudit.report.scenes.canvas import Canvas
from shuntaudit.report.scenes.figures import figures
from shuntaudit.report.scenes.finding_scene import scene_of
from shuntaudit.report.scenes.merged import evidence_lines, merged
from shuntaudit.report.scenes.traces import Place
from shuntaudit.store.snapshot import Snapshot
from support import START

ZONE, T0 = ZoneInfo("UTC"), START.timestamp()


def scene(store, subject, margin_s=None):
    (row,) = store.rows("SELECT finding_id FROM findings WHERE subject = ? ORDER BY start_time LIMIT 1", [subject])
    return scene_of(store, row["finding_id"], margin_s)


def titled(found, word):
    (figure,) = [figure for figure in figures(found, ZONE) if word in figure.title]
    return figure


def marks(figure, mark, **style):
    layers = [layer for layer in figure.spec["layer"] if layer["mark"]["type"] == mark]
    return [row for layer in layers if style.items() <= layer["mark"].items() for row in layer["data"]["values"]]


def spans(figure, mark, **style):
    """Return the seconds from and to which each line or band runs."""
    times = defaultdict(list)
    for row in marks(figure, mark, **style):
        times[row["line"]].append(row["x"] / 1000 - T0)
    return sorted((min(each), max(each)) for each in times.values())


@pytest.fixture(scope="module")
def sample_scenes(samples):
    return [scene_of(samples, row["finding_id"]) for row in samples.rows("FROM findings")]


def test_every_sample_finding_has_its_charts_and_its_cited_records(samples, sample_scenes):
    assert {each.finding["rule_id"] for each in sample_scenes} == {row["rule_id"] for row in samples.rows("FROM rules")}
    for each in sample_scenes:
        drawn, name = figures(each, ZONE), each.finding["finding_id"]
        assert all(figure.spec for figure in drawn), name
        json.dumps([figure.spec for figure in drawn], allow_nan=False)
        within = [item for item in each.cited if each.start <= item["t"] <= each.stop]
        numbers = {row["text"] for figure in drawn for row in marks(figure, "text", color="white")}
        assert within and numbers == {str(item["number"]) for item in within}, name
        assert all(item["row"] for item in each.cited), name
        assert [line.number for line in merged(each, ZONE).lines if line.number] == [i["number"] for i in within], name


@pytest.mark.parametrize("rule_id", ["SH05", "TO20"])
def test_the_charts_are_valid_vega_lite(sample_scenes, rule_id):
    for figure in figures(next(each for each in sample_scenes if each.finding["rule_id"] == rule_id), ZONE):
        short = [{**layer, "data": {"values": layer["data"]["values"][:1]}} for layer in figure.spec["layer"]]
        alt.LayerChart.validate({**figure.spec, "layer": short})
        assert "NaN" not in vl_convert.vegalite_to_svg(figure.spec)


def test_places_in_every_mode_agree_with_the_investigators_macro(samples, sample_scenes):
    modes = set()
    for each in [each for each in sample_scenes if each.traces][::5]:
        for unit, fixes in each.traces.items():
            ends = [datetime.fromtimestamp(time, UTC) for time in (each.start, each.stop)]
            rows = samples.rows("FROM unit_timeline(?, ?, ?)", [unit, *ends])
            drawn = [" or ".join(f"{place.track}:{place.m:.10g}" for place in fix.places) for fix in fixes]
            assert drawn == [row["places"] or "" for row in rows], each.finding["finding_id"]
            modes |= {fix.mode for fix in fixes if fix.places}
    assert modes >= {"SH", "FS", "SB"}


def test_no_line_runs_through_a_gap_or_an_unknown_place(awkward):
    found = scene(awkward, "7", 300)
    where = titled(found, "Where")
    assert spans(where, "line") == spans(where, "area") == [(0, 20), (100, 110), (130, 140)]
    assert "The place of unit 7 is unknown in 1 of its 8 records here." in where.notes
    assert spans(titled(found, "Speed"), "line") == [(0, 20), (100, 140)]
    silences = [(row["x"] / 1000 - T0, row["x2"] / 1000 - T0) for row in marks(titled(found, "force"), "rule")]
    assert (20, 100) in silences


def test_the_band_is_the_confidence_interval_on_each_side(awkward):
    assert scene(awkward, "7").traces[7][0].places == [Place("A", 300, 295, 320)]


def test_a_unit_past_points_is_dashed_on_both_tracks(awkward):
    found = scene(awkward, "8")
    where = titled(found, "Where")
    assert spans(where, "line", strokeDash=[1, 0]) == [(0, 10)]
    assert spans(where, "line", strokeDash=[3, 4]) == [(10, 40), (20, 40)]
    assert "at 1240 m on A or 40 m on S" in evidence_lines(found, ZONE)[0].words


def test_a_long_window_is_thinned_without_losing_its_peak(awkward):
    found = scene(awkward, "9", 7200)
    tips = [row["tip"] for row in marks(titled(found, "Speed"), "point")]
    assert len(found.traces[9]) == 4000 and len(tips) < 1500
    assert "10:29:37, 26.5 km/h, Shunting (SH)" in tips
    listed = merged(found, ZONE, is_routine=True)
    assert (len(listed.lines), listed.caption) == (200, "The 200 records nearest the finding's start, of 4,004.")


def test_the_limit_is_drawn_where_the_speed_crosses_it(awkward):
    speed = titled(scene(awkward, "7"), "Speed")
    heights = {row["tip"].split(", ")[1]: row["y"] for size in (10, 50) for row in marks(speed, "point", size=size)}
    limits = {row["y"] for row in marks(speed, "rule", strokeDash=[6, 3])}
    assert list(limits) == [pytest.approx((heights["10 km/h"] + heights["40 km/h"]) / 2, abs=0.2)]


def test_a_train_graph_has_both_orders_on_the_section_and_joins_no_distant_reports(awkward):
    graph = titled(scene(awkward, "O2"), "Trains")
    boxes = [row for row in marks(graph, "rect") if row["tip"]]
    rows = {name: {(row["y"], row["y2"]) for row in boxes if f"Order {name} " in row["tip"]} for name in ("O1", "O2")}
    assert len(rows["O1"]) == 2 and len(rows["O2"]) == 1 and rows["O2"] < rows["O1"]
    (report,) = [row for row in marks(graph, "rule") if "section towards Mid" in row["tip"]]
    assert {(report["y"], report["y2"])} == rows["O1"] - rows["O2"]
    assert not marks(graph, "line")


def test_with_only_network_yaml_each_finding_has_a_chart_and_says_what_is_missing(bare):
    found = [scene_of(bare, row["finding_id"]) for row in bare.rows("FROM findings")]
    assert {each.finding["rule_id"] for each in found} == {"SH05", "AR04"}
    assert all(figures(each, ZONE)[0].spec and merged(each, ZONE).lines for each in found)
    assert "the network has no tracks.csv" in titled(scene(bare, "7"), "Where").notes[0]
    assert "210 m from balise group 1/1" in evidence_lines(scene(bare, "7"), ZONE)[0].words


def test_a_released_store_has_all_its_charts(format_1):
    rows = format_1.rows("FROM findings")
    assert len(rows) == 6
    for row in rows:
        found = scene_of(format_1, row["finding_id"])
        assert all(figure.spec for figure in figures(found, ZONE))
        assert {line.place.split()[0] for line in merged(found, ZONE, True, True).lines} <= {"byte", "line"}


def test_records_of_all_logs_are_merged_in_order_and_decoded(sample_scenes):
    by_rule = {each.finding["rule_id"]: each for each in sample_scenes}
    lines = merged(by_rule["SH04"], ZONE).lines + merged(by_rule["SH03"], ZONE).lines
    assert any(line.words.startswith("The driver selects Shunting") for line in lines)
    lines = merged(by_rule["SH02"], ZONE, is_routine=True).lines
    assert [line.time for line in lines] == sorted(line.time for line in lines)
    assert {line.log.split(",")[0] for line in lines} == {"Recorder", "RBC", "Signaller"}
    assert len(merged(by_rule["SH02"], ZONE).lines) < len(lines)
    passed = [
        any(
            "Passes balise" in line.words and "(FS)" in line.words
            for line in merged(by_rule["SH03"], ZONE, routine).lines
        )
        for routine in (False, True)
    ]
    assert passed == [False, True]
    stop = evidence_lines(by_rule["SH09"], ZONE)[0]
    assert "stop if in Shunting" in stop.words and "Q_ASPECT=0" in stop.variables and stop.place.startswith("byte ")
    assert "SH authorised" in evidence_lines(by_rule["SH03"], ZONE)[-1].words


def test_others_records_come_only_when_asked_for(awkward):
    found = scene(awkward, "8")
    assert {line.log for line in merged(found, ZONE).lines} <= {"Recorder, unit 8", "Signaller"}
    assert {line.log for line in merged(found, ZONE, is_everyone=True).lines} >= {"Recorder, unit 7", "Train Orders"}


@pytest.mark.parametrize("error", [3000, -3000])
def test_a_recorder_with_a_wrong_clock_is_shown_on_the_rbc_s(railway, error):
    payloads = {t: encode_radio({"NID_MESSAGE": 155, "T_TRAIN": t}).hex() for t in (0, 10, 20)}
    recorded = [[t + error, 7, "SH", 40 if t == 10 else 10, 10, payload] for t, payload in payloads.items()]
    logs = {
        "recorder": table("time,nid_engine,mode,speed_kmh,nid_message,payload", recorded),
        "rbc": table("time,rbc,nid_engine,payload", [[t, "R", 7, payload] for t, payload in payloads.items()]),
    }
    railway.audit(logs, rules=["SH05"])
    found = scene(Snapshot(railway.store), "7")
    assert spans(titled(found, "Speed"), "line") == [(0, 20)]
    lines = merged(found, ZONE).lines
    assert [line.time.timestamp() - T0 for line in lines] == [0, 0, 10, 10, 20, 20]
    assert sum(f"Its clock is corrected by {-error:+.1f} s" in line.words for line in lines) == 3


def test_the_repeated_autumn_hour_does_not_fold_a_chart():
    change = datetime(2025, 10, 26, 1, tzinfo=UTC).timestamp()
    canvas = Canvas(change - 600, change + 900, 50, ZoneInfo("Europe/Copenhagen"))
    canvas.line([(change - 300, 0), (change + 300, 0)])
    (layer,) = canvas.figure("", []).spec["layer"]
    before, after = (datetime.fromtimestamp(row["x"] / 1000, UTC) for row in layer["data"]["values"])
    assert (f"{before:%H:%M}", f"{after:%H:%M}") == ("01:55", "02:05")
    assert layer["encoding"]["x"]["axis"]["title"] == "26 Oct 2025, CET"


def test_a_clock_in_doubt_is_said_to_be(railway):
    rows = [[5, 7, "SH", 40], [6, 7, "SB", 0], [1, 7, "SH", 40]]
    railway.audit({"r": table("time,nid_engine,mode,speed_kmh", rows)}, rules=["SH05"])
    assert "clock of unit 7 drifts or was reset" in titled(scene(Snapshot(railway.store), "7"), "force").notes[0]
