"""Measures the memory of an ingest against the size of a text log: text_memory.py [MILLIONS OF ROWS...]."""

import gzip
import os
import subprocess
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

DAY = "".join(
    f"DAY {s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}Z,{7000 + s % 9},SH,2,"
    f"{s * 7 % 400 / 10},350,{s % 97},{s * 13 % 9001 / 10}\n"
    for s in range(50_000)
)


def peak(rows, opener):
    """Return the log's unpacked size and the peak memory of its ingest, in MB."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "network").mkdir()
        (folder / "network" / "network.yaml").write_text("timezone: UTC\nrulebooks: [eug]")
        with opener(folder / "log") as log:
            log.write(b"time,nid_engine,mode,level,speed_kmh,nid_c,nid_bg,d_lrbg_m\n")
            for day in range(rows // 50_000):
                log.write(DAY.replace("DAY", str(date(2020, 1, 1) + timedelta(day))).encode())
            size = log.tell()
        command = [sys.executable, "-m", "shuntaudit", "ingest", "log", "--network", "network", "--store", "store"]
        _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL).pid, 0)
        assert status == 0
        return size / 1e6, usage.ru_maxrss / 1e3


if __name__ == "__main__":
    for form, opener in {"plain": lambda p: p.open("wb"), "gzip": lambda p: gzip.open(p, "wb", 1)}.items():  # noqa: SIM115
        for millions in map(float, sys.argv[1:] or (2, 8, 24)):
            size, memory = peak(int(millions * 10**6), opener)
            print(f"{form:5} {millions:4g} million rows {size:6,.0f} MB: peak {memory:,.0f} MB", flush=True)
