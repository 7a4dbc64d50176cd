"""Rolling stock that is left standing, and the work of the station pilot, which lives in the bay."""

from shuntaudit.simulate import journeys, messages, procedures, shunting_mode
from shuntaudit.simulate.district import BAY_END_GROUP, GOODS_GROUP, PILOT_STOPS
from shuntaudit.simulate.establishment import Permission
from shuntaudit.simulate.trackside import EAST, WEST, Route
from shuntaudit.simulate.trip import LEAST_BRAKE_PERCENTAGE, Trip

_ON_SIGHT_KMH = 20
_PILOT_DRIVER = "Driver 31"


def run_and_park(trip: Trip) -> None:
    """The train's portions are parked in the goods siding, by the production plan or with the signaller's approval."""
    unit, station, goods = trip.unit, trip.district.station, trip.district.goods
    journeys.run_out(trip, station)
    procedures.end_mission(unit)
    ways = ["parking_planned", "parking_approved"]
    for portion, grounds in enumerate([*ways, None] if trip.stages("OP08") else [trip.dice.pick(ways)]):
        start = GOODS_GROUP + 90 * portion
        where = {"train": f"{trip.train}P{portion + 1}", "extent": trip.extent(start, start + 80, goods)}
        if grounds:
            trip.log(grounds, unit.now - (600 if grounds == "parking_planned" else 0), **where)
        unit.wait(15, 30)
        trip.log("parked", None, **where)
        if not grounds:
            trip.expect(where["train"])
    journeys.run_home(trip, station)


def run_into_occupied_bay(trip: Trip) -> None:
    """The pilot is in SH at the far end of the bay, and must stand still until the train has stopped."""
    unit, pilot, bay = trip.unit, trip.pilot, trip.district.parking
    approach, entry = trip.district.routes_out(bay)
    journeys.leave_yard(trip, approach)
    journeys.run_halfway(trip, approach)
    permission = Permission(trip, pilot.equipment.nid_engine, trip.extent(entry.end + 5, bay.east, bay.via))
    trip.power_up(pilot, unit.now + 5, _PILOT_DRIVER)
    shunting_mode.request(pilot, None)
    shunting_mode.enter(pilot)
    section = trip.extent(bay.west, bay.east, bay.via)
    trip.log(
        "occupied_entry_set", nid_engine=trip.nid_engine, standing_engine=pilot.equipment.nid_engine, extent=section
    )
    trip.set_route(entry)
    procedures.receive_authority(unit, entry.end, messages.Profile(entry.start, mode=messages.ON_SIGHT))
    unit.run(entry.start - 30, trip.line_kmh, leaving_kmh=_ON_SIGHT_KMH)
    procedures.acknowledge_on_sight(unit)
    unit.run(entry.start + 50, _ON_SIGHT_KMH, leaving_kmh=_ON_SIGHT_KMH, into=bay.via)
    entering = unit.now
    unit.run(entry.end - trip.dice.between(15, 30), _ON_SIGHT_KMH)
    pilot.now = entering if trip.stages("OP12") else unit.now + trip.dice.between(8, 30)
    if trip.stages("OP12"):
        trip.expect(pilot.equipment.nid_engine, entering)
    _move_pilot(trip)
    unit.wait(3, 8)
    trip.release_route(approach)
    trip.release_route(entry)
    procedures.end_mission(unit)
    unit.now = max(unit.now, pilot.now)
    permission.end()
    journeys.run_home(trip, bay)


def run_pilot(trip: Trip) -> None:
    """Once the train is home, the pilot takes wagons to the platform and comes back."""
    pilot, district = trip.pilot, trip.district
    trip.power_up(pilot, trip.unit.now + 30, _PILOT_DRIVER)
    platform, buffers = district.station.marker, district.bay.east
    legs = (
        (WEST, Route(f"FROM-{district.parking.name}", buffers, platform - 50), platform),
        (EAST, Route(f"INTO-{district.parking.name}", platform, buffers), trip.dice.between(*PILOT_STOPS[0])),
    )
    for heading, route, stop in legs:
        pilot.face(heading)
        extent = trip.extent(route.start, route.end, district.bay)
        trip.log("route_set", pilot.now, route=route.name, extent=extent, train=trip.other_train)
        data, is_fault = trip.some_train(), trip.stages("OP09") and heading == WEST
        if is_fault:
            data = data._replace(brake_percentage=LEAST_BRAKE_PERCENTAGE - trip.dice.whole(1, 8))
        procedures.start_mission(pilot, route.end, data)
        pilot.wait(3, 10)
        if is_fault:
            trip.expect(pilot.equipment.nid_engine, pilot.now)
        pilot.run(stop, 40, into=district.bay)
        procedures.end_mission(pilot)
        trip.log("route_released", pilot.now, route=route.name, train=trip.other_train)
        pilot.wait(20, 45)


def _move_pilot(trip: Trip) -> None:
    pilot = trip.pilot
    pilot.run(trip.dice.between(*PILOT_STOPS[pilot.chainage < BAY_END_GROUP]), 8)
    pilot.wait(10, 30)
    shunting_mode.leave(pilot)
    procedures.close_session(pilot)
