"""Made-up recordings in each issue of SUBSET-027, and ways to damage them."""

import random
from datetime import timedelta
from zoneinfo import ZoneInfo

import pyarrow as pa

from shuntaudit.etcs.encode import encode_radio, encode_record, encode_telegram
from shuntaudit.etcs.issues import issue_named
from shuntaudit.ingest.reading import Context, Source
from support import START

ISSUES = ("2.0.0", "2.2.4", "2.3.0", "3.x", "4.0.0")
UNIT = 654321
_DRIVERS = {
    "number": 4711,
    "digits": int.from_bytes(b"00004711"),
    "last_digits": int.from_bytes(b"00004711"),
    "text": int.from_bytes(b"DRV4711".ljust(16, b"\0")),
    "any": 4711,
}
_SOLR = {"Q_SCALE": "Q_SCALE_SOLR", "NID_LRBG": "NID_SOLR", "Q_DIRLRBG": "Q_DIRSOLR", "Q_DLRBG": "Q_DSOLR"}
_SOLR |= {"D_LRBG": "D_SOLR", "L_DOUBTOVER": "L_DOUBTOVER_SOLR", "L_DOUBTUNDER": "L_DOUBTUNDER_SOLR"}


def version_of(name):
    return {"3.x": 32, "4.0.0": 48}.get(name, 16)


def make(name, seconds=0, number=1, body=None, carried=b"", **changes):
    """Pack a record of one unit in SH."""
    issue, time = issue_named(name), START + timedelta(seconds=seconds)
    stamp = (time.year - 2000, time.month, time.day, time.hour, time.minute, time.second, time.microsecond // 50_000)
    values = dict(zip(("YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS", "TTS"), stamp, strict=True))
    values |= {"NID_MESSAGE": number, "Q_SCALE": 1, "NID_LRBG": 2**14 + 1, "D_LRBG": 400, "Q_DLRBG": 1, "Q_DIRLRBG": 1}
    values |= {"L_DOUBTOVER": 5, "L_DOUBTUNDER": 6, "DRIVER_ID": _DRIVERS[issue.driver], "M_LEVEL": 3, "M_MODE": 3}
    usual = {"NID_ENGINE": UNIT, "NID_OPERATIONAL": 0x4821FFFF, "M_VERSION": version_of(name), "Q_LRBG": 1}
    values |= {key: value for key, value in usual.items() if key in issue.forms[0]} | changes
    if name == "4.0.0":
        values = {_SOLR.get(key, key): value for key, value in values.items()}
    return encode_record(issue, values, {} if carried and body is None else body, carried)


def journey(name, count, seed=0):
    """Return records of the usual kinds. The second is a request for SH, which names the unit."""
    dice, version, made, seconds, mode = random.Random(seed), version_of(name), [], 0, 6
    for index in range(count):
        seconds += dice.choice((0.05, 1.35, 5, 5))
        mode = dice.choice((0, 1, 2, 3, 6)) if dice.random() < 0.05 else mode
        state = {"M_MODE": mode, "D_LRBG": dice.randrange(3000), "V_TRAIN": dice.randrange(12)}
        number = 10 if index == 1 else dice.choices((1, 4, 6, 9, 10, 11), (70, 4, 10, 5, 5, 6))[0]
        body, carried = {4: {}, 11: {"M_DRIVERACTIONS": dice.randrange(25)}}.get(number), b""
        if number == 6:
            header = {"M_VERSION": version, "NID_C": 1, "NID_BG": dice.randrange(999)}
            packets = [{"NID_PACKET": 132, "Q_ASPECT": dice.randrange(2)}]
            carried = encode_telegram(header, packets).ljust(dice.choice((27, 104)), b"\xff")
        elif number == 9:
            packets = [{"NID_PACKET": 49, "N_ITER": 2, "Q_NEWCOUNTRY": [0, 1], "NID_C": 7, "NID_BG": [11, 12]}]
            message = {"NID_MESSAGE": 28, "T_TRAIN": [index + 1, index], "NID_LRBG": 2**14 + 1}
            carried = encode_radio(message, packets, version)
        elif number == 10:
            message = {"NID_MESSAGE": 130, "T_TRAIN": index, "NID_ENGINE": UNIT}
            carried = encode_radio(message, [{"NID_PACKET": 0, "NID_LRBG": 2**14 + 1, "M_MODE": mode}], version)
        made.append(make(name, seconds, number, body, carried, **state))
    return made


DAMAGE = ("insert", "cut", "delete", "overwrite")


def damage(made, kind, dice, places):
    """Return the damaged bytes, and the start and size of each record that is still whole in them."""
    data, whole, index = bytearray(), {}, 0
    chosen = set(dice.sample(range(3, len(made) - 15, 15), places))
    while index < len(made):
        stretch = made[index : index + (14 if index in chosen else 1)]
        joined, at, span, junk = b"".join(stretch), 0, 0, b""
        if index in chosen:
            at, size = dice.randrange(1, len(made[index])), dice.randrange(1, 300)
            junk = dice.choice((dice.randbytes(size), bytes(size), b"\xff" * size))
            at, span, junk = {
                "insert": (0, 0, junk),
                "cut": (at, len(made[index]) - at, b""),
                "delete": (at, size, b""),
                "overwrite": (at, size, junk),
            }[kind]
        changed, start = joined[:at] + junk + joined[at + span :], 0
        for record in stretch:
            for place in {start, start + len(changed) - len(joined)}:
                if place >= 0 and changed[place : place + len(record)] == record:
                    whole[len(data) + place] = len(record)
            start += len(record)
        data += changed
        index += len(stretch)
    return bytes(data), whole


def read_with(reader, path, **parameters):
    """Return the source, rows and rejects that a reader gives, with no store."""
    source = Source(1, path, path.stat().st_size, "")
    chunks = list(reader(source, Context(ZoneInfo("Europe/Copenhagen"), "2.0", True, b"key", parameters)))
    tables = [chunk.rows for chunk in chunks]
    rows = [row for table in tables for row in table.set_column(1, "time", table["time"].cast(pa.int64())).to_pylist()]
    return source, rows, [reject for chunk in chunks for reject in chunk.rejects]
