"""One trip: from a stabling siding to the station or a worksite and back, with at most one shunting job."""

from shuntaudit.simulate import messages, procedures, shunting
from shuntaudit.simulate.district import EAST, STABLING_STOPS, WEST, YARD_LIMIT, Area, Group, Route
from shuntaudit.simulate.establishment import Establishment
from shuntaudit.simulate.staging import Job
from shuntaudit.simulate.timetable import SLOT_S, next_minute
from shuntaudit.simulate.trip import Trip

SHUNTING_JOBS = (
    *[Job.YARD] * 3,
    *[Job.YARD_ON_PROFILE, Job.STATION, Job.PERMISSION] * 2,
    *[Job.STATION_ON_PROFILE, Job.POSSESSION, Job.POSSESSION_ON_PROFILE],
)
"""A job is listed as often as it should come up."""

_AT_WORKSITE = (Job.POSSESSION, Job.POSSESSION_ON_PROFILE)
_INTO_AREA = (Job.STATION_ON_PROFILE, Job.POSSESSION_ON_PROFILE)
_IN_AREA = (Job.STATION, Job.POSSESSION, *_INTO_AREA)
_YARD_KMH = 40
_PROFILE_INSIDE_M = 60


def work(trip: Trip, slot: int, driver: str) -> None:
    unit, district = trip.unit, trip.district
    site = trip.dice.pick(district.worksites) if trip.job in _AT_WORKSITE else district.station
    establishment = Establishment(trip, site, slot + trip.dice.between(0, 120)) if trip.job in _IN_AREA else None
    unit.power_up(slot + trip.dice.between(300, 720), driver)
    procedures.open_session(unit)
    unit.receive(messages.national_values(district.nid_c))
    if trip.job is Job.YARD:
        shunting.make_up_train(trip)
        unit.face(EAST)
        procedures.open_session(unit)
    _run_out(trip, site, establishment)
    if establishment:
        _work_in_area(trip, establishment)
    elif trip.job is Job.PERMISSION:
        _work_on_permission(trip)
    else:
        procedures.end_mission(unit)
    _run_home(trip, site)
    assert unit.now < slot + SLOT_S, "the trip overran its slot"


def _run_out(trip: Trip, site: Area, establishment: Establishment | None) -> None:
    unit = trip.unit
    approach, entry = trip.district.routes_out(site)
    in_force = establishment if trip.job in _INTO_AREA else None
    if in_force:
        in_force.establish()
    trip.set_route(approach)
    procedures.start_mission(unit, approach.end)
    unit.run(YARD_LIMIT, _YARD_KMH, leaving_kmh=_YARD_KMH)
    kmh = _run_halfway(trip, approach)
    if in_force and trip.staging.stages("AR07"):
        in_force.expect()
    elif in_force:
        in_force.permit_entry()
    trip.set_route(entry)
    if in_force:
        _enter_on_profile(trip, site, entry, kmh)
        kmh = trip.shunting_kmh
    else:
        procedures.receive_authority(unit, entry.end)
    unit.run(entry.end - trip.dice.between(15, 45), kmh)
    trip.release_route(approach)
    unit.wait(3, 8)
    if not trip.staging.stages("AR02"):
        trip.release_route(entry)


def _run_home(trip: Trip, site: Area) -> None:
    unit, yard = trip.unit, trip.district.yard
    approach, entry = trip.district.routes_home(site)
    unit.wait(20, 45)
    unit.face(WEST)
    procedures.open_session(unit)
    if not trip.staging.stages("AR03"):
        trip.set_route(approach)
    procedures.start_mission(unit, approach.end)
    kmh = _run_halfway(trip, approach)
    trip.set_route(entry)
    if trip.job is Job.YARD_ON_PROFILE:
        _enter_on_profile(trip, yard, entry, kmh)
        trip.release_route(approach)
        shunting.stable(trip)
        procedures.open_session(unit)
        procedures.close_session(unit)
    else:
        procedures.receive_authority(unit, STABLING_STOPS[0] - 20)
        unit.run(YARD_LIMIT, kmh, leaving_kmh=_YARD_KMH)
        trip.release_route(approach)
        unit.run(trip.dice.between(*STABLING_STOPS), _YARD_KMH, into=unit.home)
        procedures.end_mission(unit)
    trip.release_route(entry)


