"""What the pages and their queries say, with no browser."""

import csv
import io
import math
import re
import zipfile
from datetime import date
from zoneinfo import ZoneInfo

import pytest

from dashboard_pages import addresses, draw, html_of
from shuntaudit import ShuntauditError
from shuntaudit.report import findings, reviews
from shuntaudit.report.findings import CLASSES, Filter
from shuntaudit.report.pages import assessment, console, histories, incidents, trends
from shuntaudit.report.pages.days import audited_days
from shuntaudit.store.reviews import add_reviews
from shuntaudit.store.snapshot import Snapshot
from support import ROOT, Railway, contents

UTC = ZoneInfo("UTC")
HEADER = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,l_doubtunder_m\n"


def shunt(day, unit, peak, hour=10, leaves=True):
    """Half an hour in SH in the yard, 100 m from its edge."""
    steps = [(-1, "SB", 0), *((minute, "SH", peak if minute == 5 else 10) for minute in range(30))]
    steps += [(30, "SB", 0), (31, "SB", 0)] if leaves else []
    return "".join(
        f"2026-03-0{day}T{hour + minute // 60:02}:{minute % 60:02}:00Z,{unit},{mode},{speed},1,1,200,1,1,1,1\n"
        for minute, mode, speed in steps
    )


@pytest.fixture(scope="module")
def yard(tmp_path_factory):
    """Unit 7 is too fast on 2 and 3 March, and the second is dismissed. Unit 8 comes close, then its log breaks off."""
    railway = Railway(tmp_path_factory.mktemp("yard"))
    log = shunt(2, 7, 40) + shunt(3, 7, 35) + shunt(3, 8, 24) + shunt(4, 8, 12, leaves=False) + shunt(5, 8, 12)
    railway.audit({"recorder.csv": HEADER + log + "yesterday,8,SB,0,1,1,200,1,1,1,1\n"}, rules=["SH05", "TO01"])
    (_,), (second,) = railway.rows("SELECT finding_id FROM findings ORDER BY start_time")
    add_reviews(railway.store, [second], "confirmed", "", "Ann")
    add_reviews(railway.store, [second], "dismissed", "=1+1", "Bo")
    return Snapshot(railway.store)


def words(app):
    return " ".join(re.sub(r"<[^>]+>", " ", html_of(app)).split())


@pytest.mark.parametrize("found", [0, 1, 2, 5, 30, 100])
def test_an_interval_leaves_about_a_fortieth_of_the_chance_on_each_side(found):
    def at_most(n, mean):
        return sum(math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in range(n + 1))

    row = trends.rate(found, 200)
    assert row["rate"] == found / 2
    assert at_most(found, row["high"] * 2) == pytest.approx(0.025, abs=0.001)
    assert 0.012 < 1 - at_most(found - 1, row["low"] * 2) <= 0.026 if found else row["low"] == 0


def test_rates_are_of_the_hours_worked_and_leave_out_what_was_dismissed(yard):
    shunting, areas, orders = trends.trends(yard, audited_days(yard))
    assert [(row["label"], row["findings"], row["rate"]) for row in shunting.rows] == [
        ("2 Mar", 1, 200), ("3 Mar", 0, 0), ("4 Mar", 0, 0), ("5 Mar", 0, 0)
    ]  # fmt: skip
    assert shunting.totals[0]["rate"] == pytest.approx(100 / (2 + 29 / 60))
    assert (areas.rows, orders.rows) == ([], []), "rules that did not run have no rate, not a rate of 0"
    assert trends.rate(3, 0)["rate"] is None


def test_only_whole_days_of_a_period_give_rates(yard):
    period = findings.parse_period("2026-03-02T12:00", "2026-03-04", ZoneInfo("Europe/Copenhagen"))
    days = audited_days(yard, period)
    assert (days.first, days.last) == (date(2026, 3, 3), date(2026, 3, 4))
    assert "no whole day in this period" in words(draw(yard, "/?from=2027-01-01"))


