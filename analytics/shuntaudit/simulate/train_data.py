"""What the driver enters about the train, and the body of the recorder's message that holds it."""

from functools import lru_cache
from typing import NamedTuple

from shuntaudit.etcs.values import SPEED_STEP_KMH

TOP_SPEED_KMH = 100
AXLES = 24


class TrainData(NamedTuple):
    length_m: int
    brake_percentage: int


@lru_cache(maxsize=2**10)
def record_body(data: TrainData) -> bytes:
    """Return the lambda form of issue 4.0.0. It stands in for that of 3.x, which is not known and not read."""
    widths_and_values = {
        "V_MAXTRAIN": (7, TOP_SPEED_KMH // SPEED_STEP_KMH),
        "NC_CDTRAIN": (4, 0),
        "NC_TRAIN": (15, 0),
        "L_TRAIN": (12, data.length_m),
        "T_TRACTION_CUT_OFF": (12, 100),
        "M_BRAKE_POSITION": (2, 1),
        "M_NOM_ROT_MASS": (5, 16),
        "Q_BRAKE_CAPT_TYPE": (1, 0),
        "M_BRAKE_PERCENTAGE": (8, data.brake_percentage),
        "N_BRAKE_CONF": (4, 1),
        "M_BRAKE_LAMBDA_CONF": (3, 0),
        "T_BRAKE_SERVICE_REACT": (12, 20),
        "T_BRAKE_SERVICE to a stand": (12, 120),
        "T_BRAKE_SERVICE to a lower speed": (12, 140),
        "M_LOADINGGAUGE": (8, 0),
        "N_AXLE": (10, AXLES),
        "M_AXLELOADCAT": (7, 0),
        "N_ITER of traction systems": (5, 0),
        "N_ITER of national systems": (5, 0),
        "M_AIRTIGHT": (2, 0),
    }
    bits = "".join(f"{value:0{width}b}" for width, value in widths_and_values.values())
    size = -(-len(bits) // 8)
    return int(bits.ljust(8 * size, "0"), 2).to_bytes(size)
