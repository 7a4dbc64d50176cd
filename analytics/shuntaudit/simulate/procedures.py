"""The ETCS procedures of sessions and missions: what the driver presses, and what the unit and the RBC say."""

from shuntaudit.simulate import messages
from shuntaudit.simulate.district import LEVEL_0, LEVEL_2, LEVEL_NTC
from shuntaudit.simulate.trackside import Rbc
from shuntaudit.simulate.train_data import TrainData
from shuntaudit.simulate.unit import FS, IS, OS, SB, SR, UN, Unit

_ACKNOWLEDGE_OS, _ACKNOWLEDGE_UN, _OVERRIDE, _ISOLATE, _START, _VALIDATE_TRAIN_DATA = 0, 4, 14, 18, 19, 21
_SELECT_LEVEL = {LEVEL_0: 34, LEVEL_2: 36, LEVEL_NTC: 38}


def open_session(unit: Unit, rbc: Rbc | None = None) -> None:
    """Contact the RBC in charge, or the one named, unless the unit is in touch with it already."""
    rbc = rbc or unit.rbc
    if rbc in unit.sessions:
        return
    unit.wait(3, 8)
    unit.send(messages.OPEN_SESSION, rbc)
    unit.receive(messages.from_rbc(messages.RBC_VERSION, rbc.version), rbc)
    unit.send(messages.SESSION_OPEN, rbc)
    unit.sessions.add(rbc)
    unit.wait(0.8, 1.2)
    unit.send(messages.START_OF_MISSION if unit.mode == SB else messages.POSITION_REPORT, rbc)


def close_session(unit: Unit, rbc: Rbc | None = None) -> None:
    rbc = rbc or unit.rbc
    unit.receive(messages.order_to_end_session(rbc), rbc)
    unit.send(messages.END_SESSION, rbc)
    unit.receive(messages.from_rbc(messages.SESSION_ENDED, rbc.version), rbc)
    unit.sessions.remove(rbc)


def report_change(unit: Unit) -> None:
    """Tell the RBC of a change of mode or level, with a new session if need be."""
    if unit.rbc in unit.sessions:
        unit.send(messages.POSITION_REPORT)
    elif unit.has_rbc:
        open_session(unit)


def start_mission(unit: Unit, end_of_authority: int, data: TrainData | None) -> None:
    """A unit that starts with no train data is faulty."""
    open_session(unit)
    unit.wait(8, 20)
    if data:
        _validate(unit, data)
        unit.send(messages.TRAIN_DATA, length_m=data.length_m)
        unit.receive(messages.from_rbc(messages.TRAIN_DATA_ACCEPTED, unit.rbc.version), as_answer=True)
    unit.wait(2, 6)
    unit.act(_START)
    request_authority(unit, end_of_authority)


def start_unfitted(unit: Unit, data: TrainData) -> None:
    unit.wait(8, 20)
    _validate(unit, data)
    unit.wait(2, 6)
    unit.act(_START)
    unit.wait(1, 3)
    unit.act(_ACKNOWLEDGE_UN)
    unit.change_mode(UN)
    unit.wait(3, 10)


def request_authority(unit: Unit, end: int) -> None:
    unit.send(messages.MA_REQUEST)
    receive_authority(unit, end)
    unit.change_mode(FS)


def receive_authority(
    unit: Unit, end: int, profile: messages.Profile | None = None, slow: messages.SlowOrder | None = None
) -> None:
    lrbg = unit.lrbg
    unit.receive(
        messages.movement_authority(lrbg.chainage, lrbg.nominal, unit.facing, end, profile, slow, unit.rbc.version)
    )


def end_mission(unit: Unit) -> None:
    unit.wait(5, 15)
    unit.change_mode(SB)
    if unit.sessions:
        unit.send(messages.END_OF_MISSION)
        close_session(unit)


def select_level(unit: Unit, level: int) -> None:
    unit.wait(4, 10)
    unit.act(_SELECT_LEVEL[level])
    unit.level = level
    unit.change_mode(SB)
    report_change(unit)
    if unit.sessions and not unit.has_rbc:
        close_session(unit)


def acknowledge_on_sight(unit: Unit) -> None:
    unit.act(_ACKNOWLEDGE_OS)
    unit.change_mode(OS)
    report_change(unit)


def override(unit: Unit) -> None:
    """In SH the mode stays. Otherwise it becomes SR."""
    unit.act(_OVERRIDE)
    if unit.mode == FS:
        unit.change_mode(SR)
        report_change(unit)
    unit.wait(2, 6)


def isolate(unit: Unit) -> None:
    unit.act(_ISOLATE)
    unit.change_mode(IS)
    unit.sessions.clear()


def _validate(unit: Unit, data: TrainData) -> None:
    unit.act(_VALIDATE_TRAIN_DATA)
    unit.record_train_data(data)
