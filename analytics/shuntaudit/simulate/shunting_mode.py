"""The ETCS procedures that take a unit into SH and out of it."""

from shuntaudit.simulate import messages, procedures
from shuntaudit.simulate.trackside import Group
from shuntaudit.simulate.unit import FS, PS, PT, SB, SH, SR, TR, Unit

_ACKNOWLEDGE_SH, _ACKNOWLEDGE_TRIP, _SELECT_SH, _KEEP_SH, _EXIT_SH = 1, 2, 11, 15, 17
_REPEATS, _REPEAT_AFTER_S = 3, 15


def request(unit: Unit, groups: tuple[Group, ...] | None, *, lost: int = 0) -> float:
    """Ask the RBC until it authorises SH, after some requests that were lost. Return when its answer came."""
    _ask(unit, repeats=lost)
    unit.receive(messages.sh_authorised(groups, unit.rbc.version), as_answer=True)
    answered = unit.now
    unit.wait(0.2, 0.8)
    return answered


def request_and_be_refused(unit: Unit) -> None:
    _ask(unit)
    unit.receive(messages.from_rbc(messages.SH_REFUSED, unit.rbc.version), as_answer=True)
    unit.wait(5, 10)


def request_in_vain(unit: Unit) -> float:
    """Return when the first request went. After the last, the unit gives up the session."""
    asked = _ask(unit, repeats=_REPEATS)
    unit.wait(_REPEAT_AFTER_S, _REPEAT_AFTER_S)
    unit.send(messages.END_SESSION)
    unit.sessions.clear()
    return asked


def enter(unit: Unit, *, reports: bool = True, closes: bool = True) -> float:
    """Change to SH, and return when that was."""
    changed, ends_mission = unit.now, unit.mode in (FS, SR)
    unit.change_mode(SH)
    if not reports:
        unit.sessions.clear()
        return changed
    unit.send(messages.END_OF_MISSION if ends_mission else messages.POSITION_REPORT)
    if closes:
        procedures.close_session(unit)
    return changed


def select_without_rbc(unit: Unit) -> float:
    """In level 0 or NTC the driver's selection is enough. Return when the mode changed."""
    _select(unit)
    unit.wait(0.2, 0.8)
    unit.change_mode(SH)
    return unit.now


def acknowledge(unit: Unit) -> float:
    unit.act(_ACKNOWLEDGE_SH)
    return enter(unit)


def leave(unit: Unit, *, reports: bool = True) -> None:
    unit.act(_EXIT_SH)
    unit.change_mode(SB)
    if unit.speed:
        unit.brake()
    if reports:
        procedures.report_change(unit)


def suspend(unit: Unit) -> None:
    unit.act(_KEEP_SH)
    unit.wait(2, 5)
    unit.change_mode(PS)
    unit.wait(25, 50)


def resume(unit: Unit) -> float:
    """Open the other desk, and return when the unit was in SH again."""
    resumed, unit.facing = unit.now, -unit.facing
    unit.change_mode(SH)
    unit.wait(4, 10)
    return resumed


def trip_and_resume(unit: Unit) -> None:
    unit.change_mode(TR)
    unit.brake()
    procedures.open_session(unit)
    unit.wait(5, 15)
    unit.act(_ACKNOWLEDGE_TRIP)
    unit.change_mode(PT)
    unit.send(messages.POSITION_REPORT)
    unit.receive(messages.from_rbc(messages.TRIP_RECOGNISED, unit.rbc.version))
    unit.wait(60, 120)
    request(unit, None)
    enter(unit)


def _select(unit: Unit) -> None:
    unit.wait(4, 12)
    unit.act(_SELECT_SH)


def _ask(unit: Unit, repeats: int = 0) -> float:
    procedures.open_session(unit)
    _select(unit)
    asked = unit.now
    unit.send(messages.SH_REQUEST)
    for _ in range(repeats):
        unit.wait(_REPEAT_AFTER_S, _REPEAT_AFTER_S)
        unit.send(messages.SH_REQUEST)
    return asked
