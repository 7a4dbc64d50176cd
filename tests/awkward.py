"""One small store of awkward cases, for the tests of charts and reports."""

import csv
import io
from datetime import timedelta

import shuntaudit
from shuntaudit.store.snapshot import Snapshot
from support import START, write

HOSTILE = "=1+1 *not* ![x](pixel.png) <img src=pixel.png onerror=alert(1)> {{ 7*7 }} \"'</style>"
RECORDER = "time,nid_engine,mode,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,l_doubtunder_m"


def table(header, rows):
    out = io.StringIO()
    rows = [[(START + timedelta(seconds=row[0])).isoformat(), *row[1:]] for row in rows]
    csv.writer(out).writerows([header.split(","), *rows])
    return out.getvalue()


def shunting(seconds, unit, speed, group, metres):
    place = [1, group, metres, "nominal", "nominal", 5, 20] if group else [""] * 7
    return [seconds, unit, "SH", speed, *place]


def awkward_logs():
    # Unit 7 falls silent from 20 s to 100 s, and has no place at 120 s. Unit 8 runs over the points at A:1200.
    rows = [
        shunting(t, 7, 40 if t == 10 else 10, 1 if t != 120 else None, 200 + t)
        for t in (0, 10, 20, *range(100, 150, 10))
    ]
    rows += [shunting(t, 8, 40 if t == 30 else 10, 2, 150 + 3 * t) for t in range(0, 50, 10)]
    # Unit 9 records every second for over an hour, and is fast only once, just within the limit.
    rows += [shunting(t, 9, {0: 40, 1777: 26.5}.get(t, 5 + t % 3), 1, 300 + t % 200) for t in range(4000)]
    events = [[0, "area_planned", HOSTILE, "A:1400-1500", "\x1b[2J"], [60, "area_established", HOSTILE, "", "<r>&</r>"]]
    events += [[90, "area_planned", "<r><t>x</t></r>", "", ""], [95, "area_established", "<r><t>x</t></r>", "", ""]]
    events += [[200, "area_planned", "0042", "", ""], [210, "area_established", "0042", "", ""]]
    orders = [
        [0, "issued", "O1", "train", HOSTILE, "West", "East", "yard_limit", "731904", ""],
        [60, "position", "", "", HOSTILE, "Mid", "", "", "", "section"],
        [90, "issued", "O2", "train", "T2", "East", "Mid", "yard_limit", "558213", ""],
        [600, "position", "", "", HOSTILE, "Mid", "", "", "", "yard"],
    ]
    return {
        "recorder.csv": table(RECORDER, rows),
        "<b>signaller.csv": table("time,event,area,extent,remarks", events),
        "orders.csv": table(
            "time,event,order_id,order_type,train,location,to_location,limit,security_code,place", orders
        ),
    }


def audited(folder, network):
    logs, network = write(folder / "logs", awkward_logs()), write(folder / "network", network)
    shuntaudit.audit(logs, network=network, store=folder / "store", rules=["SH05", "AR04", "TO08"])
    return Snapshot(folder / "store")
