"""What needs review first, how much could be assessed, the trends and the hot spots."""

from dataclasses import replace

import streamlit as st

from shuntaudit.report import summary
from shuntaudit.report.findings import CLASSES, UNREVIEWED, Filter, Row
from shuntaudit.report.pages import assessment, incidents, trend_charts, trends
from shuntaudit.report.pages.days import Days, audited_days
from shuntaudit.report.words import count
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.findings import CLASS_WORDS, period, things
from shuntaudit_dashboards.text import (
    FindingLink,
    Link,
    Styled,
    address,
    class_badge,
    decision_badge,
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

_FIRST, _AREAS = 6, 12


def show(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap="xsmall"):
            title("Overview")
            headline = st.container()
        dates = {"from": controls.day("From", "from", width=140), "to": controls.day("To", "to", width=140)}
    chosen = Filter(period=period(visit, dates["from"], dates["to"]))
    days = audited_days(visit.store, chosen.period)
    with headline:
        span = f"From {days.first.day} {days.first:%b %Y} to {days.last.day} {days.last:%b %Y}." if days else ""
        lead(span if any(dates.values()) else f"{summary.verdict_line(visit.store)} {span}")
    for limit in summary.scope(visit.store):
        notice(limit, style="warning")
    standing = incidents.standing(visit.store, chosen)
    tiles(_tile(name, decisions, dates) for name, decisions in standing.items())
    note(
        "Advice is what a book recommends but does not demand. A possible finding is one that the logs cannot prove. "
        "A waived one has been accepted in advance."
    )
    left, right = st.columns([2, 1], gap="large")
    with left:
        _review_first(visit, chosen, dates, any(standing.values()))
    with right:
        _assessed(visit, days)
    _trends(visit, days)
    _hot_spots(visit, chosen, [name for name in CLASSES if set(standing[name]) - {"dismissed"}])


def _tile(name: str, decisions: dict[str, int], dates: Row) -> tuple[object, object, object]:
    words = {
        UNREVIEWED: "not reviewed",
        "follow_up": "to follow up",
        "confirmed": "confirmed",
        "dismissed": "dismissed",
    }
    remark = ", ".join(f"{decisions[decision]:,} {word}" for decision, word in words.items() if decision in decisions)
    listed = address("findings", verdict=CLASS_WORDS[name], **dates)
    return class_badge(name), Link(f"{sum(decisions.values()):,}", listed), remark or "none"


def _review_first(visit: Visit, chosen: Filter, dates: Row, has_findings: bool) -> None:
    heading("Review first", "Incidents that wait for review: the gravest first, and among those the newest.")
    rows = incidents.to_review(visit.store, chosen, _FIRST)
    if not rows:
        why = "Every finding is confirmed, dismissed or waived." if has_findings else "There is no finding."
        notice(f"{why} To see what the rules could not judge, open", Link("Data", address("data", tab="unassessed")))
        return
    table(
        [],
        (
            [
                class_badge(row["class"]),
                severity_badge(row["severity"]),
                _story(row),
                Styled(visit.when(row["start_time"]), "note"),
            ]
            for row in rows
        ),
    )
    verdicts = [CLASS_WORDS[name] for name in CLASSES[:3]]
    waiting = address("findings", review=[UNREVIEWED, "follow_up"], verdict=verdicts, **dates)
    line(Link("All that wait for review", waiting))


def _story(row: Row) -> list[object]:
    facts = things([row])
    others = [f"with {count(row['others'], 'more finding')}"] if row["others"] else []
    return [
        Styled(FindingLink(row["finding_id"], f"{row['rule_id']} {row['title']}"), "strong"),
        decision_badge(row["decision"]) if row["decision"] != UNREVIEWED else None,
        Styled(" · ".join([*facts, *others]), "under"),
    ]


def _assessed(visit: Visit, days: Days) -> None:
    heading("How much could be assessed", "What the logs do not show is not a pass.")
    if not days:
        notice("The audited logs have no whole day in this period. Widen it.")
        return
    extent = assessment.extent(visit.store, days)
    shares = {
        "Rules that ran": (extent["rules_run"], extent["rules"]),
        "Units with a recorder log": (extent["recorded_units"], extent["units"]),
        "Periods in SH recorded whole": (extent["whole_periods"], extent["periods"]),
        **{f"{log} log, days covered": (covered, len(days)) for log, covered in extent["days"].items()},
    }
    rows = [[name, _share(part, whole)] for name, (part, whole) in shares.items()]
    rows.append([Link("Times that a rule could not judge", address("data", tab="unassessed")), extent["unassessed"]])
    rows.append([Link("Rejected input, in all logs", address("data", tab="rejects")), extent["rejects"]])
    table([], rows, numbers=[1])


def _share(part: int, whole: int) -> Styled:
    return Styled(f"{part:,} of {whole:,}" if whole else "none seen", "whole" if part == whole > 0 else "partial")


def _trends(visit: Visit, days: Days) -> None:
    if not days:
        return
    found = trends.trends(visit.store, days)
    heading(
        f"Trends by {found[0].step}",
        "Rates above, counts below. Each line is a 95% interval: where lines overlap widely, a change may be chance. "
        "Dismissed findings are left out, as are the operating (OP) and local rules, which have no measure of work.",
    )
    if not visit.store.has("exposure"):
        notice("An earlier release made this run, so it has counts but no rates. Audit again to get them.")
    for column, trend in zip(st.columns(len(found), gap="medium"), found, strict=True):
        with column, st.container(border=True, height="stretch", gap="xsmall"):
            line(Styled(trend.title, "strong"))
            if not trend.rows:
                note("Not assessed: none of these rules ran.", Link("See why", address("data", tab="unassessed")))
                continue
            if work := trend.totals[0]["work"]:
                note(f"From {work:,.{1 if work % 1 else 0}f} {trend.measure}")
                controls.chart(trend_charts.rates(trend))
            elif visit.store.has("exposure"):
                note(f"The logs show no {trend.measure}, so there is no rate.")
            controls.chart(trend_charts.counts(trend.rows, [row["label"] for row in trend.rows]))
            table([], ([class_badge(row["class"]), row["findings"], _rate(row)] for row in trend.totals), [1, 2])


def _rate(row: Row) -> list[object]:
    if row["rate"] is None:
        return []
    rate, low, high = (
        f"{row[name]:,.0f}" if row[name] >= 10 else f"{row[name]:.2g}" for name in ("rate", "low", "high")
    )
    return [Styled(rate, "strong"), Styled(f"per 100 ({low} to {high})", "note")]


def _hot_spots(visit: Visit, chosen: Filter, classes: list[str]) -> None:
    if not classes:
        return
    heading(
        "Hot spots",
        "Findings that are not dismissed, by area and hour. A busy area gathers more: its work is under",
        Link("Areas", address("areas")),
    )
    name = st.segmented_control("Verdict", classes, default=classes[0], label_visibility="collapsed") or classes[0]
    if rows := trends.hot_spots(visit.store, replace(chosen, classes=[name]), visit.zone, _AREAS):
        controls.chart(trend_charts.hot_spots(rows, name, visit.zone.key))
        if rows[0]["areas"] > _AREAS:
            note(f"The {_AREAS} areas with the most, of {rows[0]['areas']:,}.")
