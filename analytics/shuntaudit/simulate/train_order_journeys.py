"""One train's journey, with a stop on the way: to shunt, to change crews, for a new order, or as its order is lost."""

from shuntaudit.simulate.train_order_crew import Working


class Journey(Working):
    FAULTS = ("TO10", "TO11", "TO12", "TO14", "TO15", "TO16", "TO19")

    def work(self) -> None:
        if self._stages("TO11", "TO19") or self._varies(0.25):
            self._shunt_on_the_way()
        elif self._stages("TO15") or self._varies(0.3):
            self._change_crews()
        elif self._stages("TO16") or self._varies(0.3):
            self._lose_order()
        else:
            self._work_two_orders()

    def _shunt_on_the_way(self) -> None:
        crew = self._crew
        site, before, after = self._pick_site("siding")
        order = crew.take_order(self._way, order_type="shunt_access", shunting_at=site.name)
        if self._stages("TO11"):
            crew.to_report.remove(self._way[-2].name)
        crew.travel(before, order)
        crew.stop_inside(site, "main")
        crew.report("arrived", site)
        crew.position(site, "clear_of_main", 8, "siding", after_s=self._dice.whole(300, 900))
        if self._stages("TO19"):
            self._expect(order, crew.report("departed", site))
            crew.to_report.discard(site.name)
        crew.position(site, "shunt_limits", 10, "main")
        crew.run_out(after, order)
        if self._stages("TO11"):
            self._staging.expect(order["order_id"], crew.now)

    def _change_crews(self) -> None:
        crew = self._crew
        site, before, after = self._pick_site("crossing", "junction")
        order = crew.take_order(self._way, crew_change_at=site.name)
        crew.travel(before, order)
        crew.stop_inside(site, "main")
        crew.report("crew_changed", site)
        if not self._stages("TO15"):
            crew.confirm(order)
        moving_off = crew.position(site, "yard", 15, "main")
        if self._stages("TO15"):
            self._expect(order, moving_off)
        crew.run_out(after, order)

    def _lose_order(self) -> None:
        crew = self._crew
        site, before, after = self._pick_site("crossing", "siding")
        order = crew.take_order(self._way)
        crew.travel(before, order)
        crew.log(5, 20, "lost", order_id=order["order_id"])
        if self._stages("TO16"):
            crew.position(site, "section", 40)
            self._expect(order, crew.stop_inside(site, "main"))
        else:
            crew.stop_at_sign(site)
        code = {"order_id": order["order_id"], "security_code": self._line.code()}
        crew.log(120, 400, "security_code_entered", role="superintendent", **code)
        crew.log(2, 8, "cancelled", order_id=order["order_id"])
        crew.run_out(after, crew.take_order(after))

    def _work_two_orders(self) -> None:
        """By voice, the first order ends where crews change. Otherwise the next order may come, and go, on the move."""
        crew, stages = self._crew, self._stages
        site, before, after = self._pick_site("crossing")
        by_voice = {"transmission": "voice", "crew_change_at": site.name} if self._varies(0.4) else {}
        limit = "shunt_limit" if stages("TO10") else "yard_limit" if stages("TO14") else None
        order = crew.take_order(before, limit, loop_at=site.name, **by_voice)
        if stages("TO10"):
            self._expect(order)
        crew.travel(before[:2], order)
        if not by_voice and self._varies(0.5):
            crew.close(crew.take_order(after), "cancelled")
        crew.travel(before[1:], order)
        next_order = crew.take_order(after) if not by_voice and self._varies(0.7) else None
        if stages("TO12"):
            crew.log(100, 120, "location_confirmed", order_id=order["order_id"])
            crew.give_code_back(order)
            crew.position(site, "clearance_points", 12, "loop")
            self._expect(order, crew.log(1, 1, "fulfilled", order_id=order["order_id"]))
            crew.stand_inside(site, "loop")
        else:
            entering = crew.stop_inside(site, "loop")
            if stages("TO14"):
                self._expect(order, entering)
            crew.close(order)
        if by_voice:
            crew.report("crew_changed", site)
        crew.run_out(after, next_order or crew.take_order(after, transmission=str(order["transmission"])))
