"""The findings by incident, with filters that live in the address, and exports of all that they choose."""

from collections.abc import Iterable
from datetime import datetime
from functools import partial

import streamlit as st

from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.report import findings
from shuntaudit.report.findings import CLASSES, DECISION_TITLES, Filter, Row
from shuntaudit.report.pages import console, incidents
from shuntaudit.report.papers.html import html_report
from shuntaudit.report.papers.workbook import workbook
from shuntaudit.report.words import count
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.downloads import download
from shuntaudit_dashboards.reviewing import review_form
from shuntaudit_dashboards.text import (
    FindingLink,
    Link,
    Styled,
    address,
    class_badge,
    decision_badge,
    line,
    note,
    notice,
    severity_badge,
    table,
    title,
)
from shuntaudit_dashboards.visit import Visit

CLASS_WORDS = dict(zip(CLASSES, ("rule", "advice", "possible", "waived"), strict=True))
_PAGE_SIZE = 20
_ORDERS = {"": "Gravest first", "newest": "Newest first", "oldest": "Oldest first"}
_SEVERITIES = {"": "All", "medium": "Medium or worse", "high": "High or worse", "critical": "Critical"}


def show(visit: Visit) -> None:
    title("Findings")
    chosen, order = _filter(visit)
    totals = incidents.counts(visit.store, chosen)
    if not totals["findings"]:
        clear = (
            ["Widen the filters or", Link("clear them,", address("findings")), "and see"]
            if chosen != Filter()
            else ["See"]
        )
        notice("No finding matches.", *clear, Link("what was not assessed.", address("data", tab="unassessed")))
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        by_class = findings.counts_by_class(visit.store, chosen)
        line(
            Styled(
                f"{count(totals['findings'], 'finding')} in {count(totals['incidents'], 'incident')}", "strong spaced"
            ),
            *(Styled([class_badge(name), f"{number:,}"], "spaced") for name, number in by_class.items() if number),
            Link("Clear the filters", address("findings")) if chosen != Filter() else None,
        )
        _exports(visit, chosen)
    number = controls.page_number("page", totals["findings"], _PAGE_SIZE)
    for rows in incidents.page(visit.store, chosen, order, number, _PAGE_SIZE):
        _incident(visit, rows)
    controls.pager("page", totals["findings"], _PAGE_SIZE)


def period(visit: Visit, first: str | None, last: str | None) -> tuple[datetime | None, datetime | None]:
    if first and last and first > last:
        notice("From is after To, so they have been swapped.", style="warning")
        first, last = last, first
    return findings.parse_period(first, last, visit.network_zone)


def things(rows: list[Row]) -> list[str]:
    """Name the subjects and areas of some findings. A bare number is called a unit where the sentence calls it one."""
    subjects = [
        f"Unit {row['subject']}" if f"unit {row['subject']}" in row["summary"].lower() else row["subject"]
        for row in rows
    ]
    return list(dict.fromkeys(filter(None, [*subjects, *(row["area"] for row in rows)])))


def finding_cells(rows: Iterable[Row]) -> list[list[object]]:
    return [
        [
            class_badge(row["class"]),
            severity_badge(row["severity"]),
            [
                Styled(FindingLink(row["finding_id"], f"{row['rule_id']} {row['title']}"), "strong"),
                Styled(row["summary"], "block"),
            ],
            decision_badge(row["decision"]),
        ]
        for row in rows
    ]


def _filter(visit: Visit) -> tuple[Filter, str]:
    choices = incidents.choices(visit.store)
    upper, lower = st.columns([2, 2, 1, 1]), st.columns(6)
    with upper[0]:
        search = controls.words("Search", "q", "A unit, an order, an id or any words")
    with upper[1]:
        rule_ids = controls.choose_many(
            "Rule", "rule", {key: f"{key} {name}" for key, name in choices["rules"].items()}
        )
    with upper[2]:
        first = controls.day("From", "from")
    with upper[3]:
        last = controls.day("To", "to")
    with lower[0]:
        words = controls.choose_many("Verdict", "verdict", {word: name for name, word in CLASS_WORDS.items()})
    with lower[1]:
        severity = controls.choose_one("Severity", "severity", _SEVERITIES)
    with lower[2]:
        decisions = controls.choose_many("Review", "review", DECISION_TITLES)
    with lower[3]:
        areas = controls.choose_many("Area", "area", {area: area for area in choices["areas"]})
    with lower[4]:
        units = controls.choose_many("Unit", "unit", {unit: unit for unit in choices["units"]})
    with lower[5]:
        order = controls.choose_one("Sort", "order", _ORDERS)
    if incident_ids := st.query_params.get_all("incident"):
        note(f"Only the incident {', '.join(incident_ids)}.")
    names = {word: name for name, word in CLASS_WORDS.items()}
    chosen = Filter(
        rule_ids=tuple(rule_ids),
        classes=tuple(names.get(word, word) for word in words),
        least_severity=severity or SEVERITIES[0],
        subjects=tuple(units),
        areas=tuple(areas),
        incident_ids=tuple(incident_ids),
        period=period(visit, first, last),
        search=search,
        decisions=tuple(decisions),
    )
    return chosen, order or "gravest"


def _exports(visit: Visit, chosen: Filter) -> None:
    """Each is made at the click, from the query and not from the page."""
    exports = [
        ("HTML report", partial(html_report, visit.store, chosen, visit.zone), "shunting-audit.html"),
        ("Excel", partial(workbook, visit.store, chosen, visit.zone), "shunting-audit.xlsx"),
        ("CSV", partial(console.as_csv, visit.store, *incidents.export(chosen)), "findings.csv"),
    ]
    for export in exports:
        with st.container(width="content"):
            download(*export)


def _incident(visit: Visit, rows: list[Row]) -> None:
    first = rows[0]
    with st.container(border=True, key=f"incident {first['incident_id']}"):
        with st.container(horizontal=True, vertical_alignment="center"):
            size: object = count(len(rows), "finding") if len(rows) > 1 else None
            if len(rows) < first["in_incident"]:
                whole = address("findings", incident=first["incident_id"])
                size = Link(f"{len(rows):,} of this incident's {first['in_incident']:,} findings", whole)
            line(
                Styled(visit.when(first["start_time"]), "strong spaced"),
                Styled(" · ".join(things(rows)), "spaced"),
                Styled(size, "note"),
            )
            label = "Review" if first["in_incident"] == 1 else f"Review all {first['in_incident']:,}"
            if st.button(label, key=f"open {first['incident_id']}", type="tertiary", icon=":material/rate_review:"):
                _review(visit, first["incident_id"])
        table([], finding_cells(rows))


@st.dialog("Review an incident", width="large")
def _review(visit: Visit, incident_id: str) -> None:
    rows = incidents.members(visit.store, incident_id)
    table([], finding_cells(rows[:_PAGE_SIZE]))
    if len(rows) > 1:
        note(f"The decision is for all {len(rows):,} findings. To decide on one alone, open it.")
    review_form(visit, [row["finding_id"] for row in rows])
