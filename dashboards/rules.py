"""The catalogue, the clause register and the parameters, as they stood in the run."""

import streamlit as st

from shuntaudit.engine.catalogue import BOOK_TITLES
from shuntaudit.engine.register import LAYOUT, STATUSES
from shuntaudit.report import coverage
from shuntaudit.report.findings import CLASSES, Row
from shuntaudit.report.pages import rulebook
from shuntaudit.report.words import count
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.findings import CLASS_WORDS
from shuntaudit_dashboards.text import (
    Link,
    Styled,
    address,
    class_badge,
    heading,
    lead,
    line,
    note,
    notice,
    severity_badge,
    table,
    tiles,
    title,
)
from shuntaudit_dashboards.visit import Visit

_CLAUSES = 40
_FAMILIES = {
    "shunting_mode": "Shunting mode",
    "areas": "Shunting areas and possessions",
    "train_orders": "Train Orders",
    "operations": "Operations",
    "local": "Local rules",
}


def show(visit: Visit) -> None:
    rules = {row["rule_id"]: row for row in rulebook.catalogue(visit.store)}
    if (wanted := st.query_params.get("rule")) in rules:
        _rule(visit, rules[wanted])
        return
    title("Rules")
    if wanted:
        notice(f"This run has no rule {wanted}. Choose one from the catalogue.", style="warning")
    match controls.tab({"": "Catalogue", "clauses": "Clause register", "parameters": "Parameters"}):
        case "clauses":
            _register(visit)
        case "parameters":
            _parameters(visit)
        case _:
            _catalogue(list(rules.values()))


def _catalogue(rules: list[Row]) -> None:
    with st.container(horizontal=True):
        search = controls.words("Search", "q", "An id, a clause or any words").lower()
        family = controls.choose_one("Family", "family", {"": "All"} | _FAMILIES, width=280)
    rows = [
        [
            [Styled(_link(row["rule_id"], row["title"]), "strong"), Styled(row["clause"], "under")],
            severity_badge(row["severity"]),
            row["basis"],
            Styled(row["status"], "whole" if row["status"] == "ran" else "partial"),
            *(
                (number or Styled(0, "faint")) if row["status"] == "ran" else None
                for number in [*row["findings"], row["unassessed"] or 0]
            ),
        ]
        for row in rules
        if family in ("", row["family"])
        and search in " ".join(str(row[name]) for name in ("rule_id", "title", "clause", "finds")).lower()
    ]
    if rows:
        table(["Rule", "Severity", "Basis", "In this run", *CLASSES, "Could not judge"], rows, range(4, 9))
    else:
        notice("No rule matches. Try fewer words, or all families.")


def _rule(visit: Visit, rule: Row) -> None:
    line(Link("← All rules", address("rules")))
    title(f"{rule['rule_id']} {rule['title']}")
    line(
        severity_badge(rule["severity"]),
        Styled(f"{rule['basis'].capitalize()}: {rule['clause'] or 'no book in use'}", "note"),
    )
    lead(rule["reason"])
    if rule["status"] == "ran":
        listed = [
            (
                class_badge(name),
                Link(f"{number:,}", address("findings", rule=rule["rule_id"], verdict=CLASS_WORDS[name])),
                None,
            )
            for name, number in zip(CLASSES, rule["findings"], strict=True)
        ]
        tiles(
            [
                *listed,
                ("Could not judge", Link(f"{rule['unassessed'] or 0:,}", address("data", tab="unassessed")), None),
            ]
        )
    else:
        lacks = f" It needs {'; and '.join(rule['lacks'])}." if rule["lacks"] else ""
        notice(f"It did not run: {rule['status']}.{lacks}", style="warning")
    left, right = st.columns(2, gap="large")
    with left:
        heading("What it finds")
        line(rule["finds"])
    with right:
        heading("Rule out first")
        table([], ([cause] for cause in rule["false_positives"]))
    every = Link("All parameters, and tuning for single rules and areas", address("rules", tab="parameters"))
    heading("Parameters", every)
    if named := [row for row in rulebook.parameters(visit.store) if row["name"] in rule["finds"]]:
        _parameter_table(named)


def _register(visit: Visit) -> None:
    books = sorted(BOOK_TITLES, key=lambda book: book not in visit.store.run["rulebooks"])
    with st.container(horizontal=True):
        search = controls.words("Search", "q", "A clause, a rule or any words").lower()
        book = controls.choose_one("Book", "book", {"": "All"} | BOOK_TITLES, width=200)
        status = controls.choose_one("Status", "status", {"": "All"} | STATUSES, width=200)
    rows = [
        row
        for row in coverage.clause_table([book] if book else books, visit.store).to_pylist()
        if row["status"] == STATUSES.get(status, row["status"]) and search in " ".join(row.values()).lower()
    ]
    if not rows:
        notice("No clause matches. Try fewer words, or all books.")
        return
    checked, ran = (sum(bool(row[name]) for row in rows) for name in ("rules", "ran"))
    note(f"{count(len(rows), 'clause')}: {checked:,} checked in whole or in part, {ran:,} by a rule that ran here.")
    table(
        ["Clause", "About", "Status", "Checked by", "What is not checked, or why"],
        map(_clause, controls.sliced("page", _CLAUSES, rows)),
    )
    controls.pager("page", len(rows), _CLAUSES)


def _clause(row: Row) -> list[object]:
    checks = ["network check" if rule == LAYOUT else _link(rule) for rule in row["rules"].split()]
    is_idle = row["rules"] not in ("", LAYOUT) and not row["ran"]
    status = Styled("not run on these logs", "partial") if is_idle else row["status"]
    return [f"{BOOK_TITLES[row['book']]} {row['clause']}", row["about"], status, checks, row["note"]]


def _parameters(visit: Visit) -> None:
    note("The values of this run. To change one, state it in the network's network.yaml and audit again.")
    _parameter_table(rulebook.parameters(visit.store))
    if rows := rulebook.tuning(visit.store):
        heading("Tuning", "What tuning.yaml changes.")
        table(
            ["Rule", "Where", "Severity", "Basis", "Runs", "Parameters"],
            (
                [
                    _link(row["rule_id"]),
                    row["area"] or "everywhere else",
                    row["severity"],
                    row["basis"],
                    "no" if row["is_enabled"] is False else "yes",
                    row["parameters"],
                ]
                for row in rows
            ),
        )
    if rows := rulebook.waivers(visit.store):
        heading("Waivers", "From waivers.yaml. What they cover is still found, and is listed as waived.")
        scopes = ("rules", "areas", "subjects", "findings")
        table(
            ["Reason", "Covers", "From", "Until"],
            (
                [
                    row["reason"],
                    "; ".join(", ".join(row[name]) for name in scopes if row[name]),
                    visit.when(row["start_time"]),
                    visit.when(row["stop_time"]),
                ]
                for row in rows
            ),
        )


def _parameter_table(rows: list[Row]) -> None:
    stated = {True: "network.yaml", False: Styled("default", "note")}
    table(
        ["Parameter", "Value", "From", "Means"],
        (
            [row["name"], Styled(row["value"] or "none", "strong"), stated[row["is_stated"]], row["means"]]
            for row in rows
        ),
    )


def _link(rule_id: str, name: str = "") -> Link:
    return Link(f"{rule_id} {name}".strip(), address("rules", rule=rule_id))
