"""A Train Order line, and one train's run over it past a location that is being shunted."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.staging import Staging
from shuntaudit.simulate.trip import Row


class Location(NamedTuple):
    name: str
    km: int
    kind: str


_MAIN = (
    Location("Acacia", 0, "boundary"),
    Location("Banksia", 9, "siding"),
    Location("Coolabah", 17, "crossing"),
    Location("Dryandra", 26, "junction"),
    Location("Eucalypt", 34, "siding"),
    Location("Figtree", 41, "block"),
    Location("Grevillea", 50, "boundary"),
)
_JUNCTION = 3
_BRANCH = (_MAIN[_JUNCTION], Location("Hakea", 35, "siding"), Location("Ironbark", 44, "boundary"))


class Line:
    def __init__(self, number: int, dice: Dice) -> None:
        self.number, self.dice = number, dice
        self.main, self.branch = (
            [location._replace(name=f"{location.name} {number}") for location in line] for line in (_MAIN, _BRANCH)
        )
        self._orders = 0

    def next_order(self, prefix: str) -> str:
        self._orders += 1
        return f"{prefix}-{self.number}-{self._orders:04}"

    def code(self) -> str:
        return f"{self.dice.whole(0, 999_999):06}"


def location_rows(lines: Sequence[Line]) -> Iterator[Sequence[object]]:
    """Yield the header and rows of locations.csv."""
    yield "location", "line", "km", "kind"
    for line in lines:
        for name, locations in (("Main", line.main), ("Branch", line.branch)):
            for location in locations:
                yield location.name, f"{name} {line.number}", location.km, location.kind


class Run:
    """The train gets one order up to the YARD LIMIT sign of the shunted location, and a second from there on."""

    def __init__(self, line: Line, turn: int, slot: int, staging: Staging) -> None:
        self._line, self._dice, self._staging = line, line.dice, staging
        self._now = slot
        self._train, self._shunt, self._vehicle = (f"{line.number}{letter}{turn + 1:02}" for letter in "TSV")
        self._driver = f"Driver {self._dice.whole(41, 49)}"
        self._holder = f"Shunter {self._dice.whole(11, 16)}"
        self._kmh = self._dice.whole(60, 80)
        self._rows: list[Row] = []

    def work(self) -> list[Row]:
        dice, stages = self._dice, self._staging.stages
        way = dice.pick([self._line.main, self._line.main[:_JUNCTION] + self._line.branch])[:: dice.pick([1, -1])]
        site = self._choose_site(way)
        before, after = way[: way.index(site) + 1], way[way.index(site) :]
        shunt_order = self._issue_shunt_order(site)
        first = self._issue_train_order(before, "yard_limit")
        self._log(30, 120, "departed", train=self._train, location=way[0].name)
        toa = self._issue_toa(before) if stages("TO08") else None
        if self._travel(before, first) and not self._staging.fault and dice.chance(0.3):
            toa = self._issue_toa(before)
        if stages("TO05"):
            second = self._pass_on_code(shunt_order, after)
        self._stand_at(site, 200, 300)
        self._log(5, 20, "arrived", train=self._train, location=site.name)
        self._fulfil(first, is_early=stages("TO09"))
        waits = "supplementary_code" not in shunt_order and not stages("TO06")
        if waits:
            self._fulfil(shunt_order)
        if waits or stages("TO06"):
            second = self._issue_train_order(after, "end_train_order_working")
        elif not stages("TO05"):
            second = self._pass_on_code(shunt_order, after)
        if stages("TO01", "TO03", "TO04", "TO05", "TO06"):
            self._expect(second)
        self._log(20, 60, "departed", train=self._train, location=site.name)
        self._travel(after, second)
        self._log(200, 300, "arrived", train=self._train, location=way[-1].name)
        for order in (second, toa, None if waits else shunt_order):
            if order:
                self._fulfil(order)
        return self._rows

    def _choose_site(self, way: list[Location]) -> Location:
        with_codes = [location for location in way if location.kind in ("siding", "junction")]
        crossings = [location for location in way if location.kind == "crossing"]
        if self._staging.fault:
            return self._dice.pick(crossings if self._staging.stages("TO06") else with_codes)
        return self._dice.pick(with_codes + crossings)

    def _issue_shunt_order(self, site: Location) -> Row:
        order = self._issue("SO", order_type="shunt", train=self._shunt, location=site.name, person=self._holder)
        if self._staging.stages("TO07"):
            self._expect(order)
        elif not self._staging.fault and self._dice.chance(0.1):
            order["working"] = "manual"
        elif site.kind != "crossing":
            order["supplementary_code"] = self._line.code()
        return order

    def _issue_train_order(self, way: list[Location], limit: str) -> Row:
        ends = {"location": way[0].name, "to_location": way[-1].name}
        return self._issue("TO", order_type="train", train=self._train, person=self._driver, limit=limit, **ends)

    def _issue_toa(self, way: list[Location]) -> Row:
        ends = {"location": way[0].name, "to_location": way[1].name}
        order = self._issue("TOA", order_type="toa", train=self._vehicle, person="Protection Officer 1", **ends)
        if self._staging.stages("TO08"):
            self._expect(order)
        return order

    def _issue(self, prefix: str, **columns: str) -> Row:
        order_id = self._line.next_order(prefix)
        order = self._log(20, 90, "issued", order_id=order_id, security_code=self._line.code(), **columns)
        self._log(20, 50, "confirmed", order_id=order_id)
        return order

    def _travel(self, way: list[Location], order: Row) -> bool:
        """Run to within a few minutes of the last location. Return whether the first section was given back."""
        for behind, ahead in pairwise(way):
            seconds = abs(ahead.km - behind.km) * 3600 // self._kmh
            if ahead is way[-1]:
                place = {"location": ahead.name, "place": "section"}
                self._log(seconds - 260, seconds - 240, "position", train=self._train, speed_kmh=self._kmh, **place)
            else:
                self._log(seconds, seconds + 30, "part_fulfilled", order_id=order["order_id"], location=ahead.name)
        return len(way) > 2

    def _stand_at(self, site: Location, soonest_s: int, latest_s: int) -> None:
        self._log(
            soonest_s, latest_s, "position", train=self._train, location=site.name, place="yard_limit", speed_kmh=0
        )

    def _pass_on_code(self, shunt_order: Row, way: list[Location]) -> Row:
        stages, site = self._staging.stages, way[0]
        here = {"train": self._train, "location": site.name}
        if not stages("TO05"):
            if not self._staging.fault and self._dice.chance(0.2):
                self._log(20, 60, "consulted", outcome="not_clear", **here)
                self._now += self._dice.whole(180, 480)
            self._stand_at(site, 10, 30)
        if not stages("TO04"):
            self._log(20, 100, "consulted", outcome="clear", **here)
        code = str(shunt_order["supplementary_code"])
        if stages("TO03"):
            code = f"{code[:-1]}{(int(code[-1]) + self._dice.whole(1, 9)) % 10}"
        if not stages("TO01"):
            person, role = (self._holder, "holder") if stages("TO02") else (self._driver, "driver")
            self._log(20, 90, "supplementary_code_given", supplementary_code=code, person=person, role=role, **here)
        if stages("TO02"):
            self._staging.expect(shunt_order["order_id"], self._now)
        return self._issue_train_order(way, "end_train_order_working")

    def _fulfil(self, order: Row, *, is_early: bool = False) -> None:
        order_id, code = order["order_id"], order["security_code"]
        if not is_early:
            self._log(15, 60, "location_confirmed", order_id=order_id)
        self._log(5, 20, "security_code_dictated", order_id=order_id, security_code=code)
        self._log(3, 15, "security_code_entered", order_id=order_id, security_code=code)
        if is_early:
            self._staging.expect(order_id, self._now)
            self._log(15, 60, "location_confirmed", order_id=order_id)
        self._log(2, 8, "fulfilled", order_id=order_id)

    def _expect(self, order: Row) -> None:
        self._staging.expect(order["order_id"], int(order["time"]))

    def _log(self, soonest_s: int, latest_s: int, event: str, **columns: int | str) -> Row:
        self._now += self._dice.whole(soonest_s, latest_s)
        self._rows.append({"time": self._now, "event": event, **columns})
        return self._rows[-1]
