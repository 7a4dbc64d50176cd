"""Trips that shunt in a temporary area, in a possession or on a permission."""

from shuntaudit.simulate import instructions, journeys, restrictions, shunting, shunting_mode
from shuntaudit.simulate.district import STATION_END
from shuntaudit.simulate.establishment import Establishment, Permission
from shuntaudit.simulate.messages import SlowOrder
from shuntaudit.simulate.staging import Job
from shuntaudit.simulate.trackside import Area, Group
from shuntaudit.simulate.trip import Trip

_RESTRICTED_KMH = 20
_ON_PROFILE = (Job.STATION_ON_PROFILE, Job.POSSESSION_ON_PROFILE)
_AT_STATION = (Job.STATION, Job.STATION_ON_PROFILE)


def work_in_area(trip: Trip, planned: float) -> None:
    district, area = trip.district, _choose_area(trip)
    establishment = Establishment(trip, area, planned)
    _get_into_sh(trip, establishment)
    headshunt = _take_headshunt(trip) if trip.stages("AR01") else None
    restriction = None
    if trip.stages("OP06") or trip.sometimes(0.08):
        trip.shunting_kmh = _RESTRICTED_KMH
        restriction = restrictions.impose_on_unit(trip, SlowOrder(area.west, area.east, _RESTRICTED_KMH), area.via)
    if area is district.station:
        shunting.work_station(trip, may_use_goods_siding=True)
    else:
        shunting.work_plain_line(trip, area)
    establishment.maybe_hand_over()
    _hand_back(trip, establishment, headshunt)
    if restriction:
        restriction.remove()
    journeys.run_home(trip, area)


def work_on_permission(trip: Trip) -> None:
    unit, area = trip.unit, trip.district.station
    journeys.run_out(trip, area)
    entry = trip.district.routes_out(area)[1]
    # With the goods siding left out, no log shows which way the unit went at its points until the next group.
    with_siding = not trip.sometimes(0.3)
    extent = "" if trip.stages("AR17") else trip.extent(area.west, area.east, sidings=with_siding)
    unit.wait(5, 20)
    permission = None if trip.stages("SH03") else Permission(trip, trip.nid_engine, extent)
    if trip.stages("AR17") or trip.stages("AR16", way="permission"):
        trip.expect_of_unit()
    if trip.stages("AR16", way="permission"):
        unit.wait(20, 40)
        trip.release_route(entry)
    shunting.begin(trip, None)
    is_routed = trip.stages("AR16", way="route") or trip.sometimes(0.2)
    train = trip.other_train if trip.stages("AR16") else trip.train
    if trip.stages("AR16", way="route"):
        trip.set_route(entry, train=train)
        trip.expect_of_unit()
    elif is_routed:
        trip.set_route(entry, nid_engine=trip.nid_engine)
    shunting.work_station(trip, may_use_goods_siding=with_siding)
    if is_routed:
        trip.release_route(entry, train=train)
    shunting.finish(trip)
    if permission:
        permission.end()
    journeys.run_home(trip, area)


def _choose_area(trip: Trip) -> Area:
    district = trip.district
    if trip.job is Job.BRANCH:
        return district.branch_start if trip.stages("SH15") else district.branch_end
    return district.station if trip.job in _AT_STATION else trip.dice.pick(district.worksites)


def _get_into_sh(trip: Trip, establishment: Establishment) -> None:
    area = establishment.area
    approach, entry = trip.district.routes_out(area)
    if trip.job in _ON_PROFILE:
        establishment.establish()
        journeys.leave_yard(trip, approach)
        journeys.arrive(trip, area, establishment)
        return
    if trip.job is Job.POSSESSION_ON_INSTRUCTION:
        establishment.establish()
        instructions.run_into_possession(trip, establishment)
    else:
        journeys.run_out(trip, area)
        if trip.sometimes(0.1):
            shunting_mode.request_and_be_refused(trip.unit)
        establishment.establish()
    if trip.stages("AR02"):
        trip.release_route(entry)
    shunting.begin(trip, _balise_list(trip, area))


def _hand_back(trip: Trip, establishment: Establishment, headshunt: Establishment | None) -> None:
    unit, area = trip.unit, establishment.area
    if trip.stages("SH02"):
        establishment.end()
        unit.wait(30, 60)
        shunting.finish(trip)
        return
    if trip.stages("AR14"):
        establishment.request_end()
        establishment.expect()
        unit.wait(20, 40)
    shunting.finish(trip)
    if headshunt:
        headshunt.end()
    if trip.stages("AR03"):
        trip.log("entry_permitted", area=area.name, train=trip.train)
        unit.wait(5, 15)
        trip.set_route(trip.district.routes_home(area)[0])
    establishment.end()


def _balise_list(trip: Trip, area: Area) -> tuple[Group, ...] | None:
    district = trip.district
    if trip.stages("SH11"):
        return tuple(group for group in district.groups if group.chainage < district.station.east)
    if trip.stages("SH07"):
        return tuple(group for group in district.groups_in(area) if group.track is not district.goods)
    return trip.maybe_listed(district.groups_in(area))


def _take_headshunt(trip: Trip) -> Establishment:
    district = trip.district
    area = Area(f"POS-{district.number}H", "possession", district.station.east - 40, STATION_END)
    possession = Establishment(trip, area, trip.unit.now - 300)
    possession.expect(possession.establish())
    return possession
