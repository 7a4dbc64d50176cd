"""The ETCS procedures of level 2: what the driver presses, and what the unit and the RBC say to each other."""

from shuntaudit.simulate import messages
from shuntaudit.simulate.district import Group
from shuntaudit.simulate.unit import FS, PS, PT, SB, SH, TR, Unit

_ACKNOWLEDGE_SH, _ACKNOWLEDGE_TRIP, _SELECT_SH, _OVERRIDE, _KEEP_SH, _EXIT_SH = 1, 2, 11, 14, 15, 17
_START, _VALIDATE_TRAIN_DATA = 19, 21


def open_session(unit: Unit) -> None:
    unit.wait(3, 8)
    unit.send(messages.OPEN_SESSION)
    unit.receive(messages.from_rbc(messages.RBC_VERSION))
    unit.send(messages.SESSION_OPEN)
    unit.wait(0.8, 1.2)
    unit.send(messages.START_OF_MISSION if unit.mode == SB else messages.POSITION_REPORT)


def close_session(unit: Unit) -> None:
    unit.receive(messages.order_to_end_session(unit.district.nid_c, unit.district.number))
    unit.send(messages.END_SESSION)
    unit.receive(messages.from_rbc(messages.SESSION_ENDED))


def start_mission(unit: Unit, end_of_authority: int) -> None:
    unit.wait(8, 20)
    unit.act(_VALIDATE_TRAIN_DATA)
    unit.send(messages.TRAIN_DATA)
    unit.receive(messages.from_rbc(messages.TRAIN_DATA_ACCEPTED), as_answer=True)
    unit.wait(2, 6)
    unit.act(_START)
    unit.send(messages.MA_REQUEST)
    receive_authority(unit, end_of_authority)
    unit.change_mode(FS)
    unit.wait(3, 10)


def receive_authority(unit: Unit, end: int, profile: messages.Profile | None = None) -> None:
    unit.receive(messages.movement_authority(unit.lrbg, unit.facing, end, profile))


def end_mission(unit: Unit) -> None:
    unit.wait(5, 15)
    _enter(unit, SB)


def request_sh(unit: Unit, groups: tuple[Group, ...] | None) -> tuple[float, float]:
    """Return when the RBC's answer came, and when the mode changed."""
    _select_sh(unit)
    unit.receive(messages.sh_authorised(groups), as_answer=True)
    answered = unit.now
    unit.wait(0.2, 0.8)
    return answered, _enter(unit, SH)


def enter_sh_though_refused(unit: Unit) -> float:
    _select_sh(unit)
    unit.receive(messages.from_rbc(messages.SH_REFUSED), as_answer=True)
    unit.wait(5, 10)
    return _enter(unit, SH)


def acknowledge_sh(unit: Unit) -> None:
    unit.act(_ACKNOWLEDGE_SH)
    _enter(unit, SH)


def exit_sh(unit: Unit) -> None:
    unit.act(_EXIT_SH)
    unit.change_mode(SB)


def override(unit: Unit) -> None:
    unit.act(_OVERRIDE)
    unit.wait(2, 6)


def change_ends_in_sh(unit: Unit) -> None:
    unit.act(_KEEP_SH)
    unit.wait(2, 5)
    unit.change_mode(PS)
    unit.wait(25, 50)
    unit.facing = -unit.facing
    unit.change_mode(SH)
    unit.wait(4, 10)


def trip_and_resume_sh(unit: Unit) -> None:
    unit.change_mode(TR)
    unit.brake()
    open_session(unit)
    unit.wait(5, 15)
    unit.act(_ACKNOWLEDGE_TRIP)
    unit.change_mode(PT)
    unit.send(messages.POSITION_REPORT)
    unit.receive(messages.from_rbc(messages.TRIP_RECOGNISED))
    unit.wait(60, 120)
    request_sh(unit, None)


def _select_sh(unit: Unit) -> None:
    unit.wait(4, 12)
    unit.act(_SELECT_SH)
    unit.send(messages.SH_REQUEST)


def _enter(unit: Unit, mode: int) -> float:
    """Change to a mode in which the unit needs no session, and return when it did."""
    report = messages.END_OF_MISSION if unit.mode == FS else messages.POSITION_REPORT
    changed = unit.now
    unit.change_mode(mode)
    unit.send(report)
    close_session(unit)
    return changed
