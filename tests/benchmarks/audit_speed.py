"""Times whole audits against the floor: DuckDB copying the same recorder records from CSV to Parquet.

Run it as `.venv/bin/python tests/benchmarks/audit_speed.py`. It needs 4 GB of disk, and with --tenfold 20 GB.
"""

import argparse
import shutil
import sys
import tempfile
from collections import Counter
from datetime import date, timedelta
from pathlib import Path
from statistics import median

from measuring import SHUNTAUDIT, audit, etcs_logs, fresh, measure, simulated, staged

import shuntaudit

UNITS, FIRST_DAY = 108, date(2025, 10, 13)
FLOOR = """
import sys, duckdb
numbers = ["speed_kmh", "d_lrbg_m", "l_doubtover_m", "l_doubtunder_m", "train_length_m", "brake_percentage"]
types = dict.fromkeys(["nid_engine", "nid_message", "nid_c", "nid_bg", "value"], "INTEGER") | {"time": "TIMESTAMPTZ"}
types |= dict.fromkeys(numbers, "DOUBLE")
columns = {name: types.get(name, "VARCHAR") for name in open(sys.argv[1]).readline().strip().split(",")}
duckdb.execute("SET enable_progress_bar = false").fetchall()
duckdb.read_csv(sys.argv[1], header=True, auto_detect=False, columns=columns).to_parquet(sys.argv[2])
"""
# Neither changes a staged finding. Few rules read the first, and nearly all of the replay the second.
CHANGES = {"a rule's parameter changes": "speed_tolerance_kmh: 0.5", "the replay's parameter changes": "max_gap_s: 61"}


def split_off_last_day(made, store, days, folder):
    """Write the logs again as two deliveries, and return their folders."""
    day, earlier, later = str(FIRST_DAY + timedelta(days - 1)), fresh(folder / "earlier"), fresh(folder / "later")
    earlier.mkdir()
    later.mkdir()
    sql = f"""
        SELECT path, min(position) FILTER (timezone(time_zone(), time) >= '{day}') AS cut
        FROM recorder JOIN sources USING (source_id) GROUP BY path
    """
    cuts = {Path(row["path"]): row["cut"] for row in shuntaudit.query(store, sql).to_pylist()}
    for path, cut in cuts.items():
        content = path.read_bytes()
        (earlier / path.name).write_bytes(content[:cut])
        if cut:
            (later / path.name).write_bytes(content[cut:])
    for path in (made / "logs/rbc.csv", made / "logs/signaller.csv"):
        header, *rows = path.read_text().splitlines(keepends=True)
        (earlier / path.name).write_text("".join([header, *(row for row in rows if row < day)]))
        (later / path.name).write_text("".join([header, *(row for row in rows if row >= day)]))
    return earlier, later


def main(folder, days, tenfold):
    binary, table = (simulated(folder, UNITS, days, form=form) for form in ("binary", "table"))
    floors, costs, store = [], {}, folder / "store"

    def note(work, cost):
        costs[work] = cost
        floors.append(
            measure(sys.executable, "-c", FLOOR, table / "logs/recorder.csv", folder / "floor.parquet").seconds
        )

    note("full audit, recorder table", audit(etcs_logs(table), table / "network", fresh(store), staged(table)))
    note("full audit, binary", audit(etcs_logs(binary), binary / "network", fresh(store), staged(binary)))
    sql = "SELECT count(*) AS records, avg((mode = 'SH')::INTEGER) AS in_sh FROM recorder"
    print(
        "{records:,} recorder records, {in_sh:.1%} of them in SH".format(**shuntaudit.query(store, sql).to_pylist()[0])
    )
    for part in ("logs", "runs"):
        print(f"{part}/: {sum(path.stat().st_size for path in (store / part).rglob('*')) / 1e6:,.0f} MB")
    costs["findings"] = measure(*SHUNTAUDIT, "findings", "--store", store)
    costs["--help"] = measure(*SHUNTAUDIT, "--help")

    network = shutil.copytree(binary / "network", fresh(folder / "network"))
    for work, line in CHANGES.items():
        settings = network / "network.yaml"
        settings.write_text(settings.read_text().replace("parameters:\n", f"parameters:\n  {line}\n"))
        note(f"audit again, {work}", audit([], network, store, staged(binary)))

    earlier, later = split_off_last_day(binary, store, days, folder)
    measure(*SHUNTAUDIT, "audit", earlier, "--network", binary / "network", "--store", fresh(store))
    cost = audit([earlier, later], binary / "network", store, staged(binary))
    start_up = measure(sys.executable, "-c", "import shuntaudit._api").seconds
    note("one more day, start-up aside", cost._replace(seconds=cost.seconds - start_up))

    script, output = Path(__file__).with_name("plain_pandas.py"), folder / "pandas.csv"
    costs["plain pandas, three rules"] = measure(sys.executable, script, table, output)
    found = Counter(line.rpartition(",")[2] for line in output.read_text().splitlines()[1:])
    right = Counter(rule_id for rule_id, *_ in staged(table).elements())
    print(
        "pandas finds", ", ".join(f"{found[rule]} {rule} ({right[rule]} staged)" for rule in ("SH01", "SH02", "SH05"))
    )

    print(f"floor: {median(floors):.1f} s, the median of {len(floors)} from {min(floors):.1f} to {max(floors):.1f} s")
    for work, cost in costs.items():
        print(
            f"{work:46}{cost.seconds:7.1f} s{cost.seconds / median(floors):7.2f} x floor{cost.megabytes:8,.0f} MB",
            flush=True,
        )
    if tenfold:
        large, small = simulated(folder, 10 * UNITS, days), costs["full audit, binary"]
        cost = audit(etcs_logs(large), large / "network", fresh(store), staged(large))
        times, memory = cost.seconds / small.seconds, cost.megabytes / small.megabytes
        print(f"ten times the units: {times:.1f} x the time, {memory:.2f} x the memory, {cost.megabytes:,.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=90)
    parser.add_argument("--tenfold", action="store_true", help="also audit ten times the records")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the simulated logs here for the next time")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main((options.keep or Path(scratch)).resolve(), options.days, options.tenfold)
