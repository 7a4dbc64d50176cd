"""The charts. Their labels come from the rules and the calendar, never from a log."""

import altair as alt
import pyarrow as pa

from shuntaudit.report.findings import CLASSES

# From the Okabe-Ito palette, and different in lightness too, so that they survive colour blindness and print.
_COLOUR = alt.Color(
    "class:N",
    scale=alt.Scale(domain=CLASSES, range=["#B34700", "#56B4E9", "#BBBBBB", "#EEE3B0"]),
    legend=alt.Legend(title=None, orient="bottom"),
)
_WHOLE_NUMBERS = alt.Axis(title="Findings", tickMinStep=1, format="d")


def by_rule(counts: pa.Table) -> alt.Chart:
    rows = [{**row, "rule": f"{row['rule_id']} {row['title']}"} for row in counts.to_pylist()]
    chart: alt.Chart = (
        alt.Chart(alt.InlineData(rows), height=alt.Step(19))
        .mark_bar()
        .encode(
            x=alt.X("findings:Q", axis=_WHOLE_NUMBERS),
            y=alt.Y("rule:N", sort=None, axis=alt.Axis(title=None, labelLimit=400, labelOverlap=False)),
            color=_COLOUR,
            tooltip=["rule:N", "class:N", "findings:Q"],
        )
    )
    return chart


def by_day(counts: pa.Table) -> alt.Chart:
    """The days are local already, so the browser must not shift them: it is told that they are UTC."""
    chart: alt.Chart = (
        alt.Chart(alt.InlineData(counts.to_pylist()), height=260)
        .mark_bar()
        .encode(
            x=alt.X("utcyearmonthdate(day):T", axis=alt.Axis(title=None, format="%d %b")),
            y=alt.Y("findings:Q", axis=_WHOLE_NUMBERS),
            color=_COLOUR,
            tooltip=[alt.Tooltip("utcyearmonthdate(day):T", title="day"), "class:N", "findings:Q"],
        )
    )
    return chart
