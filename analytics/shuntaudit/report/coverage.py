"""Answers "which of my rules does this check?" from the clause register and, with a store, from its newest run."""

from collections import Counter
from collections.abc import Iterator, Sequence

import pyarrow as pa

from shuntaudit.engine.catalogue import BOOK_TITLES
from shuntaudit.engine.register import LAYOUT, STATUSES, register
from shuntaudit.report.summary import rule_ranges
from shuntaudit.report.words import count
from shuntaudit.store.snapshot import Snapshot

_COLUMNS = ("book", "clause", "about", "status", "rules", "note")

# Rules that lack the same things are unlocked together. So are those that lack only some of those things.
_UNLOCKS = """
WITH lacking AS (SELECT rule_id, list_sort(lacks) AS lacks FROM rules WHERE status = 'not assessed' AND lacks <> [])
SELECT supply, list(rule_id ORDER BY rule_id) AS rule_ids
FROM (SELECT DISTINCT lacks AS supply FROM lacking) JOIN lacking ON list_has_all(supply, lacks)
GROUP BY supply ORDER BY count(*) / len(supply) DESC, count(*) DESC, supply
"""


def statuses(store: Snapshot) -> dict[str, str]:
    store.run  # noqa: B018  It says so if the store has not been audited.
    return {row["rule_id"]: row["status"] for row in store.rows("SELECT rule_id, status FROM rules")}


def clause_table(books: Sequence[str], store: Snapshot | None = None) -> pa.Table:
    """With a store, `ran` has those of a clause's rules that ran on its logs."""
    clauses = [clause for clause in register() if clause.book in books]
    rows = [(c.book, c.clause, c.about, c.status, " ".join(c.rule_ids), c.note) for c in clauses]
    table = pa.table(list(zip(*rows, strict=True)), list(_COLUMNS))
    if store is None:
        return table
    status = statuses(store)
    ran = [" ".join(rule for rule in clause.rule_ids if status.get(rule) == "ran") for clause in clauses]
    return table.append_column("ran", pa.array(ran))


def unlocks(store: Snapshot) -> list[dict[str, list[str]]]:
    """Return each `supply` of logs, columns or tables with the `rule_ids` that it would let run, the best first."""
    return store.rows(_UNLOCKS)


def register_lines(books: Sequence[str], store: Snapshot | None = None) -> Iterator[str]:
    rows = clause_table(books, store).to_pylist()
    for book in books:
        yield BOOK_TITLES[book]
        for row in (row for row in rows if row["book"] == book):
            if row["rules"]:
                checks = row["rules"].replace(" ", ", ").replace(LAYOUT, "network check")
                fate = f"checked by {checks}" + (f". Not checked: {row['note']}" if row["note"] else "")
                if row.get("ran") == "" and row["rules"] != LAYOUT:
                    fate = f"NOT RUN on these logs; {fate}"
            else:
                fate = f"{row['status']}: {row['note']}"
            yield f"  {row['clause']}  {row['about'].rstrip('.')}; {fate.rstrip('.')}."
        yield ""
    for book in books:
        totals = Counter(row["status"] for row in rows if row["book"] == book)
        partly = sum(bool(row["rules"] and row["note"]) for row in rows if row["book"] == book)
        parts = [f"{totals[status]} {status}" for status in STATUSES.values()]
        parts[0] += f" ({partly} of them in part)" if partly else ""
        yield f"{BOOK_TITLES[book]}: {count(totals.total(), 'clause')}; {', '.join(parts)}."
    if store:
        yield from _on_these_logs(store)


def _on_these_logs(store: Snapshot) -> Iterator[str]:
    yield "\nOn these logs"
    status = statuses(store)
    for word in sorted(set(status.values()), key=lambda word: (word != "ran", word)):
        rule_ids = [rule_id for rule_id in status if status[rule_id] == word]
        yield f"  {word.capitalize()} ({len(rule_ids)}): {rule_ranges(rule_ids)}"
    if best := unlocks(store):
        yield "\nWhat would let more rules run, the most first"
    for row in best:
        rules = f"{count(len(row['rule_ids']), 'rule')} ({rule_ranges(row['rule_ids'])})"
        yield f"  {rules}: {'; and '.join(row['supply'])}."
