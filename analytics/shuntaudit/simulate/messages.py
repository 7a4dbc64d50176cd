"""Telegrams, and blank radio messages.

Encoding is slow, so each kind of radio message is encoded once, with zeros where its time stamps, unit, LRBG and
position report go. `packing` fills those in.
"""

from functools import lru_cache
from typing import NamedTuple

from shuntaudit.etcs import layout
from shuntaudit.etcs.encode import Values, encode_radio, encode_telegram
from shuntaudit.etcs.values import SPEED_STEP_KMH, VERSIONS
from shuntaudit.simulate.district import LEVEL_NTC
from shuntaudit.simulate.trackside import EAST, Balise, Group, Rbc
from shuntaudit.simulate.train_data import AXLES, TOP_SPEED_KMH

VERSION_2 = VERSIONS["2.0"]
MOVEMENT_AUTHORITY, TRIP_RECOGNISED, TRAIN_DATA_ACCEPTED, GENERAL_MESSAGE = 3, 6, 8, 24
SH_REFUSED, SH_AUTHORISED, RBC_VERSION, SESSION_ENDED = 27, 28, 32, 39
TRAIN_DATA, SH_REQUEST, MA_REQUEST, POSITION_REPORT, END_OF_MISSION = 129, 130, 132, 136, 150
OPEN_SESSION, END_SESSION, START_OF_MISSION, SESSION_OPEN = 155, 156, 157, 159
LINE_SPEED_KMH = 100
ON_SIGHT, SHUNTING = 0, 1

_NATIONAL_SPEED = 127
_METRES = 1
_NOW = 32767
_SHORTEST_NUMBER = 2**64 - 1
_remembered = lru_cache(maxsize=2**15)


class Blank(NamedTuple):
    number: int
    payload: bytes
    report_bit: int = 0
    """Where the fields of its position report start, if it has one."""


class Profile(NamedTuple):
    """A mode profile."""

    chainage: int
    speed_kmh: int | None = None
    groups: tuple[Group, ...] | None = None
    mode: int = SHUNTING


class SlowOrder(NamedTuple):
    """A temporary speed restriction."""

    west: int
    east: int
    speed_kmh: int


@_remembered
def telegram(balise: Balise) -> bytes:
    group = balise.group
    header = {"M_VERSION": group.version, "N_PIG": balise.n_pig, "N_TOTAL": group.size - 1, "M_MCOUNT": 255}
    header |= {"NID_C": group.nid_c, "NID_BG": group.nid_bg, "Q_LINK": int(group.is_linked)}
    return encode_telegram(header, [] if balise.n_pig else _orders(group))


def _orders(group: Group) -> list[Values]:
    packets: list[Values] = []
    if group.is_yard_exit:
        leaving = {"Q_DIR": int(group.nominal == EAST)}
        packets += [{"NID_PACKET": 132, **leaving, "Q_ASPECT": 0}, {"NID_PACKET": 135, **leaving}]
    for heading, ahead in group.leads_to.items():
        behind, this_way = group.leads_to[-heading], {"Q_DIR": int(group.nominal == heading), "Q_SCALE": _METRES}
        packets.append({"NID_PACKET": 41, **this_way, "D_LEVELTR": _NOW, "M_LEVELTR": ahead.level})
        if ahead.rbc != behind.rbc:
            packets.append({"NID_PACKET": 131, **this_way, **_contact(ahead.rbc)})
        if ahead.v_nvshunt_kmh != behind.v_nvshunt_kmh:
            packets.append({**_national_values(group.nid_c, ahead.v_nvshunt_kmh), **this_way})
    return packets


