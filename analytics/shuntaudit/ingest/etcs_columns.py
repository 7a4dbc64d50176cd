"""Turns raw ETCS variables into stored columns, in which an unknown or spare value is null."""

from collections.abc import Mapping, Sequence

import numpy as np
import pyarrow as pa

from shuntaudit.etcs import values
from shuntaudit.etcs.scan import ABSENT, Flags, Integers

STATE_VARIABLES = (
    "M_MODE",
    "M_LEVEL",
    "Q_SCALE",
    "NID_LRBG",
    "D_LRBG",
    "Q_DLRBG",
    "Q_DIRLRBG",
    "L_DOUBTOVER",
    "L_DOUBTUNDER",
)
VERSION_NAMES = tuple(map(values.version_name, range(128)))


def nullable(numbers: np.typing.ArrayLike, is_null: Flags) -> pa.Array:
    return pa.array(numbers, mask=is_null if is_null.any() else None)


def named(codes: Integers, names: Sequence[str]) -> pa.DictionaryArray:
    indices = nullable(codes.astype(np.int32), (codes < 0) | (codes >= len(names)))
    return pa.DictionaryArray.from_arrays(indices, pa.array(names, pa.string()), safe=False)


def is_version(codes: Integers) -> Flags:
    return np.isin(codes, list(values.VERSIONS.values()))


def version(codes: Integers) -> pa.DictionaryArray:
    return named(np.where(is_version(codes), codes, ABSENT), VERSION_NAMES)


def state(
    raw: Mapping[str, Integers], modes: Sequence[str] = values.MODES, levels: Sequence[str] = values.LEVELS
) -> dict[str, pa.Array]:
    """Return the mode, level and position of record headers or position reports."""
    group = raw["NID_LRBG"]
    has_no_group = (group == ABSENT) | (group == values.UNKNOWN_GROUP)
    decimetres = np.array([*values.DECIMETRES_PER_UNIT, 0])[raw["Q_SCALE"]]

    def metres(name: str) -> pa.Array:
        is_unknown = (decimetres == 0) | (raw[name] == values.UNKNOWN_DISTANCE) | (raw[name] == ABSENT)
        return nullable(raw[name] * decimetres / 10, is_unknown)

    return {
        "mode": named(raw["M_MODE"], modes),
        "level": named(raw["M_LEVEL"], levels),
        "nid_c": nullable((group >> values.NID_BG_BITS).astype(np.int16), has_no_group),
        "nid_bg": nullable((group & (2**values.NID_BG_BITS - 1)).astype(np.int16), has_no_group),
        "d_lrbg_m": metres("D_LRBG"),
        "q_dlrbg": named(raw["Q_DLRBG"], values.DIRECTIONS),
        "q_dirlrbg": named(raw["Q_DIRLRBG"], values.DIRECTIONS),
        "l_doubtover_m": metres("L_DOUBTOVER"),
        "l_doubtunder_m": metres("L_DOUBTUNDER"),
    }
