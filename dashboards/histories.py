"""The pages of areas and of units: a list of all, and for one its history and near misses."""

from functools import partial

import streamlit as st

from shuntaudit.report.findings import CLASSES, Row
from shuntaudit.report.pages import histories, incidents, trend_charts, trends
from shuntaudit.report.pages.days import Days, audited_days
from shuntaudit.report.pages.histories import AREAS, UNITS, Kind
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.findings import CLASS_WORDS, finding_cells
from shuntaudit_dashboards.history_parts import figure, history, near_misses
from shuntaudit_dashboards.text import (
    Link,
    Styled,
    address,
    class_badge,
    heading,
    note,
    notice,
    table,
    tiles,
    title,
)
from shuntaudit_dashboards.visit import Visit

_LISTED, _SHOWN, _STEPS = 30, 5, 31
_WORK = {
    "shunting_hours": "Shunting hours",
    "sh_periods": "Periods in SH",
    "areas_established": "Times established",
    "orders_issued": "Orders issued",
}
_OLD_RUN = "An earlier release made this run, so it has no hours or margins. Audit again to get them."


def show_areas(visit: Visit) -> None:
    _show(
        visit, AREAS, "area", "Shunting areas, possessions and Train Order locations, those with most breaches first."
    )


def show_units(visit: Visit) -> None:
    _show(visit, UNITS, "unit", "ETCS units by number, with the findings that are about them. Drivers are not ranked.")


def _show(visit: Visit, kind: Kind, noun: str, explanation: str) -> None:
    days = audited_days(visit.store)
    rows = {row["name"]: row for row in histories.listing(visit.store, kind, days)}
    if (wanted := st.query_params.get(noun)) and wanted not in rows:
        notice(f"This run has no {noun} {wanted}. Choose one from the list.", style="warning")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        top = st.container()
        options = {"": f"All {noun}s"} | {
            name: name for name in sorted(rows, key=lambda name: name.zfill(9) if kind is UNITS else name)
        }
        name = controls.choose_one(noun.capitalize(), noun, options, width=260, label_visibility="collapsed")
    with top:
        title(f"{noun.capitalize()} {name}" if name else f"{noun.capitalize()}s")
    if not visit.store.has("exposure"):
        notice(_OLD_RUN)
    if name:
        _one(visit, kind, noun, rows[name], days)
    elif rows:
        note(
            explanation, "Dismissed findings are left out. A margin is the least that was left; below 0, it was passed."
        )
        _list(kind, noun, list(rows.values()))
    else:
        notice(f"The logs name no {noun}. To add logs, open", Link("Data", address("data")))


def _list(kind: Kind, noun: str, rows: list[Row]) -> None:
    work = [column for column in _WORK if any(row.get(column) for row in rows)]
    work = [column for column in work if kind is AREAS or column in ("shunting_hours", "sh_periods")]
    names = [noun.capitalize(), *(["Kind"] if kind is AREAS else [])]
    header = [*names, *CLASSES, *(_WORK[column] for column in work), "Margin to an edge, m", "Margin of speed, km/h"]
    cells = (
        [
            Link(row["name"], address(f"{noun}s", **{noun: row["name"]})),
            *([row["kind"]] if kind is AREAS else []),
            *(number or Styled(0, "faint") for number in row["findings"]),
            *(figure(row[column] or None) for column in work),
            *(figure(row.get(column)) for column, _ in histories.MARGINS.values()),
        ]
        for row in controls.sliced("page", _LISTED, rows)
    )
    table(header, cells, range(len(names), len(header)))
    controls.pager("page", len(rows), _LISTED)


def _one(visit: Visit, kind: Kind, noun: str, row: Row, days: Days) -> None:
    name, is_location = row["name"], row["kind"] == "location"
    listed = partial(address, "findings", review=list(trends.STANDING), **{noun: name})
    measure = "orders_issued" if is_location else "shunting_hours"
    figures: list[tuple[object, object, object]] = [
        (
            class_badge(own),
            Link(f"{number:,}", listed(verdict=CLASS_WORDS[own])),
            "dismissed ones aside" if number else "none",
        )
        for own, number in zip(CLASSES, row["findings"], strict=True)
    ]
    tiles(figures + ([(_WORK[measure], figure(row[measure] or 0), "as the logs show")] if measure in row else []))
    step = days.step(_STEPS)
    labels = days.labels(step)
    left, right = st.columns(2, gap="large")
    with left:
        heading(f"Findings by {step}")
        if counted := trends.counts_by_step(visit.store, kind.findings_of(name), days, step):
            controls.chart(trend_charts.counts(counted, list(labels.values()), 200))
        else:
            notice("None. See also", Link("what was not assessed.", address("data", tab="unassessed")))
    if done := trends.work_by_step(visit.store, days, step, **{noun: name}):
        with right:
            heading(f"{_WORK[measure]} by {step}")
            amounts = [{"label": labels[own["step"]], "value": own[measure]} for own in done]
            controls.chart(trend_charts.amounts(amounts, list(labels.values()), _WORK[measure]))
    if visit.store.has("near_misses") and not is_location:
        near_misses(visit, kind, name, days, step)
    if found := incidents.page(visit.store, kind.findings_of(name), "newest", 0, _SHOWN):
        heading("Latest findings", Link("All of them", address("findings", order="newest", **{noun: name})))
        table([], finding_cells(own for incident in found for own in incident))
    history(visit, kind, name, is_location)
