from zoneinfo import ZoneInfo

import pyarrow as pa
import pytest

from shuntaudit.tables.times import TimeReader


def read(*blocks, series=None):
    reader, bad, times = TimeReader(ZoneInfo("Australia/Sydney"), None, lambda: map(pa.array, blocks)), {}, []
    for block in blocks:
        times += reader.read(pa.array(block), series and pa.array(series), bad).to_pylist()
    return [time and f"{time:%d %H:%M}" for time in times], bad, reader


def test_an_offset_is_honoured_and_a_time_without_one_is_local():
    times, bad, _ = read(["2026-02-10 16:50:00+01:00", "2026-02-10T16:50Z", " 2026-02-10 16:50:00.5 "])
    assert (times, bad) == (["10 15:50", "10 16:50", "10 05:50"], {})


def test_the_order_of_the_rows_decides_the_repeated_hour_even_across_blocks():
    times, _, reader = read(["2026-04-05 02:30", "2026-04-05 02:50"], ["2026-04-05 02:10", "2026-04-05 02:55"])
    assert times == ["04 15:30", "04 15:50", "04 16:10", "04 16:55"]
    assert not reader.is_undecided


def test_another_units_rows_are_no_step_back():
    times, _, reader = read(["2026-04-05 02:30", "2026-04-05 02:10"], series=[1, 2])
    assert times == ["04 15:30", "04 15:10"]
    assert reader.is_undecided


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("2026-10-04 02:30", "does not exist in Australia/Sydney"),
        ("03/04/2026 10:00:00", "no day above 12"),
        ("2026-02-30 10:00:00", "not a day of the calendar"),
        ("2026-02-10", "not a date and time"),
        ("0001-01-01 00:00:00", "not in the years 1970 to 2199"),
        ("", "is empty"),
    ],
)
def test_a_time_that_cannot_be_is_reported_and_not_guessed(text, problem):
    _, bad, _ = read(["2026-02-10 10:00", text])
    assert list(bad) == [1]
    assert problem in bad[1].problem


@pytest.mark.parametrize(
    "text",
    [
        "20260214T160700",
        "2026/2/14 16:07",
        "14.02.2026 16.07.00",
        "14. 2. 26 16:07:00,000",
        "14-02-2026 16:07",
        "2/14/2026, 4:07\N{NARROW NO-BREAK SPACE}PM",
        "14 February 2026 16:07",
        "Feb 14, 2026 05:07:00 UTC",
        "2026-02-13 21:37 GMT-07:30",
    ],
)
def test_each_spelling_gives_the_same_time(text):
    assert read([text])[:2] == (["14 05:07"], {})


def test_twelve_oclock_and_the_end_of_a_day():
    times, _, _ = read(["14.02.2026 12:05 am Z", "14.02.2026 12:05 pm Z", "2026-02-14T24:00Z", "2026-02-14T24:01Z"])
    assert times == ["14 00:05", "14 12:05", "15 00:00", None]


@pytest.mark.parametrize(
    ("later", "first"),
    [
        (["13/04/2026 10:00Z"], "03 10:00"),
        (["04/13/2026 10:00Z"], "04 10:00"),
        (["13/04/2026 10:00", "04/13/2026 10:00"], None),
    ],
)
def test_a_later_block_shows_whether_the_day_is_first_unless_it_shows_both(later, first):
    assert read(["03/04/2026 10:00Z"], later)[0][0] == first


def night(*clocks):
    return [f"2026-04-05 {clock}" for clock in clocks]


def test_a_row_a_little_out_of_order_is_not_the_change_of_clocks():
    times, _, reader = read(night("02:20", "02:19", "02:55", "02:05"))
    assert times == ["04 15:20", "04 15:19", "04 15:55", "04 16:05"]
    assert reader.is_undecided


def test_in_a_file_in_order_of_time_one_units_step_back_settles_another():
    times, _, reader = read(night("01:59", "02:50", "02:05", "02:10"), series=[2, 1, 1, 2])
    assert times == ["04 14:59", "04 15:50", "04 16:05", "04 16:10"]
    assert not reader.is_undecided


def test_units_that_follow_each_other_are_settled_each_by_itself():
    times, _, _ = read(night("02:10", "02:50", "02:05", "02:20", "02:40"), series=[1, 1, 1, 2, 2])
    assert times == ["04 15:10", "04 15:50", "04 16:05", "04 15:20", "04 15:40"]


def test_a_file_with_its_newest_rows_first_passes_the_repeated_hour_backwards():
    times, _, reader = read(night(*(f"03:{n}" for n in range(30, 15, -1)), "02:40", "02:10", "02:50", "02:20", "01:50"))
    assert times[-5:] == ["04 16:40", "04 16:10", "04 15:50", "04 15:20", "04 14:50"]
    assert ["newest rows first" in warning for warning in reader.warnings()] == [True]
