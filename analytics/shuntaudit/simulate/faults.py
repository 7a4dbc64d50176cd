"""The faults that can be staged, and on which trips they fall.

To add one, give it a row here. Then, where the working goes wrong, ask `Staging.stages` and call `Staging.expect`.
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


FAULTS = (
    Fault("SH01", Job.STATION, "The driver shunted past the east limit of the temporary area and came back."),
    Fault("SH02", Job.STATION, "The signaller ended the area while the unit still stood in it in SH."),
    Fault(
        "SH03",
        Job.PERMISSION,
        "The RBC authorised SH at the station with neither an area nor a permission in force.",
        {"SH01": "The unit shunted at the station on an authorisation that nothing protected."},
    ),
    Fault("SH04", Job.YARD, "The RBC refused SH and a faulty unit changed to SH all the same."),
    Fault("SH05", Job.STATION, "The driver drew forward at over 30 km/h."),
    Fault("SH06", Job.YARD, "The driver passed the danger-for-shunting group at the yard exit and was tripped."),
    Fault("SH07", Job.STATION, "The driver entered the goods siding and was tripped by a group that was not listed."),
    Fault("SH08", Job.YARD, "The driver overrode the group at the yard exit without asking the signaller."),
    Fault(
        "SH09",
        Job.YARD,
        "A faulty unit did not trip at the danger-for-shunting group.",
        {"SH06": "The driver passed the danger-for-shunting group at the yard exit in a unit that did not trip."},
    ),
    Fault("SH10", Job.STATION_ON_PROFILE, "The mode profile set 20 km/h in place of the national value."),
    Fault("SH11", Job.POSSESSION, "The RBC sent a list of every balise group in the district."),
    Fault("AR01", Job.STATION, "A possession of the headshunt was established over the end of the temporary area."),
    Fault("AR02", Job.POSSESSION, "The possession was established before the route into it was released."),
    Fault("AR03", Job.STATION, "The departure route was set before the temporary area was ended."),
    Fault("AR04", Job.STATION, "The signaller who planned the area also approved the plan."),
    Fault("AR05", Job.POSSESSION, "The work ran late and nobody extended the possession."),
    Fault("AR06", Job.POSSESSION, "The PICOP who had handed the possession over asked for its end."),
    Fault("AR07", Job.POSSESSION_ON_PROFILE, "A route was set into the possession without asking the PICOP."),
    Fault("TO01", Job.TRAIN_ORDER, "The order past a Shunt Order was issued with no supplementary code."),
    Fault("TO02", Job.TRAIN_ORDER, "The holder of the Shunt Order gave its code to Network Control."),
    Fault("TO03", Job.TRAIN_ORDER, "The driver gave a supplementary code with one wrong digit."),
    Fault("TO04", Job.TRAIN_ORDER, "The driver gave the code without consulting the holder."),
    Fault("TO05", Job.TRAIN_ORDER, "The order past a Shunt Order was issued while the train was still in the section."),
    Fault("TO06", Job.TRAIN_ORDER, "An order was issued through a crossing location that had a Shunt Order."),
    Fault("TO07", Job.TRAIN_ORDER, "A Shunt Order was issued without its supplementary code."),
    Fault("TO08", Job.TRAIN_ORDER, "A TOA was issued over a section that a train still held."),
    Fault("TO09", Job.TRAIN_ORDER, "The security code was entered before the location was confirmed."),
)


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
