"""Trips that shunt across the system border. Beyond it lie level 0 and a lower shunting speed."""

from dataclasses import replace

from shuntaudit.simulate import journeys, shunting, shunting_mode
from shuntaudit.simulate.district import SYSTEM_BORDER
from shuntaudit.simulate.establishment import Establishment
from shuntaudit.simulate.shunting import NEAREST_TO_LIMIT_M, move
from shuntaudit.simulate.trackside import BALISE_SPACING_M
from shuntaudit.simulate.trip import SHUNTING_KMH, Trip

_BEFORE = (SYSTEM_BORDER - 150, SYSTEM_BORDER - 50)
_BEYOND_M = 110


def work_between_possessions(trip: Trip, planned: float) -> None:
    """The working unit leaves before the possessions are handed back."""
    near, far = (Establishment(trip, area, planned) for area in trip.district.transition)
    journeys.run_out(trip, near.area)
    near.establish()
    far.establish()
    shunting.begin(trip, trip.maybe_listed(trip.district.groups_in(replace(near.area, east=far.area.east))))
    _cross_eastwards(trip, far.area.east)
    if trip.stages("SH22") or trip.sometimes(0.4):
        shunting_mode.leave(trip.unit)
        trip.unit.wait(30, 90)
        shunting_mode.select_without_rbc(trip.unit)
    _cross_westwards(trip)
    # Far enough inside to be seen leaving.
    move(trip, near.area.west + 120, near.area.marker - 15)
    shunting.finish(trip)
    trip.unit.wait(5, 15)
    trip.log("entry_permitted", area=near.area.name, train=trip.train)
    journeys.run_home(trip, near.area)
    far.end()
    near.end()


def work_crossover(trip: Trip, planned: float) -> None:
    """In a temporary area, each crossing needs the signaller's permission."""
    area = trip.district.crossover
    establishment = Establishment(trip, area, planned)
    journeys.run_out(trip, area)
    establishment.establish()
    shunting.begin(trip, trip.maybe_listed(trip.district.groups_in(area)))
    if not trip.stages("AR11"):
        _permit_crossing(trip)
    _cross_eastwards(trip, area.east)
    _permit_crossing(trip)
    _cross_westwards(trip)
    shunting.set_back(trip, area)
    shunting.finish(trip)
    establishment.end()
    journeys.run_home(trip, area)


def _permit_crossing(trip: Trip) -> None:
    trip.log("crossover_permitted", marker=trip.district.border.name, nid_engine=trip.nid_engine)
    trip.unit.wait(5, 20)


def _cross_eastwards(trip: Trip, limit: int) -> None:
    unit, beyond = trip.unit, (SYSTEM_BORDER + _BEYOND_M, limit - NEAREST_TO_LIMIT_M)
    move(trip, *_BEFORE)
    trip.shunting_kmh = trip.district.unfitted.v_nvshunt_kmh
    if trip.stages("SH13"):
        trip.expect_of_unit(shunting.haul(trip, *beyond))
        return
    if trip.stages("SH20", "SH22", "AR11"):
        kmh = SHUNTING_KMH - 2 if trip.stages("SH20") else trip.shunting_kmh
        unit.run(SYSTEM_BORDER + BALISE_SPACING_M + 0.5, kmh, leaving_kmh=kmh)
        trip.expect_of_unit()
        if trip.stages("SH22"):
            unit.change_level()
        if trip.stages("SH20"):
            trip.expect_of_unit(knock_on="SH05")
            unit.wait(6, 8)
            unit.brake()
            unit.wait(10, 20)
    move(trip, *beyond)


def _cross_westwards(trip: Trip) -> None:
    move(trip, *_BEFORE)
    trip.shunting_kmh = SHUNTING_KMH
