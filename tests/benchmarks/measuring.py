"""What the benchmarks of an audit's speed share."""

import csv
import os
import shutil
import subprocess
import sys
import time
from collections import Counter
from typing import NamedTuple

import shuntaudit

SHUNTAUDIT = [sys.executable, "-m", "shuntaudit"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(*command):
    """Run a process. An audit starts no other, so its peak memory is that of all processes together.

    Linux gives no lower a peak than this process's own, so heavy work must not be done here.
    """
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6)


def simulated(folder, units, days, trips=4, form="binary"):
    """Return the folder of a simulation, which is made only if `folder` lacks it."""
    made = folder / f"{units}-units-{days}-days-{trips}-trips-{form}"
    if not (made / "staged.csv").exists():
        shutil.rmtree(made, ignore_errors=True)
        size = ["--units", units, "--days", days, "--trips-per-day", trips]
        measure(*SHUNTAUDIT, "simulate", made, *size, "--recorder-format", form)
    return made


def etcs_logs(made):
    return [path for path in sorted((made / "logs").iterdir()) if path.name != "train-orders.csv"]


def staged(made, of_train_orders=False):
    with (made / "staged.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["rule_id"].startswith("TO") == of_train_orders]
    return Counter((row["rule_id"], row["subject"], row["verdict"]) for row in rows)


def audit(logs, network, store, expected):
    """Time an audit, and exit unless it gives the expected findings."""
    cost = measure(*SHUNTAUDIT, "audit", *logs, "--network", network, "--store", store)
    rows = shuntaudit.query(store, "SELECT rule_id, subject, verdict FROM findings").to_pylist()
    if (found := Counter(tuple(row.values()) for row in rows)) != expected:
        sys.exit(
            f"No time is reported, as the findings are wrong. Extra: {found - expected}. Lacking: {expected - found}."
        )
    return cost


def fresh(store):
    shutil.rmtree(store, ignore_errors=True)
    return store
