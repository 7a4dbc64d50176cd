"""Times the investigator's questions on an audited store, against one pass over its timeline.

Run it as `.venv/bin/python tests/benchmarks/investigation_speed.py STORE`. The store is not changed. Times are CPU
seconds, the least of three.
"""

import resource
import subprocess
import sys
import tempfile
from datetime import timedelta
from pathlib import Path

from shuntaudit.store.plain_database import FILE, write_database
from shuntaudit.store.snapshot import Snapshot

FLOOR = "SELECT count(*) AS records, max(hash(time, nid_engine, mode, speed_kmh, nid_bg, d_lrbg_m)) FROM timeline"
START = "import typer, duckdb, pyarrow; duckdb.connect()"


def cpu():
    return sum(sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))


def least(work, *arguments):
    times = []
    for _ in range(3):
        start = cpu()
        work(*arguments)
        times.append(cpu() - start)
    return min(times)


def python(*arguments):
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)


def write_beside(store):
    """Write the run's audit.duckdb anew, in a store of links to the real one."""
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "logs").symlink_to(store.catalog.folder / "logs")
        (folder := Path(scratch) / "runs" / store.run_name).mkdir(parents=True)
        for path in store.catalog.run_folder(store.run_name).glob("*.parquet"):
            (folder / path.name).symlink_to(path)
        write_database(folder, store.run)


def main(folder):
    store = Snapshot(Path(folder))
    floor = least(store.fetch, FLOOR)
    print(f"one pass over {store.rows(FLOOR)[0]['records']:,} records: {floor:.2f} s")
    periods = store.rows("SELECT nid_engine, area, start_time FROM sh_periods WHERE area IS NOT NULL ORDER BY 3, 1")
    unit, area, moment = periods[len(periods) // 2].values()
    hour, day = moment + timedelta(hours=1), moment + timedelta(days=1)
    for name, sql, parameters in [
        ("unit_timeline, an hour", "FROM unit_timeline(?, ?, ?)", [unit, moment, hour]),
        ("unit_timeline, all", "FROM unit_timeline(?, '-infinity', 'infinity')", [unit]),
        ("railway_at", "FROM railway_at(?)", [moment]),
        ("who_was_in, a day", "FROM who_was_in(?, ?, ?)", [area, moment, day]),
        ("who_was_in, all", "FROM who_was_in(?, '-infinity', 'infinity')", [area]),
    ]:
        seconds = least(store.fetch, sql, parameters)
        print(f"{name}: {seconds:.2f} s, {seconds / floor:.2f} x pass, {store.fetch(sql, parameters).num_rows:,} rows")
    size = (store.catalog.run_folder(store.run_name) / FILE).stat().st_size
    print(f"writing {FILE}: {least(write_beside, store):.2f} s, {size / 1000:.0f} kB")
    start = least(python, "-c", START)
    print(f"starting Python with the libraries: {start:.2f} s")
    for command in (["findings", "--rules", "SH01"], ["query", "SELECT count(*) FROM findings"]):
        seconds = least(python, "-m", "shuntaudit", *command, "--store", folder)
        print(f"{command[0]}: {seconds:.2f} s, {seconds / start:.1f} x start")


if __name__ == "__main__":
    main(*sys.argv[1:])
