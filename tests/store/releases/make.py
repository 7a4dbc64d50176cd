"""Makes the zip of the current store format: python tests/store/releases/make.py

Its store has two runs, a file that has grown, a withdrawn file and reviews. Run it just before a release.
"""

import csv
import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from shuntaudit.store.catalog import FORMAT_VERSION

BENCH = "time,nid_engine,mode,speed_kmh\n2025-10-14T10:00:00Z,99,SH,40\n"
PRINTED = ("review --history", "sources history", "sources --all", "runs", "runs changes", "runs show")


def make(folder: Path) -> None:
    def run(command: str, *more: str) -> str:
        store = [] if command.startswith("simulate") else ["--store", "store"]
        arguments = [sys.executable, "-m", "shuntaudit", *command.split(), *more, *store]
        return subprocess.run(arguments, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout

    run("simulate . --seed 3 --units 1 --days 3")
    (folder / "staged.csv").unlink()
    orders = folder / "logs" / "train-orders.csv"
    lines = orders.read_bytes().splitlines(keepends=True)
    orders.write_bytes(b"".join(lines[: len(lines) // 2]))
    (folder / "logs" / "bench.csv").write_text(BENCH)
    run("audit logs --network network")
    found = list(csv.DictReader(io.StringIO(run("findings --format csv"))))
    bench = next(row["finding_id"] for row in found if row["subject"] == "99")
    other = next(row["finding_id"] for row in found if row["subject"] == "7001")
    for finding_id, decision in ((bench, "dismissed"), (other, "follow_up"), (other, "confirmed")):
        run(f"review {finding_id} --decision {decision} --note Simulated --reviewer", "Analyst 1")
    run("sources withdraw logs/bench.csv --reason", "From a test bench", "--by", "Analyst 2")
    orders.write_bytes(b"".join(lines))
    run("audit logs --network network")
    (folder / "findings.csv").write_text(run("findings --format csv"))
    (folder / "printed").mkdir()
    for command in PRINTED:
        (folder / "printed" / f"{command}.json").write_text(run(command, "--format", "json"))


if __name__ == "__main__":
    target = Path(__file__).with_name(f"format-{FORMAT_VERSION}.zip")
    with tempfile.TemporaryDirectory(prefix="release-") as scratch:
        make(Path(scratch))
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as archive:
            for path in sorted(path for path in Path(scratch).rglob("*") if path.is_file()):
                archive.write(path, path.relative_to(scratch))
    print(f"{target}: {target.stat().st_size:,} bytes")
