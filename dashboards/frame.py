"""What surrounds every page: sign-in, the run that is shown, the offer of a newer one, and the time zone."""

import getpass
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit.report.words import local
from shuntaudit.store.catalog import CATALOG, Catalog, read_catalog
from shuntaudit.store.snapshot import Snapshot
from shuntaudit_dashboards import preferences
from shuntaudit_dashboards.access import admitted_name
from shuntaudit_dashboards.server import Site
from shuntaudit_dashboards.text import lead, note, notice, title
from shuntaudit_dashboards.visit import Visit

_LOOK_EVERY_S = 4
_SHOWN = "shown_catalog"


def admit(site: Site) -> str | None:
    """Return the visitor's name for reviews, which may be empty. If they may not come in, say so and return None."""
    if not site.access.sign_in:
        return str(preferences.recall("reviewer")) or ("" if site.access.is_open else _account())
    if not st.user.is_logged_in:
        title("shuntaudit")
        lead("Sign in to see the audit.")
        st.button("Sign in", type="primary", on_click=st.login)
        return None
    name: str | None = admitted_name(site.access.sign_in, st.user.to_dict())
    if name is None:
        title("shuntaudit")
        who = st.user.get("email") or "This account"
        notice(f"{who} is not a verified address on this dashboard's list. Ask whoever runs it.", style="warning")
        st.button("Sign out", on_click=st.logout)
    return name


def enter(site: Site, reviewer: str) -> Visit | None:
    """Draw the bar above the page. Return None if the store has no run yet."""
    newest, shown = _newest(site.store), st.session_state.get(_SHOWN)
    # A visitor stays with the run that they are reading, for as long as the store has it.
    if not (shown and shown.runs and newest and shown.runs[-1] in newest.runs):
        shown = st.session_state[_SHOWN] = newest
    visit = None
    with st.container(horizontal=True, vertical_alignment="center"):
        if shown and shown.runs:
            store = _open(shown)
            is_utc = preferences.recall("zone") == "UTC"
            zone = ZoneInfo("UTC" if is_utc else store.run["timezone"])
            visit = Visit(store, zone, reviewer, bool(site.access.sign_in))
            audited = local(datetime.fromisoformat(store.run["time"]), zone)
            note(f"{store.run['network']} · audited {audited} · times in {zone}", _standing(site, reviewer))
            st.session_state["is_utc"] = is_utc
            st.toggle("UTC", key="is_utc", on_change=_switch_zone)
        else:
            note("No audit yet", _standing(site, reviewer))
        if site.access.sign_in:
            st.button("Sign out", type="tertiary", on_click=st.logout)
    _watch(site, newest)
    return visit


def has_logs(store: Path) -> bool:
    return (store / CATALOG).exists()


def show_newest() -> None:
    st.session_state.pop(_SHOWN, None)


@st.fragment(run_every=_LOOK_EVERY_S)
def _watch(site: Site, newest: Catalog | None) -> None:
    try:
        now = _newest(site.store)
        is_shut_out = site.access.sign_in and not admitted_name(site.access.sign_in, st.user.to_dict())
    except ShuntauditError:
        st.rerun()
    shown = st.session_state.get(_SHOWN)
    if is_shut_out or (now != newest and not (shown and shown.runs and now and shown.runs[-1] in now.runs)):
        st.rerun()
    if now and shown and now != shown:
        is_run = now.runs[-1:] != shown.runs[-1:]
        with st.container(horizontal=True, vertical_alignment="center"):
            notice("A newer audit has been published." if is_run else "The store has changed since you opened it.")
            if st.button("Show the new run" if is_run else "Refresh", type="primary"):
                show_newest()
                st.rerun()


@st.cache_resource(max_entries=3, show_spinner=False)
def _open(catalog: Catalog) -> Snapshot:
    return Snapshot(catalog.folder, catalog)


def _newest(store: Path) -> Catalog | None:
    return read_catalog(store) if has_logs(store) else None


def _switch_zone() -> None:
    preferences.remember("zone", "UTC" if st.session_state["is_utc"] else "")


def _standing(site: Site, reviewer: str) -> str:
    if site.access.sign_in:
        return f"· signed in as {reviewer}"
    return "· open to everyone who can reach it" if site.access.is_open else ""


def _account() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return ""
