"""Degraded working: Operational Instruction 1, an isolated on-board, and a level crossing that has failed."""

from shuntaudit.simulate import journeys, messages, procedures, restrictions, shunting
from shuntaudit.simulate.district import BLOCK_END, LEVEL_CROSSING
from shuntaudit.simulate.establishment import Establishment
from shuntaudit.simulate.trackside import Route
from shuntaudit.simulate.trip import Trip
from shuntaudit.simulate.unit import SB

_UNSUPERVISED_KMH = 40
_CROSSING_KMH = 10
_CROSSING_HALF_WIDTH_M = 6


def run_on_instruction(trip: Trip) -> None:
    """No route can be set through the block section, so the train passes its stop marker in SR."""
    unit, block = trip.unit, trip.district.block
    _stop_at_block(trip)
    is_slow = trip.stages("OP04", way="speed") or trip.sometimes(0.3)
    is_unprotected = trip.stages("OP04", way="crossing") or trip.sometimes(0.4)
    kmh = 5 * trip.dice.whole(4, 6) if is_slow else _UNSUPERVISED_KMH
    if trip.sometimes(0.1):
        _issue(trip, block)
        trip.log("instruction_issued", nid_engine=trip.nid_engine, instruction=3, train=trip.train)
        unit.wait(60, 120)
    if trip.stages("OP03"):
        trip.expect_of_unit()
    else:
        _issue(trip, block, kmh if is_slow else "", trip.district.crossing.name if is_unprotected else "")
    procedures.override(unit)
    if trip.stages("OP05"):
        _route_another_train(trip, block)
    restriction = None
    if trip.stages("OP06") or (not is_slow and trip.sometimes(0.2)):
        unit.run(block.start + 100, kmh)
        kmh = _UNSUPERVISED_KMH - 10
        restriction = restrictions.impose_on_unit(trip, messages.SlowOrder(block.start, LEVEL_CROSSING, kmh))
    if is_unprotected:
        _pass_unprotected_crossing(trip, kmh)
    if trip.stages("OP04", way="speed"):
        shunting.speed_away(trip, BLOCK_END - 25, kmh, kmh + 8)
    elif trip.stages("OP11"):
        unit.run(BLOCK_END, kmh, leaving_kmh=30)
        trip.expect_of_unit()
        unit.run(BLOCK_END + 80, 30)
    else:
        _run_to_end_of_block(trip, kmh)
    unit.wait(10, 30)
    if not trip.stages("OP03") and not trip.sometimes(0.4):
        _report_stand(trip)
    if restriction:
        restriction.remove()
    _run_on_to_station(trip)


def run_isolated(trip: Trip) -> None:
    """The on-board fails at the stop marker. The train clears the block section, and is then restarted."""
    unit = trip.unit
    _stop_at_block(trip)
    procedures.isolate(unit)
    unit.wait(20, 40)
    if trip.stages("OP02"):
        trip.expect_of_unit()
    else:
        _issue(trip, trip.district.block)
    if trip.stages("OP01"):
        shunting.speed_away(trip, BLOCK_END - 25, _UNSUPERVISED_KMH, trip.dice.whole(47, 52))
    else:
        _run_to_end_of_block(trip, _UNSUPERVISED_KMH)
    unit.wait(10, 30)
    if not trip.stages("OP02"):
        _report_stand(trip)
    unit.wait(40, 80)
    unit.change_mode(SB)
    _run_on_to_station(trip)


def run_over_failed_crossing(trip: Trip) -> None:
    """The train stays supervised, with a speed restriction over the crossing."""
    unit, district = trip.unit, trip.district
    journeys.leave_yard(trip, district.to_block)
    journeys.run_halfway(trip, district.to_block)
    trip.set_route(district.block)
    road = (LEVEL_CROSSING - _CROSSING_HALF_WIDTH_M, LEVEL_CROSSING + _CROSSING_HALF_WIDTH_M)
    procedures.receive_authority(unit, BLOCK_END, slow=messages.SlowOrder(*road, _CROSSING_KMH))
    _pass_unprotected_crossing(trip, trip.line_kmh, is_supervised=True)
    trip.release_route(district.to_block)
    journeys.stop_at_end(trip, district.block)
    _run_on_to_station(trip)


def run_into_possession(trip: Trip, possession: Establishment) -> None:
    """Enter in SR, and stop to ask for SH."""
    unit, area = trip.unit, possession.area
    approach, entry = trip.district.routes_out(area)
    journeys.leave_yard(trip, approach)
    journeys.stop_at_end(trip, approach)
    unit.wait(20, 40)
    if trip.stages("OP05"):
        trip.expect_of_unit()
    else:
        possession.permit_entry()
    _issue(trip, entry)
    procedures.override(unit)
    if trip.stages("AR09"):
        unit.run(area.west, 25, leaving_kmh=25)
        possession.expect()
        shunting.move(trip, area.east - 120, area.east - 50)
        shunting.set_back(trip, area)
    else:
        unit.run(trip.dice.between(area.west + 40, entry.end - 15), trip.dice.whole(15, 25))


def _stop_at_block(trip: Trip) -> None:
    journeys.leave_yard(trip, trip.district.to_block)
    journeys.stop_at_end(trip, trip.district.to_block)
    trip.unit.wait(20, 40)


def _issue(trip: Trip, over: Route, speed_kmh: int | str = "", crossing: str = "") -> None:
    terms = {"extent": trip.extent(over.start, over.end), "speed_kmh": speed_kmh, "crossing": crossing}
    trip.log("instruction_issued", None, nid_engine=trip.nid_engine, instruction=1, train=trip.train, **terms)
    trip.unit.wait(15, 40)


def _route_another_train(trip: Trip, route: Route) -> None:
    trip.set_route(route, train=trip.other_train)
    trip.expect_of_unit()
    trip.unit.wait(20, 40)
    trip.release_route(route, train=trip.other_train)


def _pass_unprotected_crossing(trip: Trip, kmh: int, *, is_supervised: bool = False) -> None:
    unit = trip.unit
    if trip.stages("OP04"):
        unit.run(LEVEL_CROSSING, kmh, leaving_kmh=kmh)
        trip.expect_of_unit()
        return
    unit.run(LEVEL_CROSSING - trip.dice.between(12, 40), kmh)
    unit.wait(6, 15)
    if is_supervised:
        unit.wait(30, 90)
        trip.log("crossing_authorised", nid_engine=trip.nid_engine, crossing=trip.district.crossing.name)
        unit.wait(10, 20)
    kmh = trip.dice.whole(_CROSSING_KMH - 3, _CROSSING_KMH)
    unit.run(LEVEL_CROSSING + _CROSSING_HALF_WIDTH_M, kmh, leaving_kmh=kmh)


def _run_to_end_of_block(trip: Trip, kmh: int) -> None:
    trip.unit.run(BLOCK_END - trip.dice.between(12, 40), trip.dice.whole(kmh - 5, kmh))


def _report_stand(trip: Trip) -> None:
    trip.log("instruction_ended", nid_engine=trip.nid_engine)
    trip.unit.wait(5, 15)


def _run_on_to_station(trip: Trip) -> None:
    unit, route = trip.unit, trip.district.from_block
    trip.set_route(route)
    if unit.mode == SB:
        procedures.start_mission(unit, route.end, trip.train_data)
    else:
        procedures.request_authority(unit, route.end)
    unit.wait(3, 10)
    journeys.stop_at_end(trip, route)
    procedures.end_mission(unit)
    journeys.run_home(trip, trip.district.station)
