"""What the tests share: a small railway, its logs, and the command as a real process."""

import csv
import io
import os
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path

import shuntaudit
from shuntaudit.etcs import layout

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "sample_logs"
START = datetime(2026, 3, 2, 10, tzinfo=UTC)
COMMAND = [sys.executable, "-m", "shuntaudit"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("SHUNTAUDIT")}

NETWORK = {
    "network.yaml": "name: Test line\ntimezone: Europe/Copenhagen\nrulebooks: [eug, orf, cnsy502]\n",
    "tracks.csv": "track,start_m,end_m\nA,0,3000\nS,0,600\n",
    "links.csv": "from_track,from_m,from_direction,to_track,to_m,to_direction\nA,1200,up,S,0,up\n",
    "balises.csv": "nid_c,nid_bg,track,position_m,nominal\n1,1,A,100,up\n1,2,A,1000,up\n",
    "areas.csv": "area,kind,track,from_m,to_m\nYARD,permanent,A,200,800\nTSA,temporary,A,1400,2000\n",
    "locations.csv": "location,line,km,kind\nWest,Main,0,siding\nMid,Main,20,siding\nEast,Main,40,siding\n",
}
OVERSPEED = "time,nid_engine,mode,speed_kmh\n2026-03-02T10:00:00Z,7,SH,40\n"


def write(folder, files):
    for name, content in files.items():
        if content is not None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def run(*arguments, **options):
    options.setdefault("env", ENVIRONMENT)
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def record(seconds=0, body=b"", **changes):
    """Pack a SUBSET-027 3.x record of unit 7, standing in SH in the yard."""
    time = START + timedelta(seconds=seconds)
    stamp = (time.year - 2000, time.month, time.day, time.hour, time.minute, time.second)
    values = dict(zip(("YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS"), stamp, strict=True))
    values |= {"NID_MESSAGE": 1, "L_MESSAGE": 39 + len(body), "Q_SCALE": 1, "NID_LRBG": 2**14 + 1, "D_LRBG": 400}
    values |= {"Q_DLRBG": 1, "Q_DIRLRBG": 1, "NID_ENGINE": 7, "M_VERSION": 32, "M_LEVEL": 3, "M_MODE": 3}
    values |= {"DRIVER_ID": int.from_bytes(b"DRIVER77".ljust(16, b"\0")), **changes}
    bits = "".join(f"{values.get(field.name, 0):0{field.bits}b}" for field in layout.header("record"))
    bits += "".join(f"{byte:08b}" for byte in body) + "1111"
    return int(bits, 2).to_bytes(len(bits) // 8)


class Railway:
    """A network, a folder of logs and a store, side by side."""

    def __init__(self, folder):
        self.network, self.logs, self.store = write(folder / "network", NETWORK), folder / "logs", folder / "store"
        self.arguments = [self.logs, "--network", self.network, "--store", self.store]

    def ingest(self, files):
        return shuntaudit.ingest_logs(write(self.logs, files), network=self.network, store=self.store)

    def audit(self, files, **options):
        return shuntaudit.audit(write(self.logs, files), network=self.network, store=self.store, **options)

    def rows(self, sql):
        return [tuple(row.values()) for row in shuntaudit.query(self.store, sql).to_pylist()]
