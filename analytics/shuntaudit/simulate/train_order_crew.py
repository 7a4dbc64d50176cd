"""What one train's crew and Network Control do by the book, and the rows that it leaves in the log."""

from collections.abc import Callable
from itertools import pairwise

from shuntaudit.simulate.staging import Staging
from shuntaudit.simulate.train_order_line import Line, Location
from shuntaudit.simulate.trip import Row

_INNERMOST_LIMIT = {
    "crossing": "clearance_point",
    "siding": "shunt_limit",
    "signalled": "end_train_order_working",
    "boundary": "end_network_control",
}


class Crew:
    """Each crew keeps its own time, so that two trains can run at once."""

    def __init__(self, line: Line, train: str, now: int, rows: list[Row]) -> None:
        self._line, self._dice, self._rows = line, line.dice, rows
        self.train, self.now = train, now
        self.driver = f"Driver {self._dice.whole(41, 49)}"
        self.has_radio = True
        self.to_report: set[str] = set()
        self._kmh = self._dice.whole(70, 90)

    def log(self, soonest_s: int, latest_s: int, event: str, **columns: int | str) -> Row:
        self.now += self._dice.whole(soonest_s, latest_s)
        self._rows.append({"time": self.now, "event": event, **columns})
        return self._rows[-1]

    def report(self, event: str, location: Location) -> Row:
        return self.log(5, 20, event, train=self.train, location=location.name)

    def wait_for(self, other: "Crew") -> None:
        self.now = max(self.now, other.now)

    def issue(self, prefix: str, **columns: str) -> Row:
        columns = {"train": self.train, "person": self.driver, "security_code": self._line.code()} | columns
        order = self.log(20, 90, "issued", order_id=self._line.next_order(prefix), **columns)
        self.confirm(order)
        return order

    def confirm(self, order: Row) -> None:
        self.log(20, 50, "confirmed", order_id=order["order_id"])

    def take_order(self, way: list[Location], limit: str | None = None, **columns: str) -> Row:
        reporting = [location.name for location in way[1:-1] if location is way[-2] or self._dice.chance(0.3)]
        self.to_report |= {way[0].name, *reporting}
        usual = {
            "order_type": "train",
            "location": way[0].name,
            "to_location": way[-1].name,
            "limit": limit or _INNERMOST_LIMIT[way[-1].kind],
            "reporting_at": "; ".join(reporting),
            "transmission": "electronic" if self.has_radio else "voice",
        }
        return self.issue("TO", **usual | columns)

    def position(self, location: Location, place: str, kmh: int, track: str = "", after_s: int = 30) -> Row:
        where = {"location": location.name, "place": place, "track": track}
        return self.log(after_s, after_s + 20, "position", train=self.train, speed_kmh=kmh, **where)

    def pull_out(self, ahead: Location) -> Row:
        return self.position(ahead, "section", self._dice.whole(30, 50), after_s=60)

    def travel(self, way: list[Location], order: Row) -> None:
        """Run to within a few minutes of the last location. Without a radio, reports wait for the next telephone."""
        for behind, ahead in pairwise(way):
            seconds = abs(ahead.km - behind.km) * 3600 // self._kmh
            if self.has_radio:
                self.pull_out(ahead)
            else:
                self.now += seconds
            if behind.name in self.to_report:
                self.report("departed", behind)
            if behind is not way[0]:
                self.log(5, 20, "part_fulfilled", order_id=order["order_id"], location=behind.name)
            if self.has_radio:
                self.position(ahead, "section", self._kmh, after_s=seconds - 240)
                if ahead is not way[-1]:
                    self.position(ahead, "yard", self._kmh, "main", after_s=120)

    def stop_at_sign(self, location: Location) -> None:
        self.position(location, "yard_limit", 0, after_s=200)

    def stop_inside(self, location: Location, track: str) -> Row:
        """Return the position at which the train enters the yard."""
        entering = self.position(location, "yard", 20, "main", after_s=120)
        self.stand_inside(location, track)
        return entering

    def stand_inside(self, location: Location, track: str) -> None:
        between = "clearance_points" if location.kind == "crossing" else "shunt_limits"
        self.position(location, "clear_of_main" if track == "siding" else between, 0, track)

    def run_out(self, way: list[Location], order: Row) -> None:
        """Run to the end of the territory, and fulfil the order there."""
        self.travel(way, order)
        self.position(way[-1], "beyond_end_sign", self._dice.pick([0, 25]), after_s=180)
        self.report("arrived", way[-1])
        self.close(order)

    def close(self, order: Row, event: str = "fulfilled") -> Row:
        self.log(15, 60, "location_confirmed", order_id=order["order_id"])
        self.give_code_back(order)
        return self.log(2, 8, event, order_id=order["order_id"])

    def give_code_back(self, order: Row) -> Row:
        code = {"order_id": order["order_id"], "security_code": order["security_code"]}
        self.log(5, 20, "security_code_dictated", **code)
        return self.log(3, 15, "security_code_entered", **code)


class Working:
    """A kind of run, which can stage the faults that it lists."""

    FAULTS: tuple[str, ...] = ()

    def __init__(self, line: Line, crew: Callable[[str], Crew], staging: Staging) -> None:
        self._line, self._dice, self._new_crew, self._staging = line, line.dice, crew, staging
        self._stages = staging.stages
        self._way = line.any_way()
        self._crew = crew("T")

    def work(self) -> None:
        raise NotImplementedError

    def _pick_site(self, *kinds: str) -> tuple[Location, list[Location], list[Location]]:
        """Return a location, the way up to it and the way on from it."""
        site = self._dice.pick([location for location in self._way if location.kind in kinds])
        return site, self._way[: self._way.index(site) + 1], self._way[self._way.index(site) :]

    def _varies(self, share: float) -> bool:
        """Whether correct working takes a less usual course. A run with a fault keeps to the usual one."""
        return not self._staging.fault and self._dice.chance(share)

    def _expect(self, order: Row, row: Row | None = None, knock_on: str | None = None) -> None:
        self._staging.expect(order["order_id"], int((row or order)["time"]), knock_on)
