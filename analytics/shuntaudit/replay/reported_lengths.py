"""Decodes the train's length in the few messages of train data that a rule compares."""

import pyarrow as pa

from shuntaudit.etcs.decode import decode_radio
from shuntaudit.etcs.values import version_code
from shuntaudit.replay.walks import METRES, Walks, table_of
from shuntaudit.store.database import Connection


def reported_lengths(connection: Connection, _: Walks) -> pa.Table:
    rows = [
        (payload, variable.value)
        for payload, version in connection.execute("FROM _length_messages").fetchall()
        for packet in decode_radio(payload, version_code(version)).packets
        for variable in packet
        if variable.name == "L_TRAIN"
    ]
    return table_of(rows, payload=pa.binary(), length_m=METRES)
