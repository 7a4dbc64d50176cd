"""The life of a temporary area or a possession, from its plan to its end."""

from shuntaudit.simulate.district import Area
from shuntaudit.simulate.timetable import next_minute
from shuntaudit.simulate.trip import Trip

_CHECKER = "SIG-SENIOR"
_OLDEST_AGREEMENT_S = 850


class Establishment:
    """The agreed end is written into the plan last, once the length of the work is known."""

    def __init__(self, trip: Trip, area: Area, planned: float, *, is_listed: bool = True) -> None:
        self.area, self._trip = area, trip
        self._since = 0
        self._people = trip.dice.shuffled(
            [f"{'PICOP' if area.kind == 'possession' else 'Shunter'} {number}" for number in range(1, 7)]
        )
        self._person = self._people[0]
        self._plan = trip.log("area_planned", planned, area=area.name, kind=area.kind)
        if not is_listed or trip.dice.chance(0.3):
            self._plan["extent"] = trip.extent(area.west, area.east)
        checker = trip.signaller if trip.staging.stages("AR04") else _CHECKER
        trip.log("plan_approved", planned + trip.dice.between(40, 150), area=area.name, signaller=checker)

    def establish(self) -> int:
        """Return when the area came into force."""
        trip = self._trip
        trip.unit.wait(10, 25)
        self._since = int(trip.unit.now)
        trip.log("area_established", area=self.area.name, person=self._person)
        if trip.staging.stages("AR02", "AR04"):
            self.expect()
        trip.unit.wait(5, 10)
        return self._since

    def permit_entry(self) -> None:
        """Log that the person in charge has agreed, some time ago, to the route that is about to be set."""
        trip = self._trip
        earliest = max(self._since + 1, trip.unit.now - _OLDEST_AGREEMENT_S)
        agreed = trip.dice.between(earliest, trip.unit.now - 3)
        trip.log("entry_permitted", agreed, area=self.area.name, train=trip.train)

    def maybe_hand_over(self) -> None:
        if self._trip.dice.chance(0.25) or self._trip.staging.stages("AR06"):
            self._person = self._people[1]
            self._trip.log("area_handed_over", area=self.area.name, person=self._person)

    def end(self) -> None:
        trip, unit = self._trip, self._trip.unit
        due = next_minute(unit.now)
        if trip.staging.stages("AR05"):
            unit.wait(420, 540)
        unit.wait(8, 20)
        asker = self._people[0] if trip.staging.stages("AR06") else self._person
        trip.log("area_end_requested", area=self.area.name, person=asker)
        unit.wait(8, 20)
        trip.log("area_ended", area=self.area.name)
        if trip.staging.stages("AR03", "AR06"):
            self.expect()
        if trip.staging.stages("SH02"):
            trip.expect_of_unit()
        if trip.staging.stages("AR05"):
            self._plan["until"] = due
            self.expect(due)
        else:
            self._agree_an_end_that_is_kept()
        unit.wait(4, 8)

    def expect(self, moment: float | None = None) -> None:
        self._trip.staging.expect(self.area.name, int(self._trip.unit.now if moment is None else moment))

    def _agree_an_end_that_is_kept(self) -> None:
        trip = self._trip
        kept = next_minute(trip.unit.now + trip.dice.between(0, 600))
        too_early = next_minute(self._since + 90)
        self._plan["until"] = kept
        if too_early < trip.unit.now - 30 and trip.dice.chance(0.3):
            self._plan["until"] = too_early
            trip.log("area_extended", too_early - trip.dice.between(5, 60), area=self.area.name, until=kept)
