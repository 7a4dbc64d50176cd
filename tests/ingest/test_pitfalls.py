"""Ways in which table readers are known to go wrong in silence."""

import re
from datetime import date, datetime, time

import pytest

from export_forms import workbook
from shuntaudit import ShuntauditError
from support import write

UTC = "strftime(time, '%m-%d %H:%M:%S')"
T = "2026-03-02T10:00Z"


@pytest.fixture
def sydney(railway):
    write(railway.network, {"network.yaml": "timezone: Australia/Sydney\nrulebooks: [cnsy502]"})
    return railway


def log(*times):
    return "time,nid_engine,mode\n" + "".join(f"{time},7,SH\n" for time in times)


def times_of(railway):
    return [text for (text,) in railway.rows(f"SELECT {UTC} FROM recorder ORDER BY position")]


def test_a_fraction_after_many_whole_speeds_is_kept(railway):
    railway.ingest({"r": "time,nid_engine,mode,speed_kmh\n" + f"{T},7,SH,20\n" * 30_000 + f"{T},7,SH,25.4\n"})
    assert railway.rows("SELECT max(speed_kmh), count(*) FROM recorder") == [(25.4, 30_001)]


def test_ids_that_look_like_numbers_or_like_nothing_stay_text(railway):
    ids = ["12E4", "0042", "0x1A", "NA", "null", "1,5"]
    railway.ingest({"s": "time;event;route\n" + "".join(f"{T};route_set;{name}\n" for name in ids)})
    assert railway.rows("SELECT route FROM signaller ORDER BY position") == [(name,) for name in ids]


def test_a_sheets_ids_are_what_was_typed_and_a_date_or_an_error_among_them_is_named(railway):
    trains = ["0042", "", "12E4", 42.0, date(2026, 2, 1), "#N/A"]
    rows = [
        ["time", "event", "route", "train", "remarks"],
        *([T, "route_set", "R", t, date(2026, 1, 2)] for t in trains),
    ]
    text = railway.ingest({"b.xlsx": workbook({"Log": rows})}).text
    assert railway.rows("SELECT train FROM signaller ORDER BY position") == [("0042",), (None,), ("12E4",), ("42",)]
    assert re.search(r'b\.xlsx!Log \w+ 6: column "train": "2026-02-01 00:00:00" in D6 is a date', text)
    assert '"#N/A" in D7 is the error of a formula' in text


def test_codes_in_number_cells_are_warned_of(railway):
    rows = [["time", "event", "order_id", "security_code"], [T, "issued", "A", 4217]]
    assert "lose the zeros in front" in railway.ingest({"b": workbook({"Log": rows})}).text


def test_the_repeated_hour_is_settled_by_order_and_the_missing_one_rejected(sydney):
    summary = sydney.ingest({"r": log("2026-04-05 02:30", "2026-04-05 02:10", "2026-10-04 02:30")})
    assert times_of(sydney) == ["04-04 15:30:00", "04-04 16:10:00"]
    assert "line 4" in summary.text
    assert "does not exist in Australia/Sydney" in summary.text
    assert "repeated autumn hour" not in summary.text


def test_a_repeated_hour_that_order_does_not_settle_is_warned_of(sydney):
    assert "does not settle" in sydney.ingest({"r": log("2026-04-05 02:30")}).text


def test_a_written_offset_is_not_dropped(railway):
    railway.ingest({"r": log("2026-02-10 16:50:00+11:00", "10.02.2026 16:50 +1100", "2026-02-10 16:50:00")})
    assert times_of(railway) == ["02-10 05:50:00", "02-10 05:50:00", "02-10 15:50:00"]


def test_day_and_month_are_not_guessed_and_no_second_format_is_tried(railway):
    files = {"r": log("03/04/2026 12:00", "05/04/2026 12:00", "04/13/2026 12:00", "2026-04-06 12:00")}
    with pytest.raises(ShuntauditError, match=r"line 2: .* no day above 12 in the file"):
        railway.ingest({"r": log("03/04/2026 12:00", "05/04/2026 12:00")})
    write(railway.network, {"mappings/m.yaml": "kind: recorder\ntime_format: '%d/%m/%Y %H:%M'"})
    assert railway.ingest(files).rejects == 2
    assert times_of(railway) == ["04-03 10:00:00", "04-05 10:00:00"]


def test_times_of_day_need_a_start_date_and_pass_midnight(railway):
    files = {"r": log("23:59:50", "00:00:10", "23:59:59", "00:00:12", "00:00:11")}
    with pytest.raises(ShuntauditError, match=r"has no date\. .* start_date"):
        railway.ingest(files)
    write(railway.network, {"mappings/m.yaml": "kind: recorder\nstart_date: 2026-03-02\ntimezone: UTC"})
    assert "dated from 2026-03-02 to 2026-03-03" in railway.ingest(files).text
    assert times_of(railway) == [
        "03-02 23:59:50",
        "03-03 00:00:10",
        "03-02 23:59:59",
        "03-03 00:00:12",
        "03-03 00:00:11",
    ]


def test_rows_out_of_order_keep_their_places_and_their_times(railway):
    rows = ["2026-03-02T10:00:05Z,7,SH", "2026-03-02T10:00:06Z,7,SB", "2026-03-02T10:00:01Z,7,SH"]
    railway.ingest({"r": "\n".join(["time,nid_engine,mode", *rows])})
    sql = "SELECT position, second(time), mode FROM recorder ORDER BY position"
    assert railway.rows(sql) == [(2, 5, "SH"), (3, 6, "SB"), (4, 1, "SH")]


def test_a_sheets_date_and_time_cells_are_joined_and_midnight_is_a_time(railway):
    midnight = datetime.fromisoformat("2026-03-02 00:00")
    rows = [["date", "time", "nid_engine", "mode"], [midnight, time(14, 7), 7, "SH"], ["", midnight, 7, "SH"]]
    railway.ingest({"b": workbook({"Log": rows})})
    assert times_of(railway) == ["03-02 13:07:00", "03-01 23:00:00"]
