"""The colours, and the charts of counts. Their labels come from the rules and the calendar, never from a log."""

import altair as alt
import pyarrow as pa

from shuntaudit.report.findings import CLASSES

# From the Okabe-Ito palette, and different in lightness too, so that they survive colour blindness and print.
CLASS_COLOURS = dict(zip(CLASSES, ["#B34700", "#56B4E9", "#BBBBBB", "#EEE3B0"], strict=True))
INK, MUTED, FINDING = "#1F2933", "#59636E", "#B34700"
# What is coloured below is also named where it is drawn, and has its own dashes or width.
CLAIMS = {
    "area": ("#009E73", (1, 0), "Shunting area or possession"),
    "route": ("#0072B2", (6, 3), "Route set"),
    "permission": ("#CC79A7", (2, 2), "Permission to shunt"),
    "instruction": ("#56B4E9", (8, 2, 2, 2), "Operational Instruction"),
    "restriction": ("#B8A000", (1, 3), "Speed restriction"),
}
TRAINS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#7F7F7F")
_MODES = {
    ("SH", "PS"): ("#D98200", 3.5, "Shunting"),
    ("FS", "OS", "LS", "AD", "SM"): ("#003F63", 1.5, "Under a movement authority"),
    ("TR", "PT"): ("#A3195B", 5.0, "Tripped"),
}
_COLOUR = alt.Color(
    "class:N",
    scale=alt.Scale(domain=CLASSES, range=list(CLASS_COLOURS.values())),
    legend=alt.Legend(title=None, orient="bottom"),
)
_WHOLE_NUMBERS = alt.Axis(title="Findings", tickMinStep=1, format="d")


def mode_style(mode: str) -> tuple[str, float, str]:
    """Return the colour and the width of a unit's path in a mode, and what they mean."""
    return next((style for modes, style in _MODES.items() if mode in modes), ("#6E6E6E", 2.0, "Another mode"))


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
