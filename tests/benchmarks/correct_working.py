"""Audits simulated correct working, and exits with 1 if any rule finds a breach in it.

Run it as `.venv/bin/python tests/benchmarks/correct_working.py`. The defaults give over a million recorder records for
each of three seeds. It prints, by rule, the findings and the rows that were not assessed.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

import shuntaudit
from shuntaudit.simulate import simulate

ANSWERS = ("breach", "possible", "not assessed")
COUNTS = """
SELECT rule_id, answer, count(*) AS n
FROM (SELECT rule_id, verdict AS answer FROM findings UNION ALL SELECT rule_id, 'not assessed' FROM unassessed)
GROUP BY ALL
"""
FORMATS = ({}, {"recorder_format": "table", "rbc_format": "decoded"}, {"recorder_format": "table"})


def audit_one(seed, options):
    """Return the counts by rule and answer."""
    with tempfile.TemporaryDirectory() as scratch:
        made, store = Path(scratch, "made"), Path(scratch, "store")
        simulated = simulate(made, seed=seed, **options)
        summary = shuntaudit.audit(made / "logs", network=made / "network", store=store)
        if summary.rejects:
            sys.exit(f"Seed {seed}: {summary.rejects} parts of the logs were rejected, so the check proves nothing.")
        print(f"seed {seed}: {simulated.recorder_records:,} recorder records")
        breaches = "SELECT rule_id, summary FROM findings WHERE verdict = 'breach' ORDER BY start_time LIMIT 10"
        for row in shuntaudit.query(store, breaches).to_pylist():
            print(f"  {row['rule_id']}: {row['summary']}")
        return Counter(
            {(row["rule_id"], row["answer"]): row["n"] for row in shuntaudit.query(store, COUNTS).to_pylist()}
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3], help="they take turns at the log formats")
    parser.add_argument("--units", type=int, default=108)
    parser.add_argument("--days", type=int, default=30)
    parser.add_argument("--faults", type=int, default=0, help="1 shows that the check can fail")
    options = vars(parser.parse_args())
    counts = Counter()
    for turn, seed in enumerate(options.pop("seeds")):
        counts += audit_one(seed, options | FORMATS[turn % len(FORMATS)])
    print("rule " + "".join(f"{answer:>14}" for answer in ANSWERS))
    for rule_id in sorted({rule_id for rule_id, _ in counts}):
        print(f"{rule_id:5}" + "".join(f"{counts[rule_id, answer]:14,}" for answer in ANSWERS))
    print("Any other rule has none of the three.")
    return int(any(answer == "breach" for _, answer in counts))


if __name__ == "__main__":
    sys.exit(main())