@_remembered
def from_train(number: int, version: int, level: int, length_m: int = 0) -> Blank:
    is_old = version < VERSION_2
    fields: Values = {"Q_STATUS": 1} if number == START_OF_MISSION else {}
    if number == MA_REQUEST and not is_old:
        fields = {"Q_MARQSTREASON": 1}
    has_report = number not in (OPEN_SESSION, SESSION_OPEN, END_SESSION)
    # In level NTC a report is a byte longer.
    packets: list[Values] = [{"NID_PACKET": 0, "M_LEVEL": level if level == LEVEL_NTC else 0}] if has_report else []
    if number == TRAIN_DATA:
        train = {"NID_PACKET": 11, "L_TRAIN": length_m, "V_MAXTRAIN": TOP_SPEED_KMH // SPEED_STEP_KMH}
        packets.append(train if is_old else {**train, "N_AXLE": AXLES})
    if number == SESSION_OPEN and not is_old:
        packets.append({"NID_PACKET": 2, "M_VERSION": version})
    payload = encode_radio({"NID_MESSAGE": number, **fields}, packets, version)
    message = layout.find("messages_from_train", number, version)
    assert message is not None
    front = layout.header("from_train") + message.fields + layout.header("packet_from_train")
    report_bit = sum(field.bits for field in front if field.is_present(version, {}))
    return Blank(number, payload, report_bit if has_report else 0)


@_remembered
def from_rbc(number: int, version: int) -> Blank:
    fields = {"M_VERSION": version} if number == RBC_VERSION else {}
    return Blank(number, encode_radio({"NID_MESSAGE": number, **fields}, version=version))


@_remembered
def national_values(nid_c: int, v_nvshunt_kmh: int) -> Blank:
    return _with_packets(GENERAL_MESSAGE, [_national_values(nid_c, v_nvshunt_kmh)], VERSION_2)


def _national_values(nid_c: int, v_nvshunt_kmh: int) -> Values:
    speeds = {"V_NVSHUNT": v_nvshunt_kmh, "V_NVSTFF": 40, "V_NVONSIGHT": 30, "V_NVLIMSUPERV": 100, "V_NVUNFIT": 100}
    speeds |= {"V_NVREL": 20, "V_NVSUPOVTRP": 30}
    packet = {"NID_PACKET": 3, "Q_SCALE": _METRES, "D_VALIDNV": _NOW, "NID_C": nid_c, "Q_NVLOCACC": 5}
    packet |= {name: kmh // SPEED_STEP_KMH for name, kmh in speeds.items()}
    packet |= {"D_NVROLL": 2, "D_NVOVTRP": 200, "T_NVOVTRP": 60, "D_NVPOTRP": 200, "T_NVCONTACT": 255}
    return {**packet, "D_NVSTFF": 32767}


@_remembered
def order_to_end_session(rbc: Rbc) -> Blank:
    return _with_packets(GENERAL_MESSAGE, [{"NID_PACKET": 42, "Q_RBC": 0, **_contact(rbc)}], rbc.version)


@_remembered
def sh_authorised(groups: tuple[Group, ...] | None, version: int) -> Blank:
    return _with_packets(SH_AUTHORISED, _balise_list(groups), version)


@_remembered
def movement_authority(
    lrbg: int, nominal: int, heading: int, end: int, profile: Profile | None, slow: SlowOrder | None, version: int
) -> Blank:
    """The LRBG is given by its chainage and its sense, so that all districts share the message."""
    length = abs(end - lrbg)
    ahead = {"Q_DIR": int(nominal == heading), "Q_SCALE": _METRES}
    speeds = [LINE_SPEED_KMH // SPEED_STEP_KMH, 127]
    packets: list[Values] = [
        {"NID_PACKET": 15, **ahead, "T_LOA": 1023, "L_ENDSECTION": length},
        {"NID_PACKET": 21, **ahead, "N_ITER": 1, "D_GRADIENT": [0, length], "G_A": [0, 255]},
        {"NID_PACKET": 27, **ahead, "D_STATIC": [0, length], "V_STATIC": speeds, "N_ITER": [0, 1, 0]},
    ]
    if slow:
        start = abs((slow.west if heading == EAST else slow.east) - lrbg)
        stretch = {"D_TSR": start, "L_TSR": slow.east - slow.west, "V_TSR": slow.speed_kmh // SPEED_STEP_KMH}
        packets.append({"NID_PACKET": 65, **ahead, "NID_TSR": 128, **stretch})
    if profile:
        speed = _NATIONAL_SPEED if profile.speed_kmh is None else profile.speed_kmh // SPEED_STEP_KMH
        mode = {"D_MAMODE": abs(profile.chainage - lrbg), "M_MAMODE": profile.mode, "V_MAMODE": speed}
        on_sight_m = abs(end - profile.chainage) if profile.mode == ON_SIGHT else 0
        packets.append({"NID_PACKET": 80, **ahead, **mode, "L_MAMODE": on_sight_m, "L_ACKMAMODE": 100})
        packets += _balise_list(profile.groups)
    return _with_packets(MOVEMENT_AUTHORITY, packets, version)


def _balise_list(groups: tuple[Group, ...] | None) -> list[Values]:
    if groups is None:
        return []
    return [{"NID_PACKET": 49, "N_ITER": len(groups), "NID_BG": [group.nid_bg for group in groups]}]


def _contact(rbc: Rbc) -> Values:
    return {"NID_C": rbc.nid_c, "NID_RBC": rbc.nid_rbc, "NID_RADIO": _SHORTEST_NUMBER}


def _with_packets(number: int, packets: list[Values], version: int) -> Blank:
    return Blank(number, encode_radio({"NID_MESSAGE": number}, packets, version))
