"""The pages of areas and of units: a list of all, and for one its history and near misses."""

from datetime import datetime
from functools import partial

import streamlit as st

from shuntaudit.report import histories, incidents, trend_charts, trends
from shuntaudit.report.days import Days, audited_days
from shuntaudit.report.findings import CLASSES, Row
from shuntaudit.report.histories import AREAS, UNITS, Kind
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.findings import CLASS_WORDS, finding_cells
from shuntaudit_dashboards.text import (
    Link,
    Styled,
    address,
    class_badge,
    heading,
    line,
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
_MARGINS = {"edge": ("Closest to an edge", "m"), "speed": ("Closest to the speed limit", "km/h")}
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
            *(_figure(row[column] or None) for column in work),
            *(_figure(row.get(column)) for column, _ in histories.MARGINS.values()),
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
    tiles(figures + ([(_WORK[measure], _figure(row[measure] or 0), "as the logs show")] if measure in row else []))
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
        _near_misses(visit, kind, name, days, step)
    if found := incidents.page(visit.store, kind.findings_of(name), "newest", 0, _SHOWN):
        heading("Latest findings", Link("All of them", address("findings", order="newest", **{noun: name})))
        table([], finding_cells(own for incident in found for own in incident))
    _history(visit, kind, name, is_location)


def _near_misses(visit: Visit, kind: Kind, name: str, days: Days, step: str) -> None:
    heading(
        "Near misses",
        f"The charts have the least margin of each {step}, breaches included. The lists have the periods in SH that "
        "came closest without one. Distances are from the active cab, so propelled vehicles may have come closer.",
    )
    least = histories.least_margins(visit.store, kind, name, days, step)
    for column, (margin, (words, unit)) in zip(st.columns(2, gap="large"), _MARGINS.items(), strict=True):
        with column:
            line(Styled(words, "strong"))
            if not least[margin]:
                notice("No record in SH gives this margin.")
                continue
            controls.chart(trend_charts.margins(least[margin], list(days.labels(step).values()), f"Margin, {unit}"))
            rows = histories.near_misses(visit.store, kind, name, margin, _SHOWN)
            cells = [
                [
                    _replay(visit, row["time"], row["nid_engine"]),
                    _other(kind, row),
                    f"{'' if row['is_complete'] else 'at most '}{_figure(row['margin'])} {unit}",
                ]
                for row in rows
            ]
            if cells:
                table(["Replay", "Unit" if kind is AREAS else "Area", "Margin"], cells, [2])


def _history(visit: Visit, kind: Kind, name: str, is_location: bool) -> None:
    def periods(rows: list[Row]) -> None:
        heading("Periods in SH", "The latest first, under the area in which each began.")
        seen = {"recorder": "recorder", "rbc": "RBC only"}
        table(
            ["Replay", "Unit" if kind is AREAS else "Area", "Lasted", "Seen by"],
            (
                [
                    _replay(visit, row["start_time"], row["nid_engine"]),
                    _other(kind, row),
                    row["lasted"],
                    seen[row["log"]] + (", with a gap" if row["first_gap_time"] else ""),
                ]
                for row in rows
            ),
        )

    def in_force(rows: list[Row]) -> None:
        heading("Times in force", "The latest first.")
        table(
            ["Established", "Ended"],
            ([_replay(visit, row["established"]), _replay(visit, row["ended"])] for row in rows),
        )

    def orders(rows: list[Row]) -> None:
        heading("Orders issued here", "The latest first.")
        table(
            ["Issued", "Order", "Type", "Train"],
            ([visit.when(row["time"]), row["order_id"], row["title"], row["train"]] for row in rows),
        )

    if is_location:
        controls.paged("orders_page", 10, partial(histories.orders, visit.store, name), orders)
        return
    left, right = st.columns(2, gap="large") if kind is AREAS else (st.container(), None)
    with left:
        controls.paged("periods_page", 10, partial(histories.sh_periods, visit.store, kind, name), periods)
    if right:
        with right:
            controls.paged("times_page", 10, partial(histories.establishments, visit.store, name), in_force)


def _other(kind: Kind, row: Row) -> object:
    if kind is AREAS:
        return Link(str(row["nid_engine"]), address("units", unit=row["nid_engine"]))
    return (
        Link(row["area"], address("areas", area=row["area"])) if row["area"] else Styled("none, or not known", "note")
    )


def _replay(visit: Visit, time: datetime | None, unit: int | None = None) -> object:
    return (
        Link(visit.when(time), address("replay", at=time.isoformat(), unit=unit))
        if time
        else Styled("not in the log", "note")
    )


def _figure(number: float | None) -> str:
    return (
        ""
        if number is None
        else f"{number:,}"
        if isinstance(number, int)
        else f"{number:,.{2 if 0 < number < 0.1 else 1}f}"
    )
