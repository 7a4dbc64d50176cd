"""Controls whose values live in the address, so that a view can be sent to a colleague; paging; and charts."""

import math
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any

import streamlit as st

from shuntaudit.report.findings import Row
from shuntaudit_dashboards.text import note, notice

_KEY = "address "
_FIRST_DAY, _LAST_DAY = date(1970, 1, 2), date(2199, 1, 1)


def choose_many(label: str, name: str, options: Mapping[str, str]) -> list[str]:
    """A value that the run lacks stays chosen, as dropping it would show more than the address asks for."""
    wanted = list(dict.fromkeys(st.query_params.get_all(name)))
    listed = {value: value for value in wanted} | dict(options)
    ordered = [*options, *(value for value in wanted if value not in options)]
    return list(
        st.multiselect(label, ordered, format_func=listed.__getitem__, placeholder="All", **_held(name, wanted))
    )


def choose_one(label: str, name: str, options: Mapping[str, str], **more: Any) -> str:
    """The first option is the default. Its value should be empty, which keeps it out of the address."""
    wanted = st.query_params.get(name, "")
    held = _held(name, wanted if wanted in options else next(iter(options)))
    return str(st.selectbox(label, options.keys(), format_func=options.__getitem__, **held, **more))


def words(label: str, name: str, placeholder: str) -> str:
    return str(st.text_input(label, placeholder=placeholder, **_held(name, st.query_params.get(name, "")))).strip()


def day(label: str, name: str, **more: Any) -> str | None:
    """Return an ISO date."""
    written = st.query_params.get(name, "")
    try:
        wanted = min(max(date.fromisoformat(written), _FIRST_DAY), _LAST_DAY)
    except ValueError:
        wanted = None
    chosen = st.date_input(label, None, _FIRST_DAY, _LAST_DAY, format="YYYY-MM-DD", **_held(name, wanted), **more)
    if written and not wanted:
        notice(f"{name}={written} in the address is not a date, and is ignored. Choose one.", style="warning")
    return str(chosen) if chosen else None


def tab(labels: Mapping[str, str]) -> str:
    """Return the tab to draw. The first is the default, and its name is empty."""
    wanted = st.query_params.get("tab", "")
    st.session_state["tab"] = shown = wanted if wanted in labels else ""

    def turn() -> None:
        st.query_params.from_dict({"tab": name} if (name := st.session_state["tab"]) else {})

    st.segmented_control(
        "Show",
        labels,
        format_func=labels.__getitem__,
        key="tab",
        on_change=turn,
        required=True,
        label_visibility="collapsed",
    )
    return shown


def page_number(name: str, total: int, size: int) -> int:
    """Return the page that the address asks for, from 0."""
    wanted = st.query_params.get(name, "")
    return max(min(int(wanted) if wanted.isdecimal() and len(wanted) < 12 else 1, math.ceil(total / size)), 1) - 1


def pager(name: str, total: int, size: int) -> None:
    if total <= size:
        return
    number = page_number(name, total, size)
    key = f"pager {name} {number} {total}"

    def turn() -> None:
        st.query_params[name] = str(st.session_state[key])

    with st.container(gap="xsmall"):
        note(f"{number * size + 1:,} to {min((number + 1) * size, total):,} of {total:,}")
        st.pagination(math.ceil(total / size), default=number + 1, key=key, on_change=turn, width="stretch")


def paged(name: str, size: int, fetch: Callable[[int, int], list[Row]], show: Callable[[list[Row]], None]) -> bool:
    """Show a page of the rows that `fetch(limit, offset)` gives with their `total`. Return whether there are any."""
    offset = page_number(name, 10**12, size) * size
    rows = fetch(size, offset)
    if offset and not rows:
        del st.query_params[name]
        rows = fetch(size, 0)
    if rows:
        show(rows)
        pager(name, rows[0]["total"], size)
    return bool(rows)


def sliced(name: str, size: int, rows: Sequence[Row]) -> Sequence[Row]:
    """Return the page of some rows that `pager` stands at."""
    return rows[page_number(name, len(rows), size) * size :][:size]


def chart(drawn: Any) -> None:
    st.altair_chart(drawn, width="stretch")


def _held(name: str, value: object) -> dict[str, Any]:
    if st.session_state.get(_KEY + name, ...) != value:
        st.session_state[_KEY + name] = value
    return {"key": _KEY + name, "on_change": _write_address}


def _write_address() -> None:
    """All are written, as a quick second change is sent with the address from before the first. Paging starts anew."""
    held = {str(key).removeprefix(_KEY): value for key, value in st.session_state.items() if str(key).startswith(_KEY)}
    kept = {name: st.query_params.get_all(name) for name in st.query_params if not name.endswith("page")}
    values = {name: value if isinstance(value, list) else str(value) for name, value in (kept | held).items() if value}
    st.query_params.from_dict(values)
