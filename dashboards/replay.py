"""The railway at a moment, on a track schematic with a time slider. The address holds the moment and the viewpoint."""

import math
from datetime import UTC, datetime

import streamlit as st

from shuntaudit.report.scenes.moments import HALF_S, Moments, Viewpoint, first_moment, moments, viewpoints
from shuntaudit.report.scenes.record_words import mode_name
from shuntaudit.report.scenes.schematic import schematic
from shuntaudit.report.words import local
from shuntaudit.tables.times import parse_moment
from shuntaudit_dashboards.drawing import add_style, draw
from shuntaudit_dashboards.text import FindingLink, Link, address, class_badge, heading, note, notice, table, title
from shuntaudit_dashboards.visit import Visit

_KINDS = ("unit", "area", "location", "track")
_REACHES = {"300": "300 m", "1000": "1 km", "3000": "3 km", "10000": "10 km"}
_MOST_ROWS = 60


def show(visit: Visit) -> None:
    add_style()
    title("Replay")
    if (time := _time(visit)) is None:
        notice("The store has no record to replay.", Link("Add logs", address("data")))
        return
    # The half hour under the slider stays put until the slider reaches its end.
    if abs(time - st.session_state.get("replay middle", math.inf)) >= HALF_S:
        st.session_state["replay middle"] = time
    middle = st.session_state["replay middle"]
    viewpoint, reach = _controls(visit, time, middle)
    key = visit.store.run_name, middle, viewpoint, reach
    if st.session_state.get("replay loaded", [None])[0] != key:
        st.session_state["replay loaded"] = key, moments(visit.store, middle, viewpoint, float(reach))
    loaded: Moments = st.session_state["replay loaded"][1]
    st.session_state["replay step"] = round(time - middle)
    st.select_slider(
        "Time: drag it, or step by seconds with the arrow keys",
        range(-HALF_S, HALF_S + 1),
        format_func=lambda step: f"{datetime.fromtimestamp(middle + step, visit.zone):%H:%M:%S %Z}",
        key="replay step",
        on_change=lambda: _go_to(middle + st.session_state["replay step"]),
    )
    draw(schematic(loaded, time, visit.zone))
    if loaded.working:
        _orders(visit, loaded, time)
    else:
        units, claims = st.columns(2, gap="large")
        with units:
            _units(visit, loaded, time)
        with claims:
            _claims(visit, loaded, time)
    _findings(visit, loaded)


def _time(visit: Visit) -> float | None:
    if written := st.query_params.get("at"):
        try:
            return parse_moment(written, visit.network_zone).timestamp()
        except (ValueError, OverflowError):
            notice(f'"{written}" is not a time such as 2025-10-14T18:20:00Z. Choose one below.', style="warning")
    first = first_moment(visit.store)
    return first.timestamp() if first else None


