"""Damages made-up recordings from a seed, and counts the whole records lost and the false ones let in."""

import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from recordings import DAMAGE, ISSUES, damage, journey
from shuntaudit.etcs.issues import issue_named
from shuntaudit.etcs.records import step
from shuntaudit.ingest import recorder_binary

PLACES = 200


def main(rounds="5"):
    print(
        f"Of {PLACES * int(rounds)} places of each kind: whole records lost / false ones let in (with lengths intact)"
    )
    print("| Issue |", " | ".join(DAMAGE), "|")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "damaged"
        for name in ISSUES:
            made, cells = journey(name, 4000), []
            for kind in DAMAGE:
                lost = false = chained = 0
                for seed in range(int(rounds)):
                    data, whole = damage(made, kind, random.Random(seed), PLACES)
                    path.write_bytes(data)
                    pieces = recorder_binary.open_download(path, len(data), "auto").pieces()
                    found = {position for piece in pieces for position in piece.positions[piece.is_wanted].tolist()}
                    lost, false = lost + len(whole.keys() - found), false + len(found - whole.keys())
                    ends = {start + size for start, size in whole.items()}
                    for start in found & ends - whole.keys():
                        chained += start + int(step(data[start : start + 2100], issue_named(name))[1]) in whole
                cells.append(f"{lost} / {false} ({chained})")
            print(f"| {name} |", " | ".join(cells), "|")


if __name__ == "__main__":
    main(*sys.argv[1:])
