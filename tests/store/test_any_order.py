"""However the sample logs are cut up, and in whatever order the pieces come, the result is that of one audit."""

import gzip
import os
import tempfile
from itertools import pairwise
from pathlib import Path

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import shuntaudit
from support import SAMPLES, write

EXAMPLES = int(os.environ.get("SPLIT_EXAMPLES", 0))
"""Set it to try that many new splits in place of the usual ones."""
RESULTS = (
    "FROM findings ORDER BY finding_id",
    # Each store hashes codes with its own key.
    "SELECT finding_id, time, regexp_replace(description, 'masked-\\w+', '', 'g') FROM evidence ORDER BY ALL",
    "FROM unassessed ORDER BY ALL",
    "SELECT count(*) FROM rejects",
    *(f"SELECT count(*) FROM {log}" for log in ("recorder", "radio", "telegrams", "signaller", "train_orders")),
)


def header_and_records(path):
    data = path.read_bytes()
    if path.suffix == ".csv":
        header, *lines = data.splitlines(keepends=True)
        return header, lines
    edges = [0]
    while edges[-1] < len(data):
        edges.append(edges[-1] + (int.from_bytes(data[edges[-1] + 1 : edges[-1] + 3]) >> 5))
    return b"", [data[start:stop] for start, stop in pairwise(edges)]


def pieces(header, records, dice):
    """Cut a log anywhere but between identical records, which two files cannot tell from a repeat."""
    cuts = [cut for cut in dice.sample(range(1, len(records)), dice.randint(0, 3)) if records[cut] != records[cut - 1]]
    for start, stop in pairwise([0, *sorted(cuts), len(records)]):
        overlap = dice.choice([0, 0, dice.randint(1, 400)])
        yield header + b"".join(records[max(0, start - overlap) : stop])


def deliveries(dice):
    """Return what is written into the folder before each night's call, by name."""
    nights = [{} for _ in range(dice.randint(2, 4))]
    for path in sorted(path for path in (SAMPLES / "logs").rglob("*") if path.is_file()):
        for piece in pieces(*header_and_records(path), dice):
            name, (early, late) = f"{dice.getrandbits(32):08x}", sorted(dice.sample(range(len(nights)), 2))
            match dice.choice(["once", "twice", "packed", "grown", "rotated"]):
                case "once":
                    dice.choice(nights)[name] = piece
                case "twice":
                    nights[early][name] = nights[late][f"again/{name}"] = piece
                case "packed":
                    dice.choice(nights)[name] = gzip.compress(piece)
                case "grown":
                    nights[early][name], nights[late][name] = piece[: dice.randrange(len(piece))], piece
                case "rotated":
                    nights[early][name] = piece[: dice.randrange(len(piece) // 2, len(piece))]
                    nights[late] |= {name: None, f"{name}.1": piece}
    return nights


@settings(
    max_examples=EXAMPLES or 5,
    derandomize=not EXAMPLES,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(dice=st.randoms(use_true_random=True))
def test_any_split_and_order_gives_the_findings_and_ids_of_one_audit(sample_store, dice):
    with tempfile.TemporaryDirectory() as folder:
        logs, store = Path(folder, "logs"), Path(folder, "store")
        nights = [night for night in deliveries(dice) if night]
        for night in nights:
            for name in (name for name, content in night.items() if content is None):
                (logs / name).unlink()
            # Earlier audits leave nothing but their runs, so most nights only ingest.
            call = shuntaudit.audit if night is nights[-1] or dice.random() < 0.2 else shuntaudit.ingest_logs
            call(write(logs, night), network=SAMPLES / "network", store=store)
        assert shuntaudit.query(sample_store, RESULTS[0]).num_rows > 50
        for sql in RESULTS:
            assert shuntaudit.query(store, sql).to_pylist() == shuntaudit.query(sample_store, sql).to_pylist(), sql
