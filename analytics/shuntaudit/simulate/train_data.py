"""What the driver enters about the train, and the body of the recorder's message that holds it."""

from functools import lru_cache
from typing import NamedTuple

from shuntaudit.etcs.encode import Values, field_bits, padded
from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import TRAIN_DATA
from shuntaudit.etcs.values import SPEED_STEP_KMH

TOP_SPEED_KMH = 100
AXLES = 24


class TrainData(NamedTuple):
    length_m: int
    brake_percentage: int


@lru_cache(maxsize=2**10)
def record_body(data: TrainData) -> bytes:
    """Return the lambda form of issue 4.0.0. It stands in for that of 3.x, which is not known and not read."""
    train = {"V_MAXTRAIN": TOP_SPEED_KMH // SPEED_STEP_KMH, "L_TRAIN": data.length_m, "N_AXLE": AXLES}
    brakes = {"M_BRAKE_POSITION": 1, "M_BRAKE_PERCENTAGE": data.brake_percentage, "N_BRAKE_CONF": 1}
    delays: Values = {"T_TRACTION_CUT_OFF": 100, "T_BRAKE_SERVICE_REACT": 20, "T_BRAKE_SERVICE": [120, 140]}
    fields = issue_named("4.0.0").bodies[TRAIN_DATA][0].fields
    return padded(field_bits(fields, {**train, **brakes, **delays, "M_NOM_ROT_MASS": 16}, 0))
