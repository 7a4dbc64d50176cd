"""The near misses and the past work on an area's or a unit's page."""

from datetime import datetime
from functools import partial

import streamlit as st

from shuntaudit.report.findings import Row
from shuntaudit.report.pages import histories, trend_charts
from shuntaudit.report.pages.days import Days
from shuntaudit.report.pages.histories import AREAS, Kind
from shuntaudit_dashboards import controls
from shuntaudit_dashboards.text import (
    Link,
    Styled,
    address,
    heading,
    line,
    notice,
    table,
)
from shuntaudit_dashboards.visit import Visit

_SHOWN = 5
_MARGINS = {"edge": ("Closest to an edge", "m"), "speed": ("Closest to the speed limit", "km/h")}


def near_misses(visit: Visit, kind: Kind, name: str, days: Days, step: str) -> None:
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
                    f"{'' if row['is_complete'] else 'at most '}{figure(row['margin'])} {unit}",
                ]
                for row in rows
            ]
            if cells:
                table(["Replay", "Unit" if kind is AREAS else "Area", "Margin"], cells, [2])


def history(visit: Visit, kind: Kind, name: str, is_location: bool) -> None:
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


def figure(number: float | None) -> str:
    return (
        ""
        if number is None
        else f"{number:,}"
        if isinstance(number, int)
        else f"{number:,.{2 if 0 < number < 0.1 else 1}f}"
    )
