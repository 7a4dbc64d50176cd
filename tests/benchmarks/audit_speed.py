"""Times a whole audit against the floor: DuckDB copying the same recorder records from CSV to Parquet.

Run it as `.venv/bin/python tests/benchmarks/audit_speed.py [DAYS]`. The default gives 10 million records, and needs
about 3 GB of temporary space.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import shuntaudit

SHUNTAUDIT = [sys.executable, "-m", "shuntaudit"]
FLOOR = """
import sys, duckdb
types = dict.fromkeys(["speed_kmh", "d_lrbg_m", "l_doubtover_m", "l_doubtunder_m"], "DOUBLE")
types |= dict.fromkeys(["nid_engine", "nid_message", "nid_c", "nid_bg", "value"], "INTEGER") | {"time": "TIMESTAMPTZ"}
columns = {name: types.get(name, "VARCHAR") for name in open(sys.argv[1]).readline().strip().split(",")}
duckdb.read_csv(sys.argv[1], header=True, auto_detect=False, columns=columns).to_parquet(sys.argv[2])
"""


def measure(*command):
    """Return a process's seconds and its peak memory in megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def check_findings(made, store):
    with (made / "staged.csv").open() as file:
        staged = Counter((row["rule_id"], row["subject"], row["verdict"]) for row in csv.DictReader(file))
    found = shuntaudit.query(store, "SELECT rule_id, subject, verdict FROM findings").to_pylist()
    if Counter(tuple(row.values()) for row in found) != staged:
        sys.exit("The findings are not those that were staged, so no time is reported.")


def main(days="90"):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for form in ("binary", "table"):
            size = ["--units", "108", "--days", days, "--trips-per-day", "4"]
            measure(*SHUNTAUDIT, "simulate", folder / form, *size, "--recorder-format", form)
        floor, _ = measure(sys.executable, "-c", FLOOR, folder / "table/logs/recorder.csv", folder / "floor.parquet")
        print(f"floor: {floor:.1f} s")
        for work, form, has_logs in [("binary", "binary", True), ("table", "table", True), ("again", "binary", False)]:
            made, store = folder / form, folder / f"{form}-store"
            logs = [made / "logs"] if has_logs else []
            seconds, megabytes = measure(*SHUNTAUDIT, "audit", *logs, "--network", made / "network", "--store", store)
            check_findings(made, store)
            print(f"{work}: {seconds:.1f} s, {seconds / floor:.1f} x floor, {megabytes:,.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
