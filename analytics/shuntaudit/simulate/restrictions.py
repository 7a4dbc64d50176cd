"""Temporary speed restrictions, from their report or plan to their removal."""

from shuntaudit.simulate import journeys, procedures
from shuntaudit.simulate.district import SYSTEM_BORDER
from shuntaudit.simulate.messages import SlowOrder
from shuntaudit.simulate.trackside import Track
from shuntaudit.simulate.trip import CHECKER, Trip

_LAY_KMH, _LAY_MARGIN_M = 10, 200
_DEFECT = (2050, 2100)
_WORKS = (1900, 2500)
_NEAR_BORDER = (SYSTEM_BORDER - 160, SYSTEM_BORDER - 90)


class Restriction:
    def __init__(self, trip: Trip, slow: SlowOrder, via: Track | None = None) -> None:
        self.slow, self._trip, self._via = slow, trip, via
        self.name = f"TSR-{trip.train}-{int(trip.unit.now) // 86_400 % 1000:03}"

    def report(self, reported: SlowOrder, reporter: str) -> None:
        kmh = reported.speed_kmh if reporter == "technical" else ""
        self._log("restriction_reported", 290, extent=self._extent(reported), speed_kmh=kmh, reporter=reporter)

    def plan(self, *, checker: str | None = None) -> None:
        self._log("restriction_planned", 200, extent=self._extent(self.slow), speed_kmh=self.slow.speed_kmh)
        if checker:
            self._log("restriction_approved", 100, signaller=checker)

    def activate(self) -> None:
        trip = self._trip
        if trip.stages("OP13"):
            self.slow = self.slow._replace(speed_kmh=self.slow.speed_kmh + 20)
        terms = {"extent": self._extent(self.slow), "person": f"Maintainer {trip.dice.whole(1, 4)}"}
        trip.log_twice(
            "restriction_activated",
            forgets=trip.stages("OP14"),
            restriction=self.name,
            speed_kmh=self.slow.speed_kmh,
            **terms,
        )
        if trip.stages("OP06", "OP07", "OP13", "OP14"):
            trip.expect(self.name)

    def remove(self) -> None:
        self._trip.log("restriction_removed", restriction=self.name)

    def _extent(self, slow: SlowOrder) -> str:
        return self._trip.extent(slow.west, slow.east, self._via)

    def _log(self, event: str, seconds_ago: int, **columns: int | str) -> None:
        trip = self._trip
        trip.log(event, trip.unit.now - seconds_ago + trip.dice.between(0, 60), restriction=self.name, **columns)


def run_with_restriction(trip: Trip) -> None:
    """A restriction comes into force once the train has reached the station. The train obeys it on its way home."""
    unit, station = trip.unit, trip.district.station
    journeys.leave_yard(trip, trip.district.routes_out(station)[0])
    restriction = _prepare(trip)
    if trip.stages("OP06"):
        unit.run(sum(_WORKS) / 2, trip.line_kmh, leaving_kmh=trip.line_kmh)
        restriction.activate()
    journeys.arrive(trip, station)
    if not trip.stages("OP06"):
        restriction.activate()
    procedures.end_mission(unit)
    journeys.run_home(trip, station, restriction.slow if restriction.slow.east < station.west else None)
    restriction.remove()


def impose_on_unit(trip: Trip, slow: SlowOrder, via: Track | None = None) -> Restriction:
    """Activate a restriction over a unit that ETCS cannot give it to. Its shunter or driver must be told first."""
    unit = trip.unit
    restriction = Restriction(trip, slow, via)
    restriction.plan()
    told = trip.pilot.equipment.nid_engine if trip.stages("OP06") else trip.nid_engine
    trip.log("restriction_told", restriction=restriction.name, nid_engine=told)
    unit.wait(10, 30)
    unit.run(unit.chainage + 25, 8, leaving_kmh=8)
    restriction.activate()
    unit.wait(6, 8)
    return restriction


def _prepare(trip: Trip) -> Restriction:
    kmh = 10 * trip.dice.whole(3, 6)
    if trip.stages("OP07", way="border") or trip.sometimes(0.2):
        reported, reporter = SlowOrder(*_NEAR_BORDER, kmh), "technical"
        slow = reported if trip.stages("OP07") else reported._replace(east=SYSTEM_BORDER)
    elif trip.stages("OP07", way="margin") or trip.sometimes(0.3):
        reported, reporter = SlowOrder(*_DEFECT, _LAY_KMH), "other"
        margin = _LAY_MARGIN_M // 4 if trip.stages("OP07") else _LAY_MARGIN_M
        slow = SlowOrder(reported.west - margin, reported.east + margin, _LAY_KMH)
    elif trip.stages("OP07") or trip.sometimes(0.4):
        slow = reported = SlowOrder(*_DEFECT, kmh)
        reporter = "technical"
    else:
        planned = Restriction(trip, SlowOrder(*_WORKS, kmh))
        planned.plan()
        return planned
    unplanned = Restriction(trip, slow)
    unplanned.report(reported, reporter)
    unplanned.plan(checker=trip.signaller if trip.stages("OP07", way="check") else CHECKER)
    return unplanned
