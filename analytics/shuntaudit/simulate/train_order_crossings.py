"""Two trains from opposite ends, which cross on the way."""

from shuntaudit.simulate.train_order_crew import Crew, Working
from shuntaudit.simulate.train_order_line import Location
from shuntaudit.simulate.trip import Row


class Crossing(Working):
    """The first train is ordered into the yard. The second waits at the YARD LIMIT sign until the first stands."""

    FAULTS = ("TO13", "TO17", "TO18", "TO20")

    def work(self) -> None:
        first, second, stages = self._crew, self._new_crew("U"), self._stages
        site, before, after = self._pick_site("siding" if self._varies(0.3) else "crossing")
        inwards, onwards = after[::-1], before[::-1]
        track = "siding" if site.kind == "siding" else "loop" if self._varies(0.5) else "main"
        its_route = {"loop_at": site.name if track == "main" else ""}
        if stages("TO17") or self._varies(0.3):
            self._fail_radio(first, before[0])
            if stages("TO17") or self._dice.chance(0.5):
                self._fail_radio(second, inwards[0])
        route = "" if track == "main" else site.name
        order = first.take_order(before, crossing_at=site.name, crossing_train=second.train, loop_at=route)
        second.wait_for(first)
        first.travel(before, order)
        self._restore_radio(first, site)
        first.stop_inside(site, track)
        first.report("arrived", site)
        crossing = {"crossing_at": site.name, "crossing_train": first.train}
        comes_straight_in = stages("TO13") or (not second.has_radio and not stages("TO17"))
        if comes_straight_in and not stages("TO13"):
            second.wait_for(first)
        if comes_straight_in:
            its_order = second.take_order(inwards, None, **crossing, **its_route)
        else:
            its_order = second.take_order(inwards, "yard_limit", **crossing)
        if stages("TO13", "TO17"):
            self._expect(its_order)
        if stages("TO20"):
            self._leave_too_soon(order, after, second, its_order)
            return
        second.travel(inwards, its_order)
        self._restore_radio(second, site)
        if not comes_straight_in:
            its_order = self._call_in(second, its_order, site, its_route)
        second.wait_for(first)
        second.stop_inside(site, "loop" if track == "main" else "main")
        second.close(its_order)
        first.wait_for(second)
        first.stand_inside(site, track)
        next_order = first.take_order(after)
        first.close(order)
        second.wait_for(first)
        first.run_out(after, next_order)
        second.run_out(onwards, second.take_order(onwards))

    def _fail_radio(self, crew: Crew, location: Location) -> None:
        crew.report("comms_failed", location)
        crew.has_radio = False

    def _restore_radio(self, crew: Crew, location: Location) -> None:
        if not crew.has_radio:
            crew.report("comms_restored", location)
            crew.has_radio = True

    def _call_in(self, second: Crew, order: Row, site: Location, route: dict[str, str]) -> Row:
        """Return the order that takes the second train from the sign into the yard."""
        second.stop_at_sign(site)
        second.close(order)
        second.wait_for(self._crew)
        if self._stages("TO18"):
            wrong = second.take_order([site])
            self._expect(wrong)
            second.position(site, "yard_limit", 0)
            second.close(wrong, "cancelled")
        return second.take_order([site], None, **route)

    def _leave_too_soon(self, order: Row, after: list[Location], second: Crew, its_order: Row) -> None:
        """Network Control stops both trains in the section, and cancels their orders."""
        first, site = self._crew, after[0]
        second.wait_for(first)
        second.travel(after[::-1], its_order)
        first.wait_for(second)
        next_order = first.take_order(after)
        self._expect(next_order, knock_on="TO08")
        self._expect(order, first.pull_out(after[1]))
        first.report("departed", site)
        second.wait_for(first)
        first.position(after[1], "section", 0)
        second.position(site, "section", 0)
        first.close(next_order, "cancelled")
        first.close(order, "cancelled")
        second.close(its_order, "cancelled")
