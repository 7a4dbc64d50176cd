"""Telegrams, and blank radio messages.

Encoding is slow, so each kind of radio message is encoded once, with zeros where its time stamps, unit, LRBG and
position report go. `packing` fills those in.
"""

from functools import lru_cache
from typing import NamedTuple

from shuntaudit.etcs import layout
from shuntaudit.etcs.encode import Values, encode_radio, encode_telegram
from shuntaudit.etcs.values import SPEED_STEP_KMH, VERSIONS
from shuntaudit.simulate.district import EAST, YARD_EXIT_GROUP, Balise, Group

VERSION_NAME = "2.0"
VERSION = VERSIONS[VERSION_NAME]
MOVEMENT_AUTHORITY, TRIP_RECOGNISED, TRAIN_DATA_ACCEPTED, GENERAL_MESSAGE = 3, 6, 8, 24
SH_REFUSED, SH_AUTHORISED, RBC_VERSION, SESSION_ENDED = 27, 28, 32, 39
TRAIN_DATA, SH_REQUEST, MA_REQUEST, POSITION_REPORT, END_OF_MISSION = 129, 130, 132, 136, 150
OPEN_SESSION, END_SESSION, START_OF_MISSION, SESSION_OPEN = 155, 156, 157, 159
LINE_SPEED_KMH = 100

_NATIONAL_SPEED = 127
_METRES = 1
_REPORT: Values = {"NID_PACKET": 0}
_FROM_TRAIN: dict[int, tuple[Values, list[Values]]] = {
    TRAIN_DATA: ({}, [_REPORT, {"NID_PACKET": 11, "L_TRAIN": 120, "V_MAXTRAIN": 20, "N_AXLE": 24}]),
    SH_REQUEST: ({}, [_REPORT]),
    MA_REQUEST: ({"Q_MARQSTREASON": 1}, [_REPORT]),
    POSITION_REPORT: ({}, [_REPORT]),
    END_OF_MISSION: ({}, [_REPORT]),
    OPEN_SESSION: ({}, []),
    END_SESSION: ({}, []),
    START_OF_MISSION: ({"Q_STATUS": 1}, [_REPORT]),
    SESSION_OPEN: ({}, [{"NID_PACKET": 2, "M_VERSION": VERSION}]),
}
_remembered = lru_cache(maxsize=2**15)


class Blank(NamedTuple):
    number: int
    payload: bytes
    report_bit: int = 0
    """Where the fields of its position report start, if it has one."""


class Profile(NamedTuple):
    """A mode profile for SH."""

    chainage: int
    speed_kmh: int | None
    groups: tuple[Group, ...] | None


@_remembered
def telegram(balise: Balise) -> bytes:
    group = balise.group
    header = {
        "N_PIG": balise.n_pig,
        "N_TOTAL": group.size - 1,
        "M_MCOUNT": 255,
        "NID_C": group.nid_c,
        "NID_BG": group.nid_bg,
        "Q_LINK": int(group.is_linked),
    }
    stop_if_leaving = {"NID_PACKET": 132, "Q_DIR": int(group.nominal == EAST), "Q_ASPECT": 0}
    return encode_telegram(header, [stop_if_leaving] if (group.chainage, balise.n_pig) == (YARD_EXIT_GROUP, 0) else [])


@_remembered
def from_train(number: int) -> Blank:
    fields, packets = _FROM_TRAIN[number]
    payload = encode_radio({"NID_MESSAGE": number, **fields}, packets)
    message = layout.find("messages_from_train", number, VERSION)
    assert message is not None
    front = layout.header("from_train") + message.fields + layout.header("packet_from_train")
    report_bit = sum(field.bits for field in front if field.is_present(VERSION, {}))
    return Blank(number, payload, report_bit if _REPORT in packets else 0)


@_remembered
def from_rbc(number: int) -> Blank:
    fields = {"M_VERSION": VERSION} if number == RBC_VERSION else {}
    return Blank(number, encode_radio({"NID_MESSAGE": number, **fields}))


@_remembered
def national_values(nid_c: int) -> Blank:
    speeds = {"V_NVSHUNT": 30, "V_NVSTFF": 40, "V_NVONSIGHT": 30, "V_NVLIMSUPERV": 100, "V_NVUNFIT": 100}
    speeds |= {"V_NVREL": 20, "V_NVSUPOVTRP": 30}
    packet = {"NID_PACKET": 3, "Q_SCALE": _METRES, "D_VALIDNV": 32767, "NID_C": nid_c, "Q_NVLOCACC": 5}
    packet |= {name: kmh // SPEED_STEP_KMH for name, kmh in speeds.items()}
    packet |= {"D_NVROLL": 2, "D_NVOVTRP": 200, "T_NVOVTRP": 60, "D_NVPOTRP": 200, "T_NVCONTACT": 255}
    return _with_packets(GENERAL_MESSAGE, [{**packet, "D_NVSTFF": 32767}])


@_remembered
def order_to_end_session(nid_c: int, nid_rbc: int) -> Blank:
    packet = {"NID_PACKET": 42, "Q_RBC": 0, "NID_C": nid_c, "NID_RBC": nid_rbc, "NID_RADIO": 2**64 - 1}
    return _with_packets(GENERAL_MESSAGE, [packet])


@_remembered
def sh_authorised(groups: tuple[Group, ...] | None) -> Blank:
    return _with_packets(SH_AUTHORISED, _balise_list(groups))


@_remembered
def movement_authority(lrbg: Group, heading: int, end: int, profile: Profile | None) -> Blank:
    length = abs(end - lrbg.chainage)
    ahead = {"Q_DIR": int(lrbg.nominal == heading), "Q_SCALE": _METRES}
    until_the_end = {**ahead, "N_ITER": 1}
    packets: list[Values] = [
        {"NID_PACKET": 15, **ahead, "T_LOA": 1023, "L_ENDSECTION": length},
        {"NID_PACKET": 21, **until_the_end, "D_GRADIENT": [0, length], "G_A": [0, 255]},
        {
            "NID_PACKET": 27,
            **ahead,
            "D_STATIC": [0, length],
            "V_STATIC": [LINE_SPEED_KMH // SPEED_STEP_KMH, 127],
            "N_ITER": [0, 1, 0],
        },
    ]
    if profile:
        speed = _NATIONAL_SPEED if profile.speed_kmh is None else profile.speed_kmh // SPEED_STEP_KMH
        start = abs(profile.chainage - lrbg.chainage)
        packets.append(
            {"NID_PACKET": 80, **ahead, "D_MAMODE": start, "M_MAMODE": 1, "V_MAMODE": speed, "L_ACKMAMODE": 100}
        )
        packets += _balise_list(profile.groups)
    return _with_packets(MOVEMENT_AUTHORITY, packets)


def _balise_list(groups: tuple[Group, ...] | None) -> list[Values]:
    if groups is None:
        return []
    return [{"NID_PACKET": 49, "N_ITER": len(groups), "NID_BG": [group.nid_bg for group in groups]}]


def _with_packets(number: int, packets: list[Values]) -> Blank:
    return Blank(number, encode_radio({"NID_MESSAGE": number}, packets))
