"""Counts by rule and day, the filtered list, and what was read and not assessed."""

import math
from zoneinfo import ZoneInfo

import streamlit as st

from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.report import charts, findings, summary
from shuntaudit.report.findings import CLASSES, Filter
from shuntaudit.report.words import local
from shuntaudit.store.snapshot import Snapshot
from shuntaudit_dashboards.text import FindingLink, lead, table
from shuntaudit_dashboards.visit import Visit

_PAGE_SIZE = 50


def show(visit: Visit) -> None:
    store, zone = visit.store, visit.zone
    chosen = _filter(store, zone)
    st.title("Shunting audit")
    lead(f"{store.run['network']}. {summary.verdict_line(store)}")
    for note in summary.scope(store):
        st.text(note)
    totals = findings.counts_by_class(store, chosen)
    for column, (name, number) in zip(st.columns(len(totals)), totals.items(), strict=True):
        column.metric(name, f"{number:,}", border=True)
    listed, counted, data = st.tabs(["Findings", "Counts by rule and day", "Read and not assessed"])
    with listed:
        _list(store, chosen, sum(totals.values()), zone)
    with counted:
        _counts(store, chosen, sum(totals.values()))
    with data:
        _data(store, zone)


def _filter(store: Snapshot, zone: ZoneInfo) -> Filter:
    titles = {row["rule_id"]: row["title"] for row in findings.counts_by_rule(store, Filter()).to_pylist()}
    with st.sidebar:
        st.header("Filters")
        search = st.text_input("Search", placeholder="Unit, area, order or words")
        rule_ids = st.multiselect("Rule", titles, format_func=lambda rule_id: f"{rule_id} {titles[rule_id]}")
        classes = st.multiselect("Verdict", CLASSES)
        severity = st.selectbox("Severity, at least", SEVERITIES)
        first, last = (
            st.date_input(label, None, min_value="1970-01-01", max_value="2199-01-01") for label in ("From", "To")
        )
    start, _ = findings.parse_period(first.isoformat() if first else None, None, zone)
    _, stop = findings.parse_period(None, last.isoformat() if last else None, zone)
    return Filter(
        rule_ids=rule_ids, classes=classes, least_severity=severity, period=(start, stop), search=search.strip()
    )


def _list(store: Snapshot, chosen: Filter, total: int, zone: ZoneInfo) -> None:
    if not total:
        st.info(
            "No finding matches. Clear the filters, and look under “Read and not assessed” for what was not judged."
        )
        return
    pages = math.ceil(total / _PAGE_SIZE)
    number = st.number_input(f"Page, of {pages}", 1, pages, width=160) if pages > 1 else 1
    rows = findings.page(store, chosen, number - 1, _PAGE_SIZE)
    st.caption(f"{len(rows):,} of {total:,}, oldest first. A rule's id opens the finding.")
    table(
        ["Finding", "Time", "Verdict", "Severity", "What happened"],
        (
            [
                FindingLink(row["finding_id"], row["rule_id"]),
                local(row["start_time"], zone),
                row["class"],
                row["severity"],
                row["summary"],
            ]
            for row in rows
        ),
    )


def _counts(store: Snapshot, chosen: Filter, total: int) -> None:
    if not total:
        st.info("No finding matches, so there is nothing to count.")
        return
    st.subheader("By day")
    st.altair_chart(charts.by_day(findings.counts_by_day(store, chosen)), width="stretch")
    st.subheader("By rule")
    st.altair_chart(charts.by_rule(findings.counts_by_rule(store, chosen)), width="stretch")


def _data(store: Snapshot, zone: ZoneInfo) -> None:
    st.subheader("Read")
    table(
        ["Log", "Files", "Records", "First", "Last"],
        (
            [
                row["title"],
                row["files"],
                f"{row['records']:,}",
                local(row["first_time"], zone),
                local(row["last_time"], zone),
            ]
            for row in summary.logs_by_kind(store)
        ),
    )
    for heading, *lines in filter(None, summary.shortfalls(store)):
        st.subheader(heading)
        for line in lines:
            st.text(line.strip())
