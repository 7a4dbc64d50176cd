"""Shunting in the yard, which is a permanent area."""

from shuntaudit.simulate import procedures, shunting, shunting_mode
from shuntaudit.simulate.district import (
    DANGER_POINT,
    LEVEL_2,
    LEVEL_NTC,
    STABLING_STOPS,
    YARD_EXIT_GROUP,
    YARD_LIMIT,
    YARD_THROAT,
)
from shuntaudit.simulate.establishment import Permission
from shuntaudit.simulate.shunting import NEAREST_TO_LIMIT_M, move
from shuntaudit.simulate.trackside import EAST
from shuntaudit.simulate.trip import Trip


def make_up_train(trip: Trip) -> None:
    """Draw out of the stabling siding, fetch wagons from the back of the yard and wait on the lead."""
    unit, headshunt = trip.unit, trip.district.headshunt
    _begin(trip)
    is_long = trip.stages("SH08") or trip.sometimes(0.3)
    is_routed = is_long and trip.dice.chance(0.5)
    permission = None
    if is_routed:
        trip.set_route(headshunt, nid_engine=trip.nid_engine)
    elif is_long:
        permission = Permission(trip, trip.nid_engine, trip.extent(DANGER_POINT, YARD_LIMIT))
    if is_long:
        _override_exit_group(trip)
    elif trip.stages("SH06", "SH09"):
        _run_past_exit_group(trip)
    elif trip.stages("AR13"):
        unit.run(DANGER_POINT, 22, leaving_kmh=22)
        trip.expect_of_unit()
        move(trip, YARD_EXIT_GROUP - 35, YARD_EXIT_GROUP - 15)
    else:
        move(trip, YARD_THROAT + 30, DANGER_POINT - NEAREST_TO_LIMIT_M)
    move(trip, 250, 370)
    if is_routed:
        trip.release_route(headshunt)
    move(trip, YARD_THROAT + 20, YARD_THROAT + 80)
    shunting.finish(trip)
    if permission:
        permission.end()
    if trip.stages("SH14"):
        procedures.select_level(unit, LEVEL_2)
    unit.face(EAST)


def stable(trip: Trip) -> None:
    move(trip, *STABLING_STOPS, into=trip.unit.home)
    shunting.finish(trip)
    if trip.unit.sessions:
        procedures.close_session(trip.unit)


def _begin(trip: Trip) -> None:
    unit = trip.unit
    if trip.stages("SH04"):
        shunting_mode.request_and_be_refused(unit)
        trip.expect_of_unit(shunting_mode.enter(unit))
    elif trip.stages("SH14"):
        procedures.select_level(unit, LEVEL_NTC)
        trip.expect_of_unit(shunting_mode.select_without_rbc(unit))
    else:
        shunting.begin(trip, trip.maybe_listed(trip.district.groups_in(trip.district.yard)))


def _run_past_exit_group(trip: Trip) -> None:
    shunting.run_over_group(trip, YARD_EXIT_GROUP)
    if trip.stages("SH09"):
        move(trip, YARD_LIMIT - 45, YARD_LIMIT - 25)
    else:
        shunting_mode.trip_and_resume(trip.unit)


def _override_exit_group(trip: Trip) -> None:
    """A long rake needs the track between the exit group and the limit of the yard."""
    unit = trip.unit
    move(trip, YARD_EXIT_GROUP - 60, YARD_EXIT_GROUP - 20)
    if trip.stages("SH08"):
        trip.expect_of_unit()
    else:
        trip.log("override_authorised", nid_engine=trip.nid_engine)
        unit.wait(5, 40)
    procedures.override(unit)
    move(trip, YARD_EXIT_GROUP + 30, YARD_LIMIT - NEAREST_TO_LIMIT_M)
