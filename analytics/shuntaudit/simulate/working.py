"""One trip: from a stabling siding to a site and back, with at most one job."""

from shuntaudit.simulate import (
    area_work,
    border_work,
    instructions,
    journeys,
    messages,
    parking,
    procedures,
    restrictions,
    yard,
)
from shuntaudit.simulate.staging import Job
from shuntaudit.simulate.timetable import SLOT_S
from shuntaudit.simulate.trip import Trip

JOBS = (
    *[Job.YARD] * 5,
    *[Job.YARD_ON_PROFILE, Job.STATION, Job.PERMISSION] * 3,
    *[Job.STATION_ON_PROFILE, Job.POSSESSION, Job.TRANSITION, Job.INSTRUCTION, Job.RESTRICTION] * 2,
    *[Job.POSSESSION_ON_PROFILE, Job.POSSESSION_ON_INSTRUCTION, Job.CROSSOVER, Job.BRANCH],
    *[Job.ISOLATION, Job.FAILED_CROSSING, Job.PARKING, Job.OCCUPIED_BAY, Job.PILOT_RUN],
)
"""A job is listed as often as it should come up."""


def _run_plain(trip: Trip) -> None:
    if trip.job is Job.YARD:
        yard.make_up_train(trip)
    journeys.run_out(trip, trip.district.station)
    procedures.end_mission(trip.unit)
    journeys.run_home(trip, trip.district.station)
    if trip.job is Job.PILOT_RUN:
        parking.run_pilot(trip)


_WITHOUT_AREA = {
    Job.PLAIN_RUN: _run_plain,
    Job.PILOT_RUN: _run_plain,
    Job.YARD: _run_plain,
    Job.YARD_ON_PROFILE: _run_plain,
    Job.PERMISSION: area_work.work_on_permission,
    Job.INSTRUCTION: instructions.run_on_instruction,
    Job.ISOLATION: instructions.run_isolated,
    Job.FAILED_CROSSING: instructions.run_over_failed_crossing,
    Job.RESTRICTION: restrictions.run_with_restriction,
    Job.PARKING: parking.run_and_park,
    Job.OCCUPIED_BAY: parking.run_into_occupied_bay,
}
_AT_BORDER = {Job.TRANSITION: border_work.work_between_possessions, Job.CROSSOVER: border_work.work_crossover}


def work(trip: Trip, slot: int, driver: str) -> None:
    unit, district = trip.unit, trip.district
    trip.power_up(unit, slot + trip.dice.between(300, 720), driver)
    procedures.open_session(unit)
    unit.receive(messages.national_values(district.nid_c, district.main.v_nvshunt_kmh))
    if trip.job in _WITHOUT_AREA:
        _WITHOUT_AREA[trip.job](trip)
    else:
        _AT_BORDER.get(trip.job, area_work.work_in_area)(trip, slot + trip.dice.between(0, 120))
    assert unit.now < slot + SLOT_S, "the trip overran its slot"
