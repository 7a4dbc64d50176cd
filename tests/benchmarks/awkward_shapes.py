"""Times an audit of each awkward shape at two sizes. Linear work takes twice as long at twice the size.

Run it as `.venv/bin/python tests/benchmarks/awkward_shapes.py [SHAPE...]`.
"""

import argparse
import tempfile
from collections import Counter
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from pathlib import Path

import numpy as np
from measuring import audit, etcs_logs, fresh, simulated, staged

from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import step


def year(folder, size):
    """One unit with a year in one file."""
    made = simulated(folder, 1, 182 * size, trips=16)
    return etcs_logs(made), made / "network", staged(made)


def files(folder, size):
    """20,000 small files."""
    made, pieces = simulated(folder, 12, 45 * size), fresh(folder / "pieces")
    pieces.mkdir()
    recorders = sorted((made / "logs/recorders").iterdir())
    for path in recorders:
        content = path.read_bytes()
        edges = step(content, issue_named("4.0.0" if int(path.stem) > 20_000 else "3.x"))
        count = round(10_000 * size * len(content) / sum(each.stat().st_size for each in recorders))
        for start, end in pairwise(edges[np.linspace(0, len(edges) - 1, count + 1).astype(int)]):
            (pieces / f"{path.stem}-{start}.jru").write_bytes(content[start:end])
    return [pieces, made / "logs/rbc.csv", made / "logs/signaller.csv"], made / "network", staged(made)


def yard(folder, size):
    """A ladder of 200 sets of points, down which a unit shunts to and fro. The last of its 100,000 records is fast."""
    made, sidings = fresh(folder / "yard"), range(100 * size)
    (made / "network").mkdir(parents=True)
    length = 200 + 20 * len(sidings)
    tables = {
        "tracks": ["track,start_m,end_m", f"LEAD,0,{length}", *(f"S{n},0,400" for n in sidings)],
        "links": [
            "from_track,from_m,from_direction,to_track,to_m,to_direction",
            *(f"LEAD,{100 + 20 * n},up,S{n},0,up" for n in sidings),
        ],
        "balises": ["nid_c,nid_bg,track,position_m,nominal", "1,1,LEAD,50,up"],
        "areas": ["area,kind,track,from_m,to_m", f"YARD,permanent,LEAD,0,{length}"]
        + [f"YARD,permanent,S{n},0,400" for n in sidings],
    }
    for name, rows in tables.items():
        (made / f"network/{name}.csv").write_text("\n".join(rows))
    (made / "network/network.yaml").write_text("timezone: UTC\nrulebooks: [eug, orf]")
    dice, metres = np.random.default_rng(1), [10]
    while len(metres) < 100_000:
        far = int(dice.integers(100, length - 100))
        metres += [*range(10, far, 25), *range(far, 10, -25)]
    start = datetime(2026, 3, 2, tzinfo=UTC)
    rows = [
        f"{start + timedelta(seconds=5 * n)},7,{'SB' if n % 2000 == 0 else 'SH'},1,{40 if n == 99_999 else 18},"
        f"1,1,{m},1,1,5,5"
        for n, m in enumerate(metres[:100_000])
    ]
    header = "time,nid_engine,mode,level,speed_kmh,nid_c,nid_bg,d_lrbg_m,q_dlrbg,q_dirlrbg,l_doubtover_m,l_doubtunder_m"
    (made / "recorder.csv").write_text("\n".join([header, *rows]))
    return [made / "recorder.csv"], made / "network", Counter([("SH05", "7", "breach")])


def balises(folder, size):
    """A network of 20,000 balise groups, with the 1,900 units that work on it for a day."""
    made = simulated(folder, 952 * size, 1)
    return etcs_logs(made), made / "network", staged(made)


def orders(folder, size):
    """A million Train Order rows."""
    made = simulated(folder, 108, 45 * size)
    return [made / "logs/train-orders.csv"], made / "network", staged(made, of_train_orders=True)


SHAPES = {shape.__name__: shape for shape in (year, files, yard, balises, orders)}


def main(folder, names):
    folder.mkdir(exist_ok=True)
    (folder / "row.csv").write_text("time,nid_engine,mode\n2026-03-02T10:00:00Z,7,SB\n")
    network = simulated(folder, 1, 1) / "network"
    fixed = min(audit([folder / "row.csv"], network, fresh(folder / "store"), Counter()).seconds for _ in range(3))
    print(f"An audit of one row takes {fixed:.1f} s, which the ratios leave out.")
    for name in names:
        half, whole = (
            audit(logs, network, fresh(folder / "store"), expected)
            for size in (1, 2)
            for logs, network, expected in [SHAPES[name](folder, size)]
        )
        ratio = (whole.seconds - fixed) / (half.seconds - fixed)
        print(
            f"{name:8}{half.seconds:7.1f} s{whole.seconds:7.1f} s{ratio:6.1f} x{whole.megabytes:8,.0f} MB", flush=True
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=", ".join(SHAPES))
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the simulated logs here for the next time")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main((options.keep or Path(scratch)).resolve(), options.shapes or SHAPES)