def _go_to(time: float) -> None:
    st.query_params["at"] = datetime.fromtimestamp(time, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def _asked_viewpoint() -> Viewpoint | None:
    kind = next((kind for kind in _KINDS if st.query_params.get(kind)), None)
    metres = st.query_params.get("m", "")
    return Viewpoint(kind, st.query_params[kind], float(metres) if metres.isdecimal() else None) if kind else None


def _controls(visit: Visit, time: float, middle: float) -> tuple[Viewpoint | None, str]:
    state, asked = st.session_state, _asked_viewpoint()
    offered = {f"{each.kind.capitalize()} {each.name}": each for each in viewpoints(visit.store, middle)}
    offered |= {f"{asked.kind.capitalize()} {asked.name}": asked} if asked else {}
    chosen = asked or next(iter(offered.values()), None)
    reach = st.query_params.get("reach", "") if st.query_params.get("reach") in _REACHES else "1000"
    shown = datetime.fromtimestamp(time, visit.zone)
    state["replay day"], state["replay clock"] = shown.date(), shown.time().replace(second=0, microsecond=0, fold=0)
    state["replay view"], state["replay reach"] = chosen and f"{chosen.kind.capitalize()} {chosen.name}", reach

    def jump() -> None:
        if state["replay day"] and state["replay clock"]:
            _go_to(datetime.combine(state["replay day"], state["replay clock"], visit.zone).timestamp())
            state.pop("replay middle")

    def look() -> None:
        for name in (*_KINDS, "m"):
            st.query_params.pop(name, None)
        st.query_params[offered[state["replay view"]].kind] = offered[state["replay view"]].name

    def zoom() -> None:
        st.query_params["reach"] = state["replay reach"]

    with st.container(horizontal=True):
        st.date_input(
            "Day", min_value="1970-01-01", max_value="2199-12-31", key="replay day", on_change=jump, width=150
        )
        st.time_input("Go to", key="replay clock", on_change=jump, step=60, width=130)
        st.selectbox("Look at", offered, key="replay view", on_change=look, width=300)
        if not chosen or chosen.kind != "location":
            st.selectbox("Each way", _REACHES, format_func=_reach_words, key="replay reach", on_change=zoom, width=130)
    return chosen, reach


def _reach_words(reach: str) -> str:
    return _REACHES[reach]


def _when(visit: Visit, seconds: float) -> str:
    return local(datetime.fromtimestamp(seconds, UTC), visit.zone)


def _units(visit: Visit, loaded: Moments, time: float) -> None:
    heading("Units")
    rows = [
        [
            Link(str(each.unit), address("units", unit=each.unit)),
            mode_name(each.fix.mode),
            "" if each.is_silent or each.fix.speed_kmh is None else f"{each.fix.speed_kmh:g} km/h",
            each.fix.where().removeprefix("at "),
            f"Silent since {_when(visit, each.fix.time)}"
            if each.is_silent
            else f"{max(time - each.fix.time, 0):.0f} s old",
        ]
        for each in loaded.units_at(time)
    ]
    if rows:
        table(["Unit", "Mode", "Speed", "Place", "Its last record"], rows)
    else:
        notice("No log shows a unit here by this moment. Move the slider, or look at something else.")
    note(
        "Units are shown as last recorded. One that left no record in this half hour is shown only if left in Shunting."
    )


def _claims(visit: Visit, loaded: Moments, time: float) -> None:
    heading("In force")
    rows = [
        [
            claim.title + (" (may have ended on a day that the log lacks)" if time > claim.sure_until else ""),
            "; ".join(f"{each.track} {each.low:g}-{each.high:g} m" for each in claim.extents) or "No extent is known",
            _when(visit, claim.start) if claim.record else "",
        ]
        for claim in loaded.claims_at(time)
    ]
    _rows(["What", "Where", "Since"], rows, "The logs show no area or route in force here at this moment.")


def _orders(visit: Visit, loaded: Moments, time: float) -> None:
    heading("Orders current")
    rows = [
        [
            order["title"] + (" (may have ended on a day that the log lacks)" if time > order["sure"] else ""),
            " to ".join(filter(None, [order["location"], order["to_location"]])),
            _when(visit, order["start"]),
        ]
        for order in (loaded.working.orders if loaded.working else ())
        if order["start"] <= time < order["stop"]
    ]
    _rows(["Order", "Where", "Issued"], rows, "The logs show no order current here at this moment.")


def _rows(header: list[str], rows: list[list[str]], otherwise: str) -> None:
    if not rows:
        notice(otherwise)
        return
    table(header, rows[:_MOST_ROWS])
    if len(rows) > _MOST_ROWS:
        note(f"{_MOST_ROWS} of {len(rows):,}.")


def _findings(visit: Visit, loaded: Moments) -> None:
    if loaded.findings:
        shown, total = len(loaded.findings), loaded.findings[0]["total"]
        heading(
            "Findings in this half hour",
            "Anywhere on the network.",
            f"The nearest {shown} of {total:,}." * (total > shown),
        )
        rows = (
            [FindingLink(row["finding_id"], row["rule_id"]), class_badge(row["class"]), row["summary"]]
            for row in sorted(loaded.findings, key=lambda row: row["start_time"])
        )
        table([], rows)
