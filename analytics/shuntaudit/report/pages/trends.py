"""Findings as rates of the work that was done, and where and when they gather. Dismissed findings do not count."""

from dataclasses import dataclass, replace
from math import sqrt
from zoneinfo import ZoneInfo

from shuntaudit.report.findings import CLASS_SQL, CLASSES, DECISION_TITLES, Filter, Row
from shuntaudit.report.pages.days import Days
from shuntaudit.store.snapshot import Snapshot

STANDING = tuple(decision for decision in DECISION_TITLES if decision != "dismissed")
_Z = 1.959964
_MOST_STEPS = 14
_FAMILIES = {
    "shunting_mode": ("Shunting mode", "shunting_hours", "shunting hours"),
    "areas": ("Shunting areas and possessions", "areas_established", "areas established"),
    "train_orders": ("Train Orders", "orders_issued", "orders"),
}
_WORK = ", ".join(f"sum({column})::DOUBLE AS {column}" for _, column, _ in _FAMILIES.values())


@dataclass(frozen=True)
class Trend:
    title: str
    measure: str
    """What the rates are per 100 of."""
    step: str
    rows: list[Row]
    """For each step and class: `label`, `class`, `findings`, `work`, `rate`, `low`, `high`. Empty if no rule ran."""
    totals: list[Row]
    """The same for each class over all the days."""


def rate(findings: int, work: float | None) -> Row:
    """Return a rate per 100 with its 95% Poisson interval, by Byar's approximation. With no work there is no rate."""
    if not work:
        return {"findings": findings, "work": work, "rate": None, "low": None, "high": None}
    low = findings and findings * (1 - 1 / (9 * findings) - _Z / (3 * sqrt(findings))) ** 3
    high = (findings + 1) * (1 - 1 / (9 * (findings + 1)) + _Z / (3 * sqrt(findings + 1))) ** 3
    rates = {"rate": findings, "low": low, "high": high}
    return {"findings": findings, "work": work} | {name: 100 * value / work for name, value in rates.items()}


def trends(store: Snapshot, days: Days) -> list[Trend]:
    """Return the trend of each family of rules that has a measure of work."""
    step = days.step(_MOST_STEPS)
    labels, counted = days.labels(step), _counts(store, Filter(), days, step)
    work = {row["step"]: row for row in work_by_step(store, days, step)}
    ran = store.rows("SELECT family, bool_or(basis = 'rule') AS has_rules FROM rules WHERE status = 'ran' GROUP BY ALL")
    usual = {row["family"]: CLASSES[0 if row["has_rules"] else 1] for row in ran}
    result = []
    for family, (title, column, measure) in _FAMILIES.items():
        found = {(row["step"], row["class"]): row["findings"] for row in counted if row["family"] == family}
        classes = [name for name in CLASSES if name == usual.get(family) or any(name == own for _, own in found)]
        done = {start: row[column] for start, row in work.items()}
        rows = [
            {"label": label, "class": name, **rate(found.get((start, name), 0), done.get(start))}
            for start, label in labels.items()
            for name in classes
        ]
        totals = [
            {"class": name, **rate(sum(row["findings"] for row in rows if row["class"] == name), sum(done.values()))}
            for name in classes
        ]
        result.append(Trend(title, measure, step, rows, totals))
    return result


def counts_by_step(store: Snapshot, chosen: Filter, days: Days, step: str) -> list[Row]:
    """Return `label`, `class` and `findings`, for rules of all families."""
    labels = days.labels(step)
    return [
        {"label": labels[row["step"]], "class": row["class"], "findings": row["findings"]}
        for row in _counts(store, chosen, days, step, family="NULL")
    ]


def work_by_step(store: Snapshot, days: Days, step: str, area: str | None = None, unit: str | None = None) -> list[Row]:
    if not store.has("exposure"):
        return []
    return store.rows(
        f"""SELECT date_trunc($step, day)::DATE AS step, {_WORK} FROM exposure
            WHERE day BETWEEN $first AND $last AND ($area IS NULL OR area = $area) AND ($unit IS NULL OR unit = $unit)
            GROUP BY ALL ORDER BY step""",
        {"step": step, "first": days.first, "last": days.last, "area": area, "unit": unit},
    )


def hot_spots(store: Snapshot, chosen: Filter, zone: ZoneInfo, most_areas: int) -> list[Row]:
    """Count findings by `area` and `hour` of the day in the areas with the most. `area` is null for all outside one."""
    sql, parameters = replace(chosen, decisions=STANDING).query()
    return store.rows(
        f"""SELECT *, max(rank) OVER () AS areas FROM (
                SELECT *, dense_rank() OVER (ORDER BY in_area DESC, area) AS rank FROM (
                    SELECT area, hour, count(*) AS findings, (sum(count(*)) OVER (PARTITION BY area))::BIGINT AS in_area
                    FROM (SELECT area, hour(timezone(?, start_time)) AS hour FROM ({sql})) GROUP BY area, hour
                )
            ) QUALIFY rank <= ? ORDER BY rank, hour""",
        [zone.key, *parameters, most_areas],
    )


def _counts(store: Snapshot, chosen: Filter, days: Days, step: str, family: str = "family") -> list[Row]:
    sql, parameters = replace(chosen, decisions=STANDING).query()
    return store.rows(
        f"""SELECT date_trunc(?, timezone(time_zone(), start_time))::DATE AS step, {family} AS family,
                   {CLASS_SQL} AS class, count(*) AS findings
            FROM ({sql}) JOIN (SELECT rule_id, family FROM rules) USING (rule_id)
            WHERE start_time >= ? AND start_time < ? GROUP BY ALL ORDER BY ALL""",
        [step, *parameters, *days.period],
    )
