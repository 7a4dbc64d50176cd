"""The charts of rates, hot spots, margins and coverage. A name from a log is only data, which Vega draws as text."""

from collections.abc import Sequence
from typing import Any

import altair as alt

from shuntaudit.report.charts import CLASS_COLOURS
from shuntaudit.report.findings import CLASSES, Row
from shuntaudit.report.pages.trends import Trend

NO_AREA = "In no area"
_INK = "#1F2933"
_SHAPES = ("circle", "square", "diamond", "triangle-up")
_COLOUR = alt.Color(
    "class:N", scale=alt.Scale(domain=CLASSES, range=[CLASS_COLOURS[name] for name in CLASSES]), legend=None
)


def rates(trend: Trend) -> alt.LayerChart:
    """Each class's rate as a point, with its interval as a line."""
    classes = [row["class"] for row in trend.totals]
    base = _chart([row for row in trend.rows if row["rate"] is not None], 190).encode(
        x=_steps([row["label"] for row in trend.rows]),
        xOffset=alt.XOffset("class:N", scale=alt.Scale(domain=classes)),
        color=_COLOUR,
        tooltip=[
            alt.Tooltip("label:N", title=trend.step),
            "class:N",
            "findings:Q",
            alt.Tooltip("work:Q", title=trend.measure, format=",.4~r"),
            *(alt.Tooltip(f"{name}:Q", format=",.3~r") for name in ("rate", "low", "high")),
        ],
    )
    axis = alt.Axis(title=f"Per 100 {trend.measure}", tickCount=4, minExtent=32)
    intervals = base.mark_rule(strokeWidth=2).encode(y=alt.Y("low:Q", axis=axis), y2="high:Q")
    points = base.mark_point(filled=True, size=70, opacity=1, stroke=_INK, strokeWidth=0.6).encode(
        y="rate:Q", shape=alt.Shape("class:N", scale=alt.Scale(domain=CLASSES, range=_SHAPES), legend=None)
    )
    chart: alt.LayerChart = intervals + points
    return chart


def counts(rows: list[Row], labels: Sequence[str], height: int = 130) -> alt.Chart:
    """The classes stand side by side, as a stack would add them up."""
    classes = [name for name in CLASSES if any(row["class"] == name for row in rows)]
    most = max((row["findings"] for row in rows), default=0) or 1
    axis = alt.Axis(title="Findings", tickCount=min(most, 3), format=",d", minExtent=32)
    chart: alt.Chart = (
        _chart([{name: row[name] for name in ("label", "class", "findings")} for row in rows], height)
        .mark_bar()
        .encode(
            x=_steps(labels),
            xOffset=alt.XOffset("class:N", scale=alt.Scale(domain=classes)),
            y=alt.Y("findings:Q", axis=axis, scale=alt.Scale(domain=[0, most], nice=True)),
            color=_COLOUR,
            tooltip=[alt.Tooltip("label:N", title="from"), "class:N", "findings:Q"],
        )
    )
    return chart


def amounts(rows: list[Row], labels: Sequence[str], title: str) -> alt.Chart:
    """A bar for the `value` of each `label`."""
    chart: alt.Chart = (
        _chart(rows, 200)
        .mark_bar(color="#8FA6BA")
        .encode(
            x=_steps(labels),
            y=alt.Y("value:Q", axis=alt.Axis(title=title, tickCount=3, minExtent=32)),
            tooltip=[alt.Tooltip("label:N", title="from"), alt.Tooltip("value:Q", title=title, format=",.3~r")],
        )
    )
    return chart


def margins(rows: list[Row], labels: Sequence[str], title: str) -> alt.LayerChart:
    """The least margin of each step, so that no peak is lost, against the line where none is left."""
    points = (
        _chart(rows, 200)
        .mark_point(filled=True, size=55, opacity=1, color="#0B5FA5")
        .encode(
            x=_steps(labels),
            y=alt.Y("value:Q", axis=alt.Axis(title=title, tickCount=4, minExtent=32)),
            tooltip=[alt.Tooltip("label:N", title="from"), alt.Tooltip("value:Q", title=title, format=",.1~f")],
        )
    )
    chart: alt.LayerChart = points + _chart([{"value": 0}], 200).mark_rule(color=_INK, strokeDash=[4, 3]).encode(
        y="value:Q"
    )
    return chart


def hot_spots(rows: list[Row], name: str, zone: str) -> alt.LayerChart:
    """One class's findings by area and hour. Each cell has its number, so that it reads without colour."""
    cells = [
        {"area": f"{row['area'] or NO_AREA} ({row['in_area']:,})", "hour": row["hour"], "findings": row["findings"]}
        for row in rows
    ]
    areas, most = list(dict.fromkeys(cell["area"] for cell in cells)), max(row["findings"] for row in rows)
    base = _chart(cells, alt.Step(26)).encode(
        x=alt.X(
            "hour:O",
            scale=alt.Scale(domain=list(range(24))),
            axis=alt.Axis(title=f"Hour of the day ({zone})", labelAngle=0, grid=True, tickBand="extent"),
        ),
        y=_names("area", areas),
        tooltip=["area:N", "hour:O", "findings:Q"],
    )
    shade = alt.Color(
        "findings:Q",
        scale=alt.Scale(domain=[0, most], range=["#FFFFFF", CLASS_COLOURS[name]], interpolate="rgb"),
        legend=None,
    )
    is_dark = alt.datum.findings > (0.7 * most if name == CLASSES[0] else most)
    numbers = base.mark_text(fontSize=12).encode(
        text="findings:Q", color=alt.when(is_dark).then(alt.value("white")).otherwise(alt.value(_INK))
    )
    chart: alt.LayerChart = base.mark_rect(stroke="white").encode(color=shade) + numbers
    return chart


def coverage(rows: list[Row], names: Sequence[str], labels: Sequence[str], measure: str) -> alt.LayerChart:
    """A cell for each `name` and `label`, shaded by `value`, and crossed where it has `gaps_in_sh`."""
    base = _chart(rows, alt.Step(22)).encode(
        x=_steps(labels, padding=0),
        y=_names("name", names),
        tooltip=[
            "name:N",
            alt.Tooltip("label:N", title="from"),
            alt.Tooltip("value:Q", title=measure, format=",.3~r"),
            alt.Tooltip("gaps_in_sh:Q", title="gaps in SH"),
        ],
    )
    shade = alt.Color("value:Q", scale=alt.Scale(zero=True, range=["#D3E4F2", "#5C9BCF"]), legend=None)
    crosses = base.transform_filter(alt.datum.gaps_in_sh > 0).mark_text(text="\u00d7", fontSize=16, color=_INK)
    chart: alt.LayerChart = base.mark_rect(stroke="white").encode(color=shade) + crosses
    return chart


def _chart(rows: list[Row], height: Any) -> alt.Chart:
    return alt.Chart(alt.InlineData(rows), height=height)


def _steps(labels: Sequence[str], padding: float = 0.35) -> alt.X:
    scale = alt.Scale(domain=list(dict.fromkeys(labels)), type="band", paddingInner=padding, paddingOuter=padding / 2)
    return alt.X(
        "label:N",
        scale=scale,
        axis=alt.Axis(title=None, labelAngle=0, labelFlush=False, labelOverlap="greedy", labelSeparation=8),
    )


def _names(field: str, names: Sequence[str]) -> alt.Y:
    axis = alt.Axis(
        title=None, labelLimit=220, labelOverlap=False, labelFlush=False, grid=True, tickBand="extent", minExtent=110
    )
    return alt.Y(f"{field}:N", scale=alt.Scale(domain=list(names)), axis=axis)
