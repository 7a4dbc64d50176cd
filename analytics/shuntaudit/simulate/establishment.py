"""What protects shunting: a temporary area or a possession, from its plan to its end, and a permission for one unit."""

from shuntaudit.simulate.timetable import next_minute
from shuntaudit.simulate.trackside import Area
from shuntaudit.simulate.trip import CHECKER, Trip

_OLDEST_AGREEMENT_S = 850


class Establishment:
    """The agreed end is written into the plan last, once the length of the work is known."""

    def __init__(self, trip: Trip, area: Area, planned: float) -> None:
        self.area, self._trip = area, trip
        self._since = 0
        self._people = trip.dice.shuffled(
            [f"{'PICOP' if area.kind == 'possession' else 'Shunter'} {number}" for number in range(1, 7)]
        )
        self._person = self._people[0]
        self._plan = trip.log("area_planned", planned, area=area.name, kind=area.kind)
        if area not in trip.district.areas or trip.stages("AR15") or trip.dice.chance(0.8):
            self._plan["extent"] = trip.extent(area.west, area.east, area.via, sidings=True)
        checker = trip.signaller if trip.stages("AR04") else CHECKER
        trip.log("plan_approved", planned + trip.dice.between(40, 150), area=area.name, signaller=checker)

    def establish(self) -> int:
        """Return when the area came into force."""
        trip, area = self._trip, self.area
        trip.unit.wait(10, 25)
        self._since = int(trip.unit.now)
        by_voice = trip.stages("AR08", "AR10") or trip.dice.chance(0.4)
        forgets = trip.stages("AR08", way="start")
        row = trip.log_twice("area_established", forgets=forgets, area=area.name, person=self._person)
        row["method"] = "voice" if by_voice else "handheld"
        if "extent" in self._plan:
            row["extent"] = trip.extent(area.west, area.east + 80 * trip.stages("AR15"), area.via, sidings=True)
        if forgets or trip.stages("AR02", "AR04", "AR15"):
            self.expect()
        if by_voice and area.kind == "possession":
            self._prove_location()
        trip.unit.wait(5, 10)
        return self._since

    def permit_entry(self) -> None:
        """Log that the person in charge has agreed, some time ago, to the movement that is about to be allowed."""
        trip = self._trip
        earliest = max(self._since + 1, trip.unit.now - _OLDEST_AGREEMENT_S)
        agreed = trip.dice.between(earliest, trip.unit.now - 3)
        trip.log("entry_permitted", agreed, area=self.area.name, train=trip.train)

    def maybe_hand_over(self) -> None:
        if self._trip.dice.chance(0.25) or self._trip.stages("AR06"):
            self._person = self._people[1]
            self._trip.log("area_handed_over", area=self.area.name, person=self._person)

    def request_end(self) -> None:
        trip = self._trip
        trip.unit.wait(8, 20)
        asker = self._people[0] if trip.stages("AR06") else self._person
        trip.log("area_end_requested", area=self.area.name, person=asker)

    def end(self) -> None:
        trip, unit = self._trip, self._trip.unit
        due = next_minute(unit.now)
        if trip.stages("AR05"):
            unit.wait(420, 540)
        if not trip.stages("AR14"):
            self.request_end()
        unit.wait(8, 20)
        forgets = trip.stages("AR08", way="end")
        trip.log_twice("area_ended", forgets=forgets, area=self.area.name)
        if forgets or trip.stages("AR03", "AR06"):
            self.expect()
        if trip.stages("SH02"):
            trip.expect_of_unit()
        if trip.stages("AR05"):
            self._plan["until"] = due
            self.expect(due)
        else:
            self._agree_an_end_that_is_kept()
        unit.wait(4, 8)

    def expect(self, moment: float | None = None) -> None:
        self._trip.expect(self.area.name, moment)

    def _prove_location(self) -> None:
        trip, area = self._trip, self.area
        has_marker = area in trip.district.sites
        if has_marker and trip.stages("AR10"):
            self.expect()
            return
        trip.unit.wait(15, 40)
        proof = trip.log("location_proved", area=area.name)
        if has_marker:
            proof["marker"] = trip.district.stop_marker(area.west, area.via).name

    def _agree_an_end_that_is_kept(self) -> None:
        trip = self._trip
        kept = next_minute(trip.unit.now + trip.dice.between(0, 600))
        too_early = next_minute(self._since + 90)
        self._plan["until"] = kept
        if too_early < trip.unit.now - 30 and trip.dice.chance(0.3):
            self._plan["until"] = too_early
            trip.log("area_extended", too_early - trip.dice.between(5, 60), area=self.area.name, until=kept)


class Permission:
    """Its `until` is written last, like a plan's."""

    def __init__(self, trip: Trip, nid_engine: int, extent: str, at: float | None = None) -> None:
        self._trip, self._nid_engine = trip, nid_engine
        self._row = trip.log("sh_permitted", at, nid_engine=nid_engine, extent=extent)

    def end(self) -> None:
        trip = self._trip
        trip.unit.wait(5, 20)
        trip.log("sh_permission_ended", nid_engine=self._nid_engine)
        if trip.dice.chance(0.8):
            self._row["until"] = next_minute(trip.unit.now + trip.dice.between(0, 300))
        trip.unit.wait(4, 8)
