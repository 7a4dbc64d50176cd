"""A train's run past a location that is being shunted."""

from shuntaudit.simulate.train_order_crew import Crew, Working
from shuntaudit.simulate.train_order_line import Location
from shuntaudit.simulate.trip import Row


class PastShunt(Working):
    """The train gets one order up to the YARD LIMIT sign of the shunted location, and a second from there on."""

    FAULTS = ("TO01", "TO02", "TO03", "TO04", "TO05", "TO06", "TO07", "TO08", "TO09")

    def work(self) -> None:
        crew, stages = self._crew, self._stages
        has_no_codes = stages("TO06") or self._varies(0.25)
        site, before, after = self._pick_site(*(["crossing"] if has_no_codes else ["siding", "junction"]))
        shunters = self._new_crew("S")
        shunt_order = self._issue_shunt_order(shunters, site)
        crew.wait_for(shunters)
        first = crew.take_order(before, "yard_limit")
        toa = self._issue_toa(before) if stages("TO08") else None
        crew.travel(before, first)
        if len(before) > 2 and self._varies(0.3):
            toa = self._issue_toa(before)
        if stages("TO05"):
            second = self._pass_on_code(shunt_order, after)
        crew.stop_at_sign(site)
        crew.report("arrived", site)
        self._fulfil_at_sign(first)
        waits = "supplementary_code" not in shunt_order and not stages("TO06")
        if waits:
            self._finish_shunting(shunters, site, shunt_order)
            crew.wait_for(shunters)
        if waits or stages("TO06"):
            second = crew.take_order(after)
        elif not stages("TO05"):
            second = self._pass_on_code(shunt_order, after)
        if stages("TO01", "TO03", "TO04", "TO05", "TO06"):
            self._expect(second)
        crew.position(site, "yard", 20, "main")
        crew.run_out(after, second)
        if toa:
            crew.close(toa)
        if not waits:
            self._finish_shunting(shunters, site, shunt_order)

    def _issue_shunt_order(self, shunters: Crew, site: Location) -> Row:
        holder = f"Shunter {self._dice.whole(11, 16)}"
        order = shunters.issue("SO", order_type="shunt", location=site.name, limit="shunt_limit", person=holder)
        if self._stages("TO07"):
            self._expect(order)
        elif self._varies(0.1):
            order["working"] = "manual"
        elif site.kind != "crossing":
            order["supplementary_code"] = self._line.code()
        shunters.position(site, "shunt_limits", 10, "main")
        return order

    def _finish_shunting(self, shunters: Crew, site: Location, order: Row) -> None:
        shunters.wait_for(self._crew)
        shunters.stand_inside(site, "siding")
        shunters.close(order)

    def _issue_toa(self, way: list[Location]) -> Row:
        ends = {"location": way[0].name, "to_location": way[1].name}
        vehicle = self._new_crew("V").train
        order = self._crew.issue("TOA", order_type="toa", train=vehicle, person="Protection Officer 1", **ends)
        if self._stages("TO08"):
            self._expect(order)
        return order

    def _pass_on_code(self, shunt_order: Row, way: list[Location]) -> Row:
        crew, stages, site = self._crew, self._stages, way[0]
        here = {"train": crew.train, "location": site.name}
        if not stages("TO05"):
            if self._varies(0.2):
                crew.log(20, 60, "consulted", outcome="not_clear", **here)
                crew.now += self._dice.whole(180, 480)
            crew.position(site, "yard_limit", 0)
        if not stages("TO04"):
            crew.log(20, 100, "consulted", outcome="clear", **here)
        code = str(shunt_order["supplementary_code"])
        if stages("TO03"):
            code = f"{code[:-1]}{(int(code[-1]) + self._dice.whole(1, 9)) % 10}"
        if not stages("TO01"):
            person, role = (shunt_order["person"], "holder") if stages("TO02") else (crew.driver, "driver")
            given = crew.log(
                20, 90, "supplementary_code_given", supplementary_code=code, person=person, role=role, **here
            )
            if stages("TO02"):
                self._expect(shunt_order, given)
        return crew.take_order(way)

    def _fulfil_at_sign(self, order: Row) -> None:
        if self._stages("TO09"):
            self._expect(order, self._crew.give_code_back(order))
            self._crew.log(15, 60, "location_confirmed", order_id=order["order_id"])
            self._crew.log(2, 8, "fulfilled", order_id=order["order_id"])
        else:
            self._crew.close(order)