def test_hot_spots_follow_the_zone(yard):
    spots = [trends.hot_spots(yard, Filter(), zone, 5) for zone in (UTC, ZoneInfo("Europe/Copenhagen"))]
    assert [[(row["area"], row["hour"], row["findings"]) for row in rows] for rows in spots] == [
        [("YARD", 10, 1)], [("YARD", 11, 1)]
    ]  # fmt: skip


def test_the_overview_says_what_could_not_be_assessed(yard):
    said = words(draw(yard, "/"))
    for wanted in ("Periods in SH recorded whole 4 of 5", "Signaller log, days covered 0 of 4", "The audit left out"):
        assert wanted in said
    assert [row["observed"] for row in incidents.to_review(yard, Filter(), 5)] == [40]


def test_the_data_page_shows_gaps_and_rejects_with_their_place(yard):
    cells = assessment.hours_recorded(yard, audited_days(yard), "day", [8])
    assert sorted((c["label"], round(c["value"] * 60), c["gaps_in_sh"]) for c in cells) == [
        ("3 Mar", 32, 0), ("4 Mar", 30, 1), ("5 Mar", 32, 0)
    ]  # fmt: skip
    assert "recorder.csv line 165 row" in words(draw(yard, "/data?tab=rejects"))
    assert "TO01" in words(draw(yard, "/data?tab=unassessed"))


def test_a_near_miss_is_no_breach(yard):
    rows = histories.near_misses(yard, histories.AREAS, "YARD", "speed", 5)
    assert [(row["nid_engine"], row["margin"]) for row in rows] == [(8, 1), (8, 13), (8, 13)]
    units = histories.listing(yard, histories.UNITS, audited_days(yard))
    assert [(row["name"], row["findings"], row["speed_margin_kmh"]) for row in units] == [
        ("7", [1, 0, 0, 0], -15), ("8", [0, 0, 0, 0], 1)
    ]  # fmt: skip


def test_the_latest_review_counts_and_the_share_is_of_those_reviewed(yard):
    (rule,) = reviews.by_rule(yard)
    assert (rule["findings"], rule["confirmed"], rule["dismissed"], rule["dismissed_share"]) == (2, 0, 1, 1)
    assert [row["reviewer"] for row in reviews.history(yard, (), 10)] == ["Bo", "Ann"]
    counts = [
        incidents.counts(yard, Filter(decisions=[one]))["findings"] for one in ("unreviewed", "confirmed", "dismissed")
    ]
    assert counts == [1, 0, 1]
    assert "Breach of a rule 1 0 0 1 Breach of advice 0 0 0 0" in words(draw(yard, "/reviews"))
    assert "speed_tolerance_kmh" in words(draw(yard, "/rules?rule=SH05")).partition("Parameter Value")[2]


def test_an_export_keeps_a_formula_as_text(yard):
    exported = console.as_csv(yard, *incidents.export(Filter())).decode("utf-8-sig")
    assert [row["review_note"] for row in csv.DictReader(io.StringIO(exported))] == ["", "'=1+1"]
    assert console.answer_as_csv(yard, "SELECT '@x' AS a, -1 AS b").decode("utf-8-sig") == "a,b\n'@x,-1\n"


def test_a_position_is_named_as_its_source_counts(railway):
    from openpyxl import Workbook

    book, saved = Workbook(), io.BytesIO()
    for row in (["time", "nid_engine", "mode", "speed_kmh"], ["2026-03-02T10:00:00Z", 7, "SH", 40]):
        book.active.append(row)
    book.save(saved)
    railway.audit({"recorder.xlsx": saved.getvalue()}, rules=["SH05"])
    (found,) = Snapshot(railway.store).rows(*findings.listing(Filter(), with_evidence=True))
    assert " row 2: " in found["evidence"][0]


