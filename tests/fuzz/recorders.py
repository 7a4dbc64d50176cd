"""Feeds changed copies of good input to the ETCS decoders and the recorder readers, and checks what must always hold.

Usage: recorders.py payloads|binary|vendors [SECONDS] [FIRST_SEED]. A failure is printed with the seed that repeats it.
"""

import random
import re
import sys
import tempfile
import time
import traceback
from functools import cache
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
import pyarrow as pa
from openpyxl import load_workbook

import exports
from etcs.test_round_trips import by_name, draw, packets
from recordings import ISSUES, journey, read_with
from shuntaudit import ShuntauditError
from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import DecodeError, UnknownMessageError, decode_radio, decode_telegram
from shuntaudit.etcs.encode import encode_radio, encode_telegram
from shuntaudit.etcs.scan import scan_radio, scan_telegrams
from shuntaudit.etcs.values import VERSIONS
from shuntaudit.ingest import recorder_binary, vendors
from shuntaudit.report.records import file_records
from shuntaudit.tables.text import HEAD_BYTES, UnreadableError

WORDS = ["", "-1", "0", "31", "255", "1023", "1e999", "9" * 25, "9" * 5000, "1,5", "²", "٣", "Unknown", "null", "\r"]
WORDS += ['"', "[", "]", "{}", "(", ")", " (", ";", "=", ":", "\n", "NID_PACKET", "NID_MESSAGE", "L_PACKET", "<a>"]


def changed(data, dice):
    data = bytearray(data)
    for _ in range(dice.choice((1, 1, 2, 5, 20))):
        at, size = dice.randrange(len(data) + 1), dice.choice((1, 1, 3, 39, dice.randrange(3000)))
        if data and dice.random() < 0.4:
            data[at - 1] ^= 1 << dice.randrange(8)
        else:
            other = dice.randrange(len(data) + 1)
            new = dice.choice((b"", dice.randbytes(size), bytes(size), b"\xff" * size, data[other : other + size]))
            data[at : at + dice.choice((0, size))] = new
    return bytes(data)


def reworded(text, dice):
    parts = re.split(r"(\w+|\n)", text)
    for _ in range(dice.choice((1, 3, 30))):
        parts[dice.randrange(len(parts))] = dice.choice((*WORDS, *dice.choices(parts, k=10)))
    return "".join(parts)


def listed(decode, *arguments):
    """Return what a scan should say: whether the payload fails, and its packets."""
    try:
        return False, [packet[0].value for packet in decode(*arguments).packets]
    except DecodeError as error:
        return not isinstance(error, UnknownMessageError), None


def payloads(dice, _):
    version, telegrams, messages = dice.choice(list(VERSIONS.values())), [], []
    for direction in ("to_train", "from_train"):
        drawn = list(map(by_name, packets(dice, direction, version)))
        for message in (each for each in layout.layouts(f"messages_{direction}") if version in each.versions):
            head = draw(dice, layout.header(direction) + message.fields, version, NID_MESSAGE=message.number)
            messages.append(encode_radio(by_name(head), dice.sample(drawn, dice.randrange(3)), version))
            if direction == "to_train":
                telegrams.append(encode_telegram({"M_VERSION": version}, dice.sample(drawn, 3)))
    telegrams, messages = ([changed(data, dice) for data in good * 5] for good in (telegrams, messages))
    versions = [dice.choice((version, version, *VERSIONS.values())) for _ in messages]
    scans = scan_telegrams(pa.array(telegrams), ["NID_BG"]), scan_radio(pa.array(messages), np.array(versions), [])
    found = [pair for scan in scans for pair in zip(scan.failed.tolist(), scan.packets.to_pylist(), strict=True)]
    expected = [listed(decode_telegram, data) for data in telegrams]
    assert found == expected + [listed(decode_radio, *pair) for pair in zip(messages, versions, strict=True)]


@cache
def made(name, seed):
    return journey(name, (3, 12, 150)[seed % 3], seed)


def binary(dice, path):
    path.write_bytes(data := changed(b"".join(made(dice.choice(ISSUES), dice.randrange(30))), dice))
    recorder_binary.CHUNK_BYTES = dice.choice((2500, 2**20))
    recorder_binary.recognises(data)
    try:
        source, rows, rejects = read_with(recorder_binary.read, path)
    except UnreadableError:
        return
    bits = 10 if "2.0.0" in source.format else 11
    spans = [(at := row["position"], int.from_bytes(data[at + 1 : at + 3]) >> 16 - bits) for row in rows]
    spans = sorted(spans + [(reject.position, reject.length) for reject in rejects])
    first = 32 if "Bombardier" in source.format else 0
    assert [start for start, _ in spans] + [len(data)] == [first] + [start + size for start, size in spans]
    if len(rows) < 20 and recorder_binary.recognises(data):
        list(file_records(path))


def exported(dice, path):
    form, seed = dice.randrange(41), dice.randrange(10) * 3 + dice.randrange(2)
    if form == 40:
        name, path = dice.choice(ISSUES[:4]), path.with_suffix(".xlsx")
        exports.hasler_excel(made(name, seed), name, path)
        book = load_workbook(path)
        for cell in dice.choices([cell for row in book.worksheets[1].iter_rows() for cell in row], k=25):
            cell.value = reworded(str(cell.value or ""), dice)
        book.save(path)
    else:
        export, name = [
            *((export, "3.x") for export in (exports.eva_json, exports.hasler_xml, exports.alstom)),
            *((export, "2.0.0") for export in (exports.ansaldo, exports.dru)),
        ][form % 5]
        content = export(made(name, seed))
        if isinstance(content, str) and dice.random() < 0.7:
            path.write_bytes(reworded(content, dice).encode(dice.choice(("utf-8", "utf-8", "utf-16"))))
        else:
            path.write_bytes(changed(content.encode() if isinstance(content, str) else content, dice))
    try:
        if reader := vendors.reader_for(path, path.read_bytes()[:HEAD_BYTES]):
            _, rows, rejects = read_with(reader, path)
            places = [row["position"] for row in rows] + [reject.position for reject in rejects]
            assert len(set(places)) == len(places)
            list(file_records(path))
    except (UnreadableError, ShuntauditError):
        pass


def main(target, seconds="600", first_seed="0"):
    check, failures = {"payloads": payloads, "binary": binary, "vendors": exported}[target], set()
    seed, end = int(first_seed), time.monotonic() + float(seconds)
    with tempfile.TemporaryDirectory() as scratch:
        while seed == int(first_seed) or time.monotonic() < end:
            try:
                check(random.Random(seed), Path(scratch) / "input")
            except Exception as error:
                if (place := str(traceback.extract_tb(error.__traceback__)[-1])) not in failures:
                    failures.add(place)
                    print(f"seed {seed}: {traceback.format_exc(-3)[-1500:]}", flush=True)
            seed += 1
    print(f"{seed - int(first_seed)} rounds in {time.process_time():.0f} s of CPU; {len(failures)} kinds of failure")
    sys.exit(bool(failures))


if __name__ == "__main__":
    main(*sys.argv[1:])
