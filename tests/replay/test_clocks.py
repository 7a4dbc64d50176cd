"""A recorder's clock is staged by a function from true time to its error, and must come out at the true time."""

import random
from datetime import timedelta

import pytest

from shuntaudit.etcs.encode import encode_radio
from support import START

HOUR = 3600


def stamp(seconds):
    return (START + timedelta(seconds=seconds)).isoformat()


def logs(error, seconds, heard, late=None, unit=7):
    """A record at each of `seconds`, of which those in `heard` are messages that the RBC logged too."""

    chance, recorder, rbc = random.Random(1), ["time,nid_engine,mode,nid_message,payload,value"], []
    for second in seconds:
        payload = encode_radio({"NID_MESSAGE": 155, "T_TRAIN": second}).hex() if second in heard else ""
        recorder.append(f"{stamp(second + error(second))},{unit},FS,{10 if payload else 1},{payload},{second}")
        if payload:
            rbc.append(f"{stamp(second + chance.uniform(0, 0.4) + (late or {}).get(second, 0))},R,{unit},{payload}")
    return {f"recorder{unit}": "\n".join(recorder), f"rbc{unit}": "\n".join(["time,rbc,nid_engine,payload", *rbc])}


def sessions(*starts, length=HOUR):
    return [second for start in starts for second in range(start, start + length, 10)]


def misses(railway):
    """How far each record is from its true time, which it carries as its value."""
    sql = "SELECT value, time FROM _recorded ORDER BY position"
    return {second: abs((time - START).total_seconds() - second) for second, time in railway.rows(sql)}


DAYS = sessions(0, 24 * HOUR, 48 * HOUR)
OPENINGS = {start + second for start in (0, 24 * HOUR, 48 * HOUR) for second in (600, 610)}
CLOCKS = {
    "a steady error": (lambda t: 95, DAYS, OPENINGS, 0),
    "drift, heard often": (lambda t: t / 100, sessions(0, HOUR), set(range(0, 2 * HOUR, 60)), 0),
    "drift, heard once a day": (lambda t: -t / 2000, DAYS, OPENINGS, 0),
    "set forward while recording": (lambda t: 300 * (t > 1500), sessions(0), {0, 10, 3000, 3010}, 1),
    "set back while recording": (lambda t: 300 * (t < 1500), sessions(0), {0, 10, 3000, 3010}, 1),
    "set back by five hours": (lambda t: 5 * HOUR * (t < 1500), sessions(0), {0, 10, 3000, 3010}, 1),
    "wrong for one day": (lambda t: 40 * (20 * HOUR < t < 40 * HOUR), DAYS, OPENINGS, 2),
    "drift, put right each night": (lambda t: t % (24 * HOUR) / 200, DAYS, set(DAYS[::30]), 2),
}


@pytest.mark.parametrize("name", CLOCKS)
def test_a_clock_is_corrected_stretch_by_stretch(railway, name):
    error, seconds, heard, resets = CLOCKS[name]
    summary = railway.audit(logs(error, seconds, heard), rules="SH05")
    assert max(misses(railway).values()) < 1
    assert railway.rows("FROM unsteady_clocks") == []
    assert railway.rows("SELECT clock_resets, clock_drifts FROM data_quality WHERE log = 'recorder'") == [
        (resets, "drift" in name)
    ]
    assert "1 clock wrong" in summary.text


@pytest.mark.parametrize("error", [0, 95])
def test_late_messages_do_not_move_the_clock(railway, error):
    heard = set(range(0, 1810, 30))
    railway.audit(logs(lambda t: error, sessions(0), heard, late={600: 8, 630: 9, 1800: 7}), rules="SH05")
    assert max(misses(railway).values()) < 1
    assert railway.rows("SELECT is_corrected, is_steady FROM clock_offsets") == [(bool(error), True)]


def test_a_day_between_two_different_offsets_is_in_doubt(railway):
    railway.audit(logs(lambda t: 40 * (t > 20 * HOUR), DAYS, OPENINGS - set(DAYS[360:720])), rules="SH05")
    doubted = "SELECT value FROM _recorded WHERE clock_doubt(nid_engine, time) IS NOT NULL ORDER BY value"
    assert railway.rows(doubted) == [(second,) for second in DAYS[360:720]]


def test_after_a_step_back_that_no_message_measures_time_carries_on_in_doubt(railway):
    railway.audit(logs(lambda t: 300 * (t < 1500), sessions(0), {0, 10}), rules="SH05")
    assert max(misses(railway).values()) < 11
    assert railway.rows("SELECT min(value) FROM _recorded WHERE clock_doubt(7, time) IS NOT NULL") == [(1490,)]


def test_with_no_rbc_a_step_back_keeps_the_order_written_and_is_reported(railway):
    rows = [f"{stamp(5)},7,SH,40", f"{stamp(6)},7,SB,0", f"{stamp(1)},7,SH,40"]
    summary = railway.audit({"r": "\n".join(["time,nid_engine,mode,speed_kmh", *rows])}, rules="SH05")
    assert railway.rows("SELECT mode FROM mode_spells ORDER BY spell_id") == [("SH",), ("SB",), ("SH",)]
    assert railway.rows("SELECT second(recorded_time) FROM timeline ORDER BY position") == [(5,), (6,), (1,)]
    assert railway.rows("SELECT DISTINCT verdict FROM findings") == [("possible",)]
    assert "drift or were reset" in summary.text


@pytest.mark.parametrize("order", ["newest first", "shuffled", "days swapped"])
def test_rows_out_of_order_are_no_reset(railway, order):
    rows = [f"{stamp(second)},7,FS,{second}" for second in DAYS]
    if order == "shuffled":
        random.Random(1).shuffle(rows)
    rows = {"newest first": rows[::-1], "days swapped": rows[360:] + rows[:360]}.get(order, rows)
    railway.audit({"r": "\n".join(["time,nid_engine,mode,value", *rows])}, rules="SH05")
    assert max(misses(railway).values()) == 0
    assert railway.rows("FROM clock_stretches") == []
