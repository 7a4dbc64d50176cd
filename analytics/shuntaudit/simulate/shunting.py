"""The shunting moves in the yard, at the station and in a possession."""

from shuntaudit.simulate import motion, procedures
from shuntaudit.simulate.district import (
    BALISE_SPACING_M,
    GOODS_GROUP,
    GOODS_POINTS,
    STABLING_STOPS,
    YARD_EXIT_GROUP,
    YARD_LIMIT,
    YARD_THROAT,
    Area,
    Track,
)
from shuntaudit.simulate.trip import SHUNTING_KMH, Trip

_NEAREST_TO_LIMIT_M = 12
_PLAINLY_TOO_FAST_KMH = SHUNTING_KMH + 3


def make_up_train(trip: Trip) -> None:
    """Draw out of the stabling siding, fetch wagons from the back of the yard and wait on the lead."""
    unit, dice, staging = trip.unit, trip.dice, trip.staging
    if staging.stages("SH04"):
        trip.expect_of_unit(procedures.enter_sh_though_refused(unit))
    else:
        procedures.request_sh(unit, trip.maybe_listed(trip.district.groups_in(trip.district.yard)))
    if staging.stages("SH06", "SH09"):
        _run_past_exit_group(trip)
    elif staging.stages("SH08") or dice.chance(0.3):
        _override_exit_group(trip)
    else:
        _move(trip, YARD_THROAT + 30, YARD_EXIT_GROUP - _NEAREST_TO_LIMIT_M)
    _move(trip, 250, 370)
    _move(trip, YARD_THROAT + 20, YARD_THROAT + 80)
    procedures.exit_sh(unit)


def stable(trip: Trip) -> None:
    _move(trip, *STABLING_STOPS, into=trip.unit.home)
    procedures.exit_sh(trip.unit)


def work_station(trip: Trip, *, may_use_goods_siding: bool) -> None:
    unit, dice, staging, area = trip.unit, trip.dice, trip.staging, trip.district.station
    if staging.stages("SH01"):
        unit.run(area.east, 20, leaving_kmh=20)
        trip.expect_of_unit()
        _move(trip, area.east + 60, area.east + 100)
    elif staging.stages("SH05"):
        trip.expect_of_unit(unit.now + _PLAINLY_TOO_FAST_KMH * motion.KMH / motion.ACCELERATION)
        unit.run(area.east - 30, dice.whole(31, 33))
        unit.wait(10, 20)
    elif staging.stages("SH07"):
        _run_over_group(trip, GOODS_GROUP, trip.district.goods)
        procedures.trip_and_resume_sh(unit)
    elif may_use_goods_siding and dice.chance(0.5):
        _move(trip, GOODS_GROUP + 30, trip.district.goods.east - 20, into=trip.district.goods)
    else:
        _move(trip, GOODS_POINTS + 100, area.east - _NEAREST_TO_LIMIT_M)
    _set_back(trip, area)


def work_possession(trip: Trip, area: Area) -> None:
    _move(trip, area.marker + 150, area.east - _NEAREST_TO_LIMIT_M)
    _set_back(trip, area)


def _set_back(trip: Trip, area: Area) -> None:
    _move(trip, area.west + _NEAREST_TO_LIMIT_M, area.marker - 15)


def _move(trip: Trip, west: float, east: float, into: Track | None = None) -> None:
    """Move to somewhere in a stretch, and couple or uncouple there."""
    stop = trip.district.clear_of_groups(trip.dice.between(west, east))
    trip.unit.run(stop, trip.dice.whole(trip.shunting_kmh - 7, trip.shunting_kmh), into=into)
    trip.unit.wait(6, 20)
    # A spell in PS would cut a staged run of SH records in two.
    if trip.dice.chance(0.08) and trip.staging.fault is None:
        procedures.change_ends_in_sh(trip.unit)


def _run_over_group(trip: Trip, chainage: int, into: Track | None = None) -> None:
    """Run east until just past a group at which the unit should have stopped."""
    kmh = trip.dice.whole(14, 20)
    trip.unit.run(chainage - 1, kmh, leaving_kmh=kmh, into=into)
    trip.expect_of_unit()
    if trip.staging.stages("SH09"):
        trip.expect_of_unit(knock_on="SH06")
    trip.unit.run(chainage + BALISE_SPACING_M + 1, kmh, leaving_kmh=kmh)


def _run_past_exit_group(trip: Trip) -> None:
    _run_over_group(trip, YARD_EXIT_GROUP)
    if trip.staging.stages("SH09"):
        _move(trip, YARD_LIMIT - 45, YARD_LIMIT - 25)
    else:
        procedures.trip_and_resume_sh(trip.unit)


def _override_exit_group(trip: Trip) -> None:
    """A long rake needs the track between the exit group and the limit of the yard."""
    unit = trip.unit
    _move(trip, YARD_EXIT_GROUP - 60, YARD_EXIT_GROUP - 20)
    if trip.staging.stages("SH08"):
        trip.expect_of_unit()
    else:
        trip.log("override_authorised", nid_engine=unit.equipment.nid_engine)
        unit.wait(5, 40)
    procedures.override(unit)
    _move(trip, YARD_EXIT_GROUP + 30, YARD_LIMIT - _NEAREST_TO_LIMIT_M)
