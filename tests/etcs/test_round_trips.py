"""Encoding and then decoding gives the same fields, for every layout, with values from a seed."""

import random
from collections import defaultdict

import numpy as np
import pytest

from recordings import ISSUES
from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import decode_radio, decode_telegram
from shuntaudit.etcs.encode import encode_radio, encode_record, encode_telegram
from shuntaudit.etcs.headers import SPARE, Headers
from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import decode_record
from shuntaudit.etcs.values import VERSIONS

WORKED_OUT = ("L_PACKET", "L_MESSAGE")


def draw(dice, fields, version=0, latest=None, **fixed):
    """Return (name, value) in wire order, with few repeats and often a value that a condition asks for."""
    drawn, latest = [], {} if latest is None else latest
    for field in fields:
        if field.is_present(version, latest):
            most = 3 if field.each else dice.choice((4, 2**field.bits))
            value = latest[field.name] = fixed.get(field.name, dice.randrange(min(most, 2**field.bits)))
            drawn += [] if field.name in WORKED_OUT else [(field.name, value)]
            for _ in range(value if field.each else 0):
                drawn += draw(dice, field.each, version, latest)
    return drawn


def by_name(drawn):
    values = defaultdict(list)
    for name, value in drawn:
        values[name].append(value)
    return values


def pairs(variables):
    return [(name, value) for name, *_, value in variables if name not in WORKED_OUT]


def packets(dice, direction, version):
    front = layout.header(f"packet_{direction}")
    return [
        draw(dice, (front[:1] if packet.bare else front) + packet.fields, version, NID_PACKET=packet.number)
        for packet in layout.layouts(f"packets_{direction}")
        if version in packet.versions and packet.number != 255
    ]


@pytest.mark.parametrize("version", VERSIONS.values())
def test_telegrams(version):
    dice = random.Random(version)
    for packet in (packet for _ in range(3) for packet in packets(dice, "to_train", version)):
        head = draw(dice, layout.header("balise"), M_VERSION=version)
        decoded = decode_telegram(encode_telegram(by_name(head), [by_name(packet)]))
        assert pairs(decoded.variables) == [*head, *packet, ("NID_PACKET", 255)]


@pytest.mark.parametrize("version", VERSIONS.values())
@pytest.mark.parametrize("direction", ["to_train", "from_train"])
def test_radio_messages(version, direction):
    dice = random.Random(version)
    for message in (each for each in layout.layouts(f"messages_{direction}") if version in each.versions):
        head = draw(dice, layout.header(direction) + message.fields, version, NID_MESSAGE=message.number)
        one, other = dice.sample(packets(dice, direction, version), 2)
        data = encode_radio(by_name(head), [by_name(one), by_name(other)], version)
        assert pairs(decode_radio(data, version).variables) == head + one + other


@pytest.mark.parametrize("name", ISSUES)
def test_records_singly_and_many_at_once(name):
    issue, dice, made, heads = issue_named(name), random.Random(name), [], []
    for body in [bodies[0] for bodies in issue.bodies.values() if not bodies[0].carries] * 8:
        head, fields = draw(dice, issue.header, NID_MESSAGE=body.number), draw(dice, body.fields)
        made.append(encode_record(issue, by_name(head), by_name(fields)))
        record = decode_record(made[-1], issue)
        assert (pairs(record.header.items()), pairs(record.body)) == (head, fields)
        heads.append(record.header)
    found = Headers(issue, b"".join(made) + SPARE, np.cumsum([0, *map(len, made[:-1])]))
    drivers, numbers = found.drivers
    for row, head in enumerate(heads):
        assert int.from_bytes(drivers[numbers[row]].tobytes()) == head.pop("DRIVER_ID")
        assert {name: found.variables[name][row] for name in head} == head
