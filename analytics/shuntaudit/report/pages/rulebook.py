"""The rules and the parameters as they stood in a run."""

from shuntaudit.engine.catalogue import FAMILIES
from shuntaudit.network.parameter_types import all_parameters
from shuntaudit.report.findings import CLASS_SQL, CLASSES, Row
from shuntaudit.store.snapshot import Snapshot


def catalogue(store: Snapshot) -> list[Row]:
    """Return each rule with its `findings` by class, and how many things it left `unassessed`."""
    by_class = ", ".join(f"count(*) FILTER ({CLASS_SQL} = '{name}')" for name in CLASSES)
    return store.rows(
        f"""SELECT * REPLACE (coalesce(findings, {[0] * len(CLASSES)}) AS findings) FROM rules
            LEFT JOIN (SELECT rule_id, [{by_class}] AS findings FROM findings GROUP BY rule_id) USING (rule_id)
            LEFT JOIN (SELECT rule_id, count(subject) AS unassessed FROM unassessed GROUP BY ALL) USING (rule_id)
            ORDER BY list_position(?, family), rule_id""",
        [list(FAMILIES)],
    )


def parameters(store: Snapshot) -> list[Row]:
    rows = store.rows("FROM parameters ORDER BY NOT is_stated, name")
    for row in rows:
        known = all_parameters().get(row["name"])
        row["means"] = known.means if known else ""
        if known and known.type not in ("version", "text", "word") and row["value"]:
            row["value"] = row["value"].removesuffix(".0")
    return rows


def tuning(store: Snapshot) -> list[Row]:
    sql = "SELECT * REPLACE (parameters::VARCHAR AS parameters) FROM tuning ORDER BY rule_id, area NULLS FIRST"
    return store.rows(sql) if store.has("tuning") else []


def waivers(store: Snapshot) -> list[Row]:
    return store.rows("FROM waivers ORDER BY line") if store.has("waivers") else []
