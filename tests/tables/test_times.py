from zoneinfo import ZoneInfo

import pyarrow as pa
import pytest

from shuntaudit.tables.times import TimeReader


def read(*blocks, series=None):
    reader, bad, times = TimeReader(ZoneInfo("Australia/Sydney")), {}, []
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