@pytest.mark.parametrize("order", incidents.ORDERS)
def test_pages_hold_each_finding_once_and_keep_incidents_together(sample_store, order):
    store = Snapshot(sample_store)
    total = incidents.counts(store, Filter())["findings"]
    rows = [
        row
        for n in range(math.ceil(total / 30))
        for rows in incidents.page(store, Filter(), order, n, 30)
        for row in rows
    ]
    assert len({row["finding_id"] for row in rows}) == len(rows) == total
    ids = [row["incident_id"] for row in rows]
    assert ids == sorted(ids, key=ids.index)
    assert len(set(ids)) < total
    if order == "gravest":
        assert [(row["class"], row["severity"]) for row in (rows[0], rows[-1])] == [
            (CLASSES[0], "critical"),
            (CLASSES[1], "low"),
        ]


def test_a_wrong_address_never_shows_more_than_it_asks_for(yard):
    for query in ("rule=ZZ99", "verdict=nonsense", "area=Elsewhere", "incident=INC-0", "from=2030-01-01"):
        assert "No finding matches" in words(draw(yard, f"/findings?{query}"))
    assert "2 findings in 2 incidents" in words(draw(yard, "/findings?page=-3&from=soon&to=9999-01-01"))
    assert "has no unit x" in words(draw(yard, "/units?unit=x"))


@pytest.mark.parametrize("page", ["/", "/findings"])
def test_a_date_in_the_address_that_cannot_be_read_is_named(yard, page):
    assert "from=soon in the address is not a date" in words(draw(yard, f"{page}?from=soon"))
    assert "is not a date" not in words(draw(yard, f"{page}?from=2026-03-02"))


def test_the_console_is_held_to_reading_and_to_its_limits(yard):
    before = contents(yard.folder)
    stored = next(yard.folder.glob("runs/*/findings.parquet"))
    for sql in (f"COPY (SELECT 1) TO '{stored}'", f"FROM read_blob('{yard.folder / 'key'}')", "SELECT 1; SELECT 2", ""):
        with pytest.raises(ShuntauditError):
            console.answer(yard, sql, UTC)
    assert contents(yard.folder) == before
    endless = console.answer(yard, "FROM range(1000000000000)", UTC)
    assert (endless.rows, endless.is_cut) == (console.ROW_LIMIT, True)
    with pytest.raises(ShuntauditError, match="stopped after"):
        console.answer(yard, "SELECT sum(hash(range)) FROM range(1000000000000)", UTC, seconds=0.2)


def test_the_console_shows_every_view_and_runs_its_examples(sample_store):
    store = Snapshot(sample_store)
    assert all(console.answer(store, sql, UTC).rows for sql in console.EXAMPLES.values())
    assert {"findings", "reviews", "timeline"} <= console.views(store).keys()
    odd = "SELECT '2026-03-02 10:00Z'::TIMESTAMPTZ AS a, 'infinity'::TIMESTAMPTZ AS a, {x: [1]} AS b"
    assert list(console.answer(store, odd, ZoneInfo("Europe/Copenhagen")).columns.values()) == [
        ["2026-03-02 11:00:00.000+01:00"], ["infinity"], ['{"x": [1]}']
    ]  # fmt: skip


def test_every_page_opens_on_a_released_store_and_says_what_it_lacks(tmp_path):
    zipfile.ZipFile(ROOT / "tests/store/releases/format-1.zip").extractall(tmp_path)
    store = Snapshot(tmp_path / "store")
    said = {name: words(draw(store, address)) for name, address in addresses(store).items()}
    assert all(said.values())
    assert all("An earlier release made this run" in said[name] for name in ("overview", "areas", "a unit"))


def test_every_page_opens_on_a_store_with_one_row_and_no_finding(railway):
    railway.audit({"s.csv": "time,event,area\n2026-03-02 10:00,area_planned,TSA\n"}, rules=["SH01"])
    store = Snapshot(railway.store)
    said = {name: words(draw(store, address)) for name, address in addresses(store).items()}
    assert "Nothing was assessed" in said["overview"]
    assert "The logs name no unit" in said["units"]
    assert "Nothing has been reviewed yet" in said["reviews"]
    assert "It did not run" in said["a rule"]
