"""What a unit did on one trip, in the few numbers from which all its records follow."""

from array import array
from dataclasses import dataclass, field

from shuntaudit.simulate.district import District
from shuntaudit.simulate.train_data import TrainData

PHASE_COLUMNS = ("start", "chainage", "odometer", "velocity", "acceleration")
"""Velocity and acceleration are positive eastwards."""

EVENT_COLUMNS = (
    *("tick", "nid_message", "mode", "level", "version", "facing"),
    *("lrbg", "lrbg_chainage", "lrbg_nominal", "lrbg_odometer"),
    *("radio", "rbc", "report_bit", "rbc_tick", "t_train", "answers"),
)
"""The record, the unit's state from then on, and for a radio message its number, which RBC, and its stamps."""


@dataclass(frozen=True)
class Equipment:
    nid_engine: int
    issue: str
    """Of SUBSET-027, which the recorder follows."""
    q_scale: int
    wheel_error: float
    """The share by which the odometry reads long."""
    clock_offset: int
    """T_TRAIN has no relation to the time of day."""


@dataclass
class Tape:
    equipment: Equipment
    district: District
    driver: str
    phases: "array[float]" = field(default_factory=lambda: array("d"))
    events: "array[int]" = field(default_factory=lambda: array("q"))
    payloads: list[bytes] = field(default_factory=list)
    """One for each event."""
    train_data: list[TrainData] = field(default_factory=list)
    """One for each record of train data."""
