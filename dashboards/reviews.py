"""Each rule's share of dismissed findings, and the history of all reviews."""

from functools import partial

from shuntaudit.report import reviews
from shuntaudit.report.findings import CLASSES, DECISION_TITLES, UNREVIEWED, Row
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.findings import CLASS_WORDS
from shuntaudit_dashboards.text import (
    FindingLink,
    Link,
    Styled,
    address,
    class_badge,
    decision_badge,
    heading,
    note,
    notice,
    table,
    title,
)
from shuntaudit_dashboards.visit import Visit

_ROWS = 20


def show(visit: Visit) -> None:
    def history(rows: list[Row]) -> None:
        heading("History", "The latest first. Nothing is ever changed or removed, and reviews outlast audits.")
        table(["When", "Who", "Decision", "Finding", "Note"], (_review(visit, row) for row in rows))

    title("Reviews")
    rules = reviews.by_rule(visit.store)
    note("This run's findings, by their latest review.")
    table(["Verdict", *DECISION_TITLES.values()], (_class(name, rules) for name in CLASSES), range(1, 5))
    if rows := [row for row in rules if row["dismissed_share"] is not None]:
        heading(
            "Dismissed findings by rule",
            "The share is of those reviewed. If it is high, check the rule's parameters and the network.",
        )
        header = ["Rule", "Verdict", "Findings", *DECISION_TITLES.values(), "Share dismissed"]
        table(header, map(_rule, controls.sliced("rules_page", _ROWS, rows)), range(2, len(header)))
        controls.pager("rules_page", len(rows), _ROWS)
    if not controls.paged("page", _ROWS, partial(reviews.history, visit.store, ()), history):
        notice(
            "Nothing has been reviewed yet. Open a finding, or review a whole incident, under",
            Link("Findings.", address("findings", review=UNREVIEWED)),
        )


def _class(name: str, rules: list[Row]) -> list[object]:
    cells: list[object] = [class_badge(name)]
    for decision in DECISION_TITLES:
        number = sum(row[decision] for row in rules if row["class"] == name)
        listed = address("findings", verdict=CLASS_WORDS[name], review=decision)
        cells.append(Link(f"{number:,}", listed) if number else Styled(0, "faint"))
    return cells


def _rule(row: Row) -> list[object]:
    return [
        Link(f"{row['rule_id']} {row['title']}", address("findings", rule=row["rule_id"])),
        class_badge(row["class"]),
        row["findings"],
        *(row[decision] or Styled(0, "faint") for decision in DECISION_TITLES),
        Styled(f"{row['dismissed_share']:.0%}", "strong"),
    ]


def _review(visit: Visit, row: Row) -> list[object]:
    finding: object = FindingLink(row["finding_id"], row["finding_id"])
    if not row["is_in_run"]:
        finding = [row["finding_id"], Styled("not in this run", "under")]
    return [visit.when(row["time"]), row["reviewer"], decision_badge(row["decision"]), finding, row["note"]]
