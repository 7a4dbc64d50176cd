"""What `network import` tells its user: what it took, what it left, and what to do next."""

from collections.abc import Iterator
from pathlib import Path

from shuntaudit.network.folder import Network
from shuntaudit.network.importers.run import Imported, left_out, some
from shuntaudit.network.tables import TABLES
from shuntaudit.report.words import aligned, count

_MOST_LINES = 30


def import_summary(imported: Imported, folder: Path) -> list[str]:
    draft, network = imported.draft, imported.network
    unused = ", ".join(f"{kind[:60]} ({number:,})" for kind, number in (+draft.unused).most_common(_MOST_LINES))
    notes = [f"{note}. See {some(items)}." if items else f"{note}." for note, items in draft.notes.items()]
    sections = {
        f"Wrote {folder}:": aligned([[name, _size(name, network)] for name in imported.written]),
        "Kept as they were:": [
            f"{table}.csv" for table in TABLES if table in network.tables and f"{table}.csv" not in imported.written
        ],
        "Left out, though the audit could use them:": left_out(draft),
        "Left out, as the audit has no use for them:": [unused] if unused else [],
        "Check:": [*notes, *network.warnings],
        "Next:": list(_next_steps(imported, folder)),
    }
    lines = [f"Read {name} as {kind}." for name, kind in imported.kinds.items()]
    for heading, entries in sections.items():
        more = [f"... and {len(entries) - _MOST_LINES:,} more."] if len(entries) > _MOST_LINES else []
        lines += [heading, *(f"  {entry}" for entry in entries[:_MOST_LINES] + more)] if entries else []
    return lines


def _size(name: str, network: Network) -> str:
    table = name.partition(".")[0]
    rows = network.rows(table)
    if table == "tracks":
        return f"{count(len(rows), 'track')}, {sum(row['end_m'] - row['start_m'] for row in rows):,.0f} m"
    if table in ("routes", "areas"):
        return count(len({row[table[:-1]] for row in rows}), table[:-1])
    return count(len(rows), "row") if table in TABLES else ""


def _next_steps(imported: Imported, folder: Path) -> Iterator[str]:
    network = imported.network
    if any(kind in ("track", "link") for kind, _ in imported.draft.left_out):
        yield "Mend the tracks and links that were left out before any audit: without them a unit can be misplaced."
    if "links" not in network.tables:
        yield "Write the points in links.csv. Until then, every unit is taken to keep to its balise group's track."
    if not network.rows("balises"):
        yield f"Add the balise groups, which place the units: shuntaudit network import LIST --network {folder}"
    if "areas.csv" in imported.written:
        yield "Add the other shunting areas to areas.csv, the permanent ones above all. An audit takes it as complete."
    elif "areas" not in network.tables:
        yield "Write the shunting areas in areas.csv."
    if "routes.csv" in imported.written:
        yield "See that routes.csv names the routes as the signaller log does."
    yield f"shuntaudit network check {folder}"
