"""A Train Order line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shuntaudit.simulate.dice import Dice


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
_BRANCH = (_MAIN[_JUNCTION], Location("Hakea", 35, "siding"), Location("Ironbark", 44, "signalled"))


class Line:
    def __init__(self, number: int, dice: Dice) -> None:
        self.number, self.dice = number, dice
        self.main, self.branch = (
            [location._replace(name=f"{location.name} {number}") for location in line] for line in (_MAIN, _BRANCH)
        )
        self._orders = 0

    def any_way(self) -> list[Location]:
        """Return the locations from one end of the territory to another."""
        return self.dice.pick([self.main, self.main[:_JUNCTION] + self.branch])[:: self.dice.pick([1, -1])]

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
