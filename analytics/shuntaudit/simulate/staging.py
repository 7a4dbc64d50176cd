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
    TRAIN_ORDER = auto()


@dataclass(frozen=True)
class Fault:
    rule_id: str
    job: Job
    story: str
    knock_on: Mapping[str, str] = field(default_factory=dict)
    """The story of each other rule that the fault breaks."""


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

    def stages(self, *rule_ids: str) -> bool:
        return self.fault is not None and self.fault.rule_id in rule_ids

    def expect(self, subject: int | str, moment: float, knock_on: str | None = None) -> None:
        assert self.fault is not None
        story = self.fault.knock_on[knock_on] if knock_on else self.fault.story
        self.findings.append(Finding(moment, knock_on or self.fault.rule_id, str(subject), story))


def spread(faults: Sequence[Fault], times: int, trips: int, dice: Dice) -> dict[int, Fault]:
    """Return faults by trip number, one to a trip. Where they do not all fit, no kind repeats before all have come."""
    count = min(len(faults) * times, trips)
    rounds = -(-count // len(faults))
    queue = [fault for _ in range(rounds) for fault in dice.shuffled(faults)]
    return {dice.whole(n * trips // count, (n + 1) * trips // count - 1): queue[n] for n in range(count)}