def _run_halfway(trip: Trip, route: Route) -> int:
    """Run to where the next route is set, and return the speed that the driver aims for."""
    kmh = trip.dice.whole(messages.LINE_SPEED_KMH - 25, messages.LINE_SPEED_KMH)
    trip.unit.run((trip.unit.chainage + route.end) / 2, kmh, leaving_kmh=kmh)
    return kmh


def _enter_on_profile(trip: Trip, area: Area, entry: Route, kmh: int) -> None:
    unit, speed_kmh = trip.unit, None
    if trip.staging.stages("SH10"):
        speed_kmh = trip.shunting_kmh = 20
    start = entry.start + unit.heading * _PROFILE_INSIDE_M
    groups = trip.maybe_listed(trip.district.groups_in(area))
    procedures.receive_authority(unit, entry.end, messages.Profile(start, speed_kmh, groups))
    if trip.staging.stages("SH10"):
        trip.expect_of_unit()
    unit.run(start - unit.heading * trip.dice.between(15, 40), kmh, leaving_kmh=trip.dice.whole(15, 20))
    procedures.acknowledge_sh(unit)


def _work_in_area(trip: Trip, establishment: Establishment) -> None:
    unit, district, staging, area = trip.unit, trip.district, trip.staging, establishment.area
    if trip.job not in _INTO_AREA:
        establishment.establish()
        if staging.stages("AR02"):
            trip.release_route(district.routes_out(area)[1])
        answered, _ = procedures.request_sh(unit, _balise_list(trip, area))
        if staging.stages("SH11"):
            trip.expect_of_unit(answered)
    headshunt = _take_headshunt(trip) if staging.stages("AR01") else None
    if area is district.station:
        shunting.work_station(trip, may_use_goods_siding=True)
    else:
        shunting.work_possession(trip, area)
    establishment.maybe_hand_over()
    if staging.stages("SH02"):
        establishment.end()
        unit.wait(30, 60)
        procedures.exit_sh(unit)
        return
    procedures.exit_sh(unit)
    if headshunt:
        headshunt.end()
    if staging.stages("AR03"):
        trip.log("entry_permitted", area=area.name, train=trip.train)
        unit.wait(5, 15)
        trip.set_route(district.routes_home(area)[0])
    establishment.end()


def _balise_list(trip: Trip, area: Area) -> tuple[Group, ...] | None:
    district = trip.district
    if trip.staging.stages("SH11"):
        return district.groups
    if trip.staging.stages("SH07"):
        return tuple(group for group in district.groups_in(area) if group.track is not district.goods)
    return trip.maybe_listed(district.groups_in(area))


def _take_headshunt(trip: Trip) -> Establishment:
    district = trip.district
    area = Area(f"POS-{district.number}H", "possession", district.station.east - 40, district.line[-1].east)
    possession = Establishment(trip, area, trip.unit.now - 300, is_listed=False)
    possession.expect(possession.establish())
    return possession


def _work_on_permission(trip: Trip) -> None:
    unit, area = trip.unit, trip.district.station
    if trip.staging.stages("SH03"):
        answered, changed = procedures.request_sh(unit, None)
        trip.expect_of_unit(answered)
        trip.expect_of_unit(changed, knock_on="SH01")
        shunting.work_station(trip, may_use_goods_siding=True)
        procedures.exit_sh(unit)
        return
    # With the goods siding left out, no log shows which way the unit went at its points until the next group.
    with_siding = trip.dice.chance(0.7)
    nid_engine = unit.equipment.nid_engine
    unit.wait(5, 20)
    extent = trip.extent(area.west, area.east, sidings=with_siding)
    permission = trip.log("sh_permitted", nid_engine=nid_engine, extent=extent)
    procedures.request_sh(unit, None)
    shunting.work_station(trip, may_use_goods_siding=with_siding)
    procedures.exit_sh(unit)
    unit.wait(5, 20)
    trip.log("sh_permission_ended", nid_engine=nid_engine)
    permission["until"] = next_minute(unit.now + trip.dice.between(0, 300))
