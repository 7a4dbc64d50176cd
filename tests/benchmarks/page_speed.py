"""Times the queries of every dashboard page on a large store, and on one a tenth of its size.

Run it as `.venv/bin/python tests/benchmarks/page_speed.py FOLDER`. The stores are made in FOLDER, and used again if
they are there. The default gives 10 million records and 10,000 findings, half of them reviewed, in about 2 GB.
It draws the real pages, so it times whatever they ask. It exits with 1 if a page's queries miss a target.
"""

import argparse
import logging
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import streamlit as st

from shuntaudit.store.reviews import DECISIONS, add_reviews
from shuntaudit.store.snapshot import Snapshot

sys.path.insert(0, str(Path(__file__).parents[1]))
from dashboard_pages import addresses, draw

MOST_SECONDS, MOST_RATIO = 1.0, 3.0
asked = []


def time_queries():
    fetch = Snapshot.fetch

    def timed(store, sql, *arguments, **options):
        start = time.perf_counter()
        try:
            return fetch(store, sql, *arguments, **options)
        finally:
            asked.append((time.perf_counter() - start, " ".join(sql.split())))

    Snapshot.fetch = timed


def store_of(folder, units, days, faults, audits_again):
    made = folder / f"{units}-units-{days}-days-{faults}-faults"
    store, done = made / "store", made / "done"

    def command(*arguments):
        subprocess.run(
            [sys.executable, "-m", "shuntaudit", *map(str, arguments)], check=True, stdout=subprocess.DEVNULL
        )

    if not done.exists():
        shutil.rmtree(made, ignore_errors=True)
        command("simulate", made, "--units", units, "--days", days, "--trips-per-day", 4, "--faults", faults)
        command("audit", made / "logs", "--network", made / "network", "--store", store)
        ids = [
            row["finding_id"]
            for row in Snapshot(store).rows("SELECT finding_id FROM findings ORDER BY hash(finding_id)")
        ]
        for number, decision in enumerate(DECISIONS):
            add_reviews(store, ids[number::6], decision, "A simulated review.", "Benchmark")
        done.touch()
    elif audits_again:
        command("audit", "--network", made / "network", "--store", store)
    (size,) = Snapshot(store).rows(
        "SELECT (SELECT count(*) FROM recorder) AS records, count(*) AS findings FROM findings"
    )
    print(f"{made.name}: {size['records']:,} recorder records, {size['findings']:,} findings", flush=True)
    return store


def measure(store, address):
    """Return the seconds in queries, the seconds for the whole page, and the queries. Nothing is cached."""
    st.cache_data.clear()
    st.cache_resource.clear()
    asked.clear()
    start = time.perf_counter()
    draw(store, address)
    return sum(seconds for seconds, _ in asked), time.perf_counter() - start, sorted(asked, reverse=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    for name, default in {"units": 108, "days": 90, "faults": 130, "repeats": 5}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--audit-again", action="store_true", help="after a change to the replay")
    given = parser.parse_args()
    logging.disable(logging.WARNING)
    sizes = [(given.days, given.faults), (given.days // 10, given.faults // 10)]
    stores = [store_of(given.folder, given.units, *size, given.audit_again) for size in sizes]
    large, small = (addresses(Snapshot(store)) for store in stores)
    time_queries()
    print("Seconds in queries: at first sight of the run, then the median of later visits.")
    print(f"{'page':<24}{'first':>7}{'later':>7}{'tenth':>7}{'ratio':>7}{'  whole page':>7}")
    missed = 0
    for name in large:
        opened = [(Snapshot(store), pages[name]) for store, pages in zip(stores, (large, small), strict=True)]
        measure(*opened[1])
        first, _, _ = measure(*opened[0])
        rounds = [[measure(*each) for each in opened] for _ in range(given.repeats)]
        later, tenth = (median(both[side][0] for both in rounds) for side in (0, 1))
        whole = median(both[0][1] for both in rounds)
        print(f"{name:<24}{first:7.2f}{later:7.2f}{tenth:7.2f}{later / tenth:7.1f}{whole:12.2f}", flush=True)
        if max(first, later) > MOST_SECONDS or later > MOST_RATIO * tenth:
            missed += 1
            print("\n".join(f"    MISSED; {seconds:.2f} s in {sql[:140]}" for seconds, sql in rounds[-1][0][2][:3]))
    print(f"{len(large) - missed} of {len(large)} pages within {MOST_SECONDS:g} s and {MOST_RATIO:g} times the tenth.")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
