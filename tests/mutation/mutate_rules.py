"""Changes each rule's comparisons and conditions one at a time, and reports the changes that no case notices.

    .venv/bin/python tests/mutation/mutate_rules.py [--resume] [RULE...]

A change that cannot alter any result is listed in equivalent/FAMILY.yaml, as it is printed, with the reason:

    SH05:
      "(a > b) => (a >= b)": Why the two are the same.

Exits with 1 if another change survives, or if a listed one does not. Only the rules' own queries are changed, not the
views that they read.

Outcomes are kept in build/mutation/. With --resume, a case is not tried again unless it or the rule has changed: use
that while adding cases, but not after a change to the replay.
"""

import json
import sys
from pathlib import Path

import yaml
from trials import survivors

from shuntaudit import ShuntauditError
from shuntaudit.engine.catalogue import choose_rules
from shuntaudit.store import database


def main(wanted, resume):
    database.WORKERS = 1  # On a few rows, threads only cost time.
    listed = {}
    for path in Path(__file__).with_name("equivalent").glob("*.yaml"):
        listed |= yaml.safe_load(path.read_text(encoding="utf-8")) or {}
    total = equivalent = problems = 0
    for rule in choose_rules(wanted):
        try:
            count, alive = survivors(rule, resume)
        except ShuntauditError as error:
            print(f"{rule.rule_id}: {error}", flush=True)
            problems += 1
            continue
        known = listed.get(rule.rule_id, {})
        lines = [f"survives: {json.dumps(change)}" for change in alive if change not in known]
        lines += [f"is listed, but does not survive: {json.dumps(change)}" for change in known if change not in alive]
        print(f"{rule.rule_id}: {count - len(alive)} of {count} changes noticed", *lines, sep="\n  ", flush=True)
        total, equivalent, problems = total + count, equivalent + len(known.keys() & alive), problems + len(lines)
    print(f"{total} changes, {equivalent} of them equivalent; {problems} to look at")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main([word for word in sys.argv[1:] if word != "--resume"], "--resume" in sys.argv))
