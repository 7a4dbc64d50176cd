"""The shunting moves at the station and on plain line."""

from shuntaudit.simulate import motion, shunting_mode
from shuntaudit.simulate.district import GOODS_GROUP, GOODS_POINTS
from shuntaudit.simulate.trackside import BALISE_SPACING_M, Area, Group, Track
from shuntaudit.simulate.trip import SHUNTING_KMH, Trip

NEAREST_TO_LIMIT_M = 12
_LONGER_THAN_A_REPORT_TAKES_S = (120, 150)


def begin(trip: Trip, groups: tuple[Group, ...] | None) -> None:
    """Ask the RBC for SH and change to it."""
    unit = trip.unit
    if trip.stages("SH18"):
        trip.expect_of_unit(shunting_mode.request_in_vain(unit))
        unit.wait(60, 120)
    answered = shunting_mode.request(unit, groups, lost=trip.dice.whole(1, 3) if trip.sometimes(0.05) else 0)
    if trip.stages("SH03", "SH11"):
        trip.expect_of_unit(answered)
    is_silent, stays_in_touch = trip.stages("SH19", way="entry"), trip.stages("SH19", way="session")
    changed = shunting_mode.enter(unit, reports=not is_silent, closes=not stays_in_touch)
    if trip.stages("SH03"):
        trip.expect_of_unit(changed, knock_on="SH01")
    if trip.stages("SH15") or is_silent or stays_in_touch:
        trip.expect_of_unit(changed)
    if is_silent or stays_in_touch:
        unit.wait(*_LONGER_THAN_A_REPORT_TAKES_S)


def finish(trip: Trip) -> None:
    """Leave SH. Wagons have been attached or detached, except in level 3."""
    unit, is_silent = trip.unit, trip.stages("SH19", way="exit")
    if trip.stages("SH12"):
        unit.run(unit.chainage + 25, 12, leaving_kmh=12)
    if trip.stages("SH12") or is_silent:
        trip.expect_of_unit()
    shunting_mode.leave(unit, reports=not is_silent)
    if is_silent:
        unit.wait(*_LONGER_THAN_A_REPORT_TAKES_S)
        unit.power_down()
    if trip.stages("SH21"):
        trip.train_data = trip.train_data._replace(length_m=trip.train_data.length_m + 40)
    elif unit.level != trip.district.regional.level:
        trip.train_data = trip.some_train()


def work_station(trip: Trip, *, may_use_goods_siding: bool) -> None:
    unit, dice, area = trip.unit, trip.dice, trip.district.station
    if trip.stages("SH01"):
        unit.run(area.east, 20, leaving_kmh=20)
        trip.expect_of_unit()
        move(trip, area.east + 60, area.east + 100)
    elif trip.stages("SH05"):
        speed_away(trip, area.east - 30, SHUNTING_KMH, dice.whole(31, 33))
        unit.wait(10, 20)
    elif trip.stages("SH07"):
        run_over_group(trip, GOODS_GROUP, trip.district.goods)
        shunting_mode.trip_and_resume(unit)
    elif may_use_goods_siding and dice.chance(0.5):
        move(trip, GOODS_GROUP + 30, trip.district.goods.east - 20, into=trip.district.goods)
    else:
        move(trip, GOODS_POINTS + 100, area.east - NEAREST_TO_LIMIT_M)
    set_back(trip, area)


def work_plain_line(trip: Trip, area: Area) -> None:
    move(trip, area.marker + 150, area.east - NEAREST_TO_LIMIT_M)
    if area.kind == "possession" and trip.sometimes(0.15):
        haul(trip, area.marker, area.marker + 100)
    set_back(trip, area)


def set_back(trip: Trip, area: Area) -> None:
    move(trip, area.west + NEAREST_TO_LIMIT_M, area.marker - 15)


def move(trip: Trip, west: float, east: float, into: Track | None = None) -> None:
    """Move to somewhere in a stretch, and couple or uncouple there."""
    _run_to(trip, west, east, into)
    # A spell in PS would cut a staged run of SH records in two.
    if trip.sometimes(0.08) and trip.unit.rbc == trip.district.main.rbc:
        shunting_mode.suspend(trip.unit)
        shunting_mode.resume(trip.unit)


def haul(trip: Trip, west: float, east: float) -> float:
    """Another engine moves the unit, which is in PS. Return when it resumed SH."""
    shunting_mode.suspend(trip.unit)
    _run_to(trip, west, east, None)
    return shunting_mode.resume(trip.unit)


def speed_away(trip: Trip, to: float, limit_kmh: int, kmh: int) -> None:
    """Start from a stand and go too fast. The finding is due when the speed is plainly over the limit."""
    trip.expect_of_unit(trip.unit.now + (limit_kmh + 3) * motion.KMH / motion.ACCELERATION)
    trip.unit.run(to, kmh)


def run_over_group(trip: Trip, chainage: int, into: Track | None = None) -> None:
    """Run east until just past a group at which the unit should have stopped."""
    kmh = trip.dice.whole(14, 20)
    trip.unit.run(chainage - 1, kmh, leaving_kmh=kmh, into=into)
    trip.expect_of_unit()
    if trip.stages("SH09"):
        trip.expect_of_unit(knock_on="SH06")
    trip.unit.run(chainage + BALISE_SPACING_M + 1, kmh, leaving_kmh=kmh)


def _run_to(trip: Trip, west: float, east: float, into: Track | None) -> None:
    stop = trip.district.clear_of_groups(trip.dice.between(west, east))
    trip.unit.run(stop, trip.dice.whole(trip.shunting_kmh - 7, trip.shunting_kmh), into=into)
    trip.unit.wait(6, 20)
