"""What a fault is, on which trips faults fall, and the findings that they should cause.

Where the working goes wrong, it asks `Staging.stages` and calls `Staging.expect`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from shuntaudit.simulate.dice import Dice


class Job(Enum):
    """What a trip is for. On a profile, the unit runs into an area and its movement authority puts it in SH."""

    PLAIN_RUN = auto()
    YARD = auto()
    YARD_ON_PROFILE = auto()
    STATION = auto()
    STATION_ON_PROFILE = auto()
    PERMISSION = auto()
    POSSESSION = auto()
    POSSESSION_ON_PROFILE = auto()
    POSSESSION_ON_INSTRUCTION = auto()
    TRANSITION = auto()
    CROSSOVER = auto()
    BRANCH = auto()
    INSTRUCTION = auto()
    ISOLATION = auto()
    FAILED_CROSSING = auto()
    RESTRICTION = auto()
    PARKING = auto()
    OCCUPIED_BAY = auto()
    PILOT_RUN = auto()
    TRAIN_ORDER = auto()


@dataclass(frozen=True)
class Fault:
    rule_id: str
    job: Job
    story: str
    knock_on: Mapping[str, str] = field(default_factory=dict)
    """The story of each other rule that the fault breaks."""
    way: str = ""
    """Tells apart the faults of one rule. Each staging of the rule takes one of them."""


class Finding(NamedTuple):
    start_time: float
    rule_id: str
    subject: str
    story: str


@dataclass
class Staging:
    """The fault of one trip, if it has one, and the findings that it should cause."""

    fault: Fault | None
    findings: list[Finding] = field(default_factory=list)

    def stages(self, *rule_ids: str, way: str | None = None) -> bool:
        return self.fault is not None and self.fault.rule_id in rule_ids and way in (None, self.fault.way)

    def expect(self, subject: int | str, moment: float, knock_on: str | None = None) -> None:
        assert self.fault is not None
        story = self.fault.knock_on[knock_on] if knock_on else self.fault.story
        self.findings.append(Finding(moment, knock_on or self.fault.rule_id, str(subject), story))


def kinds(faults: Sequence[Fault]) -> list[list[Fault]]:
    """Return the faults rule by rule."""
    rule_ids = dict.fromkeys(fault.rule_id for fault in faults)
    return [[fault for fault in faults if fault.rule_id == rule_id] for rule_id in rule_ids]


def spread(faults: Sequence[Fault], times: int, trips: int, dice: Dice) -> dict[int, Fault]:
    """Return faults by trip number, one to a trip. Where they do not all fit, no kind repeats before all have come."""
    by_rule = kinds(faults)
    count = min(len(by_rule) * times, trips)
    rounds = -(-count // len(by_rule))
    queue = [dice.pick(ways) for _ in range(rounds) for ways in dice.shuffled(by_rule)]
    return {dice.whole(n * trips // count, (n + 1) * trips // count - 1): queue[n] for n in range(count)}
