"""Supervised running between the yard and a site."""

from shuntaudit.simulate import messages, procedures, shunting_mode, yard
from shuntaudit.simulate.district import LEVEL_0, LEVEL_2, RBC_BORDER, STABLING_STOPS, YARD_LIMIT
from shuntaudit.simulate.establishment import Establishment
from shuntaudit.simulate.staging import Job
from shuntaudit.simulate.trackside import EAST, WEST, Area, Route
from shuntaudit.simulate.trip import Trip

_YARD_KMH = 40
_HANDOVER_KMH = 25
_HANDOVER_ANNOUNCED_M = 300
_PROFILE_INSIDE_M = 60


def run_out(trip: Trip, site: Area) -> None:
    leave_yard(trip, trip.district.routes_out(site)[0])
    arrive(trip, site)


def leave_yard(trip: Trip, route: Route) -> None:
    unit = trip.unit
    is_agreed = _agree_with_yard(trip, "exit_permitted")
    trip.set_route(route)
    procedures.start_mission(unit, route.end, trip.train_data)
    unit.wait(3, 10)
    unit.run(YARD_LIMIT, _YARD_KMH, leaving_kmh=_YARD_KMH)
    if not is_agreed:
        trip.expect(trip.district.yard.name)


def arrive(trip: Trip, site: Area, in_force: Establishment | None = None) -> None:
    """Run on to a stand in the site. An area that is in force already is entered on a mode profile."""
    unit = trip.unit
    approach, entry = trip.district.routes_out(site)
    run_halfway(trip, approach)
    if in_force and trip.stages("AR07"):
        in_force.expect()
    elif in_force:
        in_force.permit_entry()
    trip.set_route(entry)
    if in_force:
        _enter_on_profile(trip, site, entry)
    else:
        procedures.receive_authority(unit, entry.end)
    if site.via is trip.district.branch:
        _change_rbc(trip, EAST, entry.end)
    unit.run(entry.end - trip.dice.between(15, 45), trip.shunting_kmh if in_force else trip.line_kmh)
    trip.release_route(approach)
    unit.wait(3, 8)
    if not trip.stages("AR02") and not trip.stages("AR16", way="permission"):
        trip.release_route(entry)


def stop_at_end(trip: Trip, route: Route) -> None:
    """Run up to a stop marker past which no route can be set."""
    trip.unit.run(trip.district.clear_of_groups(route.end - trip.dice.between(20, 35)), trip.line_kmh)
    trip.unit.wait(3, 8)
    trip.release_route(route)


def run_halfway(trip: Trip, route: Route) -> None:
    """Run to where the next route is set."""
    trip.unit.run((trip.unit.chainage + route.end) / 2, trip.line_kmh, leaving_kmh=trip.line_kmh)


def run_home(trip: Trip, site: Area, slow: messages.SlowOrder | None = None) -> None:
    unit, district = trip.unit, trip.district
    approach, entry = district.routes_home(site)
    unit.wait(20, 45)
    unit.face(WEST)
    if not trip.stages("AR03"):
        trip.set_route(approach)
    _start_home(trip, site, approach)
    if site.via is district.branch:
        _change_rbc(trip, WEST, approach.end)
    if slow:
        procedures.receive_authority(unit, approach.end, slow=slow)
        unit.run(slow.east, trip.line_kmh, leaving_kmh=slow.speed_kmh)
        unit.run(slow.west - trip.train_data.length_m, slow.speed_kmh, leaving_kmh=slow.speed_kmh)
    else:
        run_halfway(trip, approach)
    is_agreed = _agree_with_yard(trip, "entry_permitted")
    trip.set_route(entry)
    if trip.job is Job.YARD_ON_PROFILE:
        _enter_on_profile(trip, district.yard, entry)
        trip.release_route(approach)
        yard.stable(trip)
    else:
        procedures.receive_authority(unit, STABLING_STOPS[0] - 20)
        unit.run(YARD_LIMIT, trip.line_kmh, leaving_kmh=_YARD_KMH)
        if not is_agreed:
            trip.expect(district.yard.name)
        trip.release_route(approach)
        unit.run(trip.dice.between(*STABLING_STOPS), _YARD_KMH, into=unit.home)
        procedures.end_mission(unit)
    trip.release_route(entry)


def _start_home(trip: Trip, site: Area, route: Route) -> None:
    unit = trip.unit
    if trip.stages("OP10", "AR12") or (trip.job is Job.PLAIN_RUN and trip.sometimes(0.02)):
        _start_in_level_0(trip, site)
    procedures.start_mission(unit, route.end, None if trip.stages("SH17") else trip.train_data)
    if trip.stages("SH17"):
        trip.expect_of_unit()
    if trip.stages("SH21"):
        trip.expect_of_unit(unit.data_validated_at)
    unit.wait(3, 10)


def _start_in_level_0(trip: Trip, site: Area) -> None:
    """The driver has chosen the wrong level. The correct thing is to stop on seeing it, and to put it right."""
    unit = trip.unit
    procedures.select_level(unit, LEVEL_0)
    procedures.start_unfitted(unit, trip.train_data)
    if trip.stages("OP10"):
        trip.expect_of_unit()
        unit.run(unit.chainage - 3000, 60)
    elif trip.stages("AR12"):
        unit.run(site.west, 30, leaving_kmh=30)
        trip.expect(site.name)
        unit.run(site.west - 250, 30)
    else:
        unit.run(unit.chainage - trip.dice.between(20, 60), 20)
    procedures.end_mission(unit)
    procedures.select_level(unit, LEVEL_2)


def _agree_with_yard(trip: Trip, event: str) -> bool:
    if trip.stages("AR18", way=event):
        return False
    trip.log(event, area=trip.district.yard.name, train=trip.train, nid_engine=trip.nid_engine)
    return True


def _enter_on_profile(trip: Trip, area: Area, entry: Route) -> None:
    unit, speed_kmh = trip.unit, None
    if trip.stages("SH10"):
        speed_kmh = trip.shunting_kmh = 20
    start = entry.start + unit.heading * _PROFILE_INSIDE_M * (-1 if trip.stages("SH16") else 1)
    groups = trip.maybe_listed(trip.district.groups_in(area))
    procedures.receive_authority(unit, entry.end, messages.Profile(start, speed_kmh, groups))
    if trip.stages("SH10"):
        trip.expect_of_unit()
    unit.run(start - unit.heading * trip.dice.between(15, 40), trip.line_kmh, leaving_kmh=trip.dice.whole(15, 20))
    changed = shunting_mode.acknowledge(unit)
    if trip.stages("SH16"):
        trip.expect_of_unit(changed)


def _change_rbc(trip: Trip, heading: int, end_of_authority: int) -> None:
    """Cross the border on the branch, in touch with both RBCs."""
    unit, district = trip.unit, trip.district
    behind, ahead = district.rbcs[::heading]
    if abs(unit.chainage - RBC_BORDER) > 2 * _HANDOVER_ANNOUNCED_M:
        announced = RBC_BORDER - heading * _HANDOVER_ANNOUNCED_M
        unit.run(announced, trip.line_kmh, leaving_kmh=_YARD_KMH, into=district.branch)
    procedures.open_session(unit, ahead)
    unit.run(RBC_BORDER + heading * 5, _YARD_KMH, leaving_kmh=_HANDOVER_KMH)
    for rbc in (behind, ahead):
        unit.send(messages.POSITION_REPORT, rbc)
        unit.wait(0.6, 0.8)
    procedures.close_session(unit, behind)
    procedures.receive_authority(unit, end_of_authority)
