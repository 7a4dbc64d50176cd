"""The dashboard's entry, which server.py has Streamlit run for every visit and every click."""

from functools import partial
from importlib import import_module
from pathlib import Path

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit_dashboards import auditing, frame, preferences
from shuntaudit_dashboards.server import served_site
from shuntaudit_dashboards.text import notice

# By address: the title, the module and its function. A module is imported only when its page is asked for.
_PAGES = {
    "overview": ("Overview", "overview", "show"),
    "findings": ("Findings", "findings", "show"),
    "replay": ("Replay", "replay", "show"),
    "areas": ("Areas", "histories", "show_areas"),
    "units": ("Units", "histories", "show_units"),
    "reviews": ("Reviews", "reviews", "show"),
    "data": ("Data", "data", "show"),
    "rules": ("Rules", "rules", "show"),
    "sql": ("SQL", "sql", "show"),
}


def _show(name: str) -> None:
    site = served_site()
    if (reviewer := frame.admit(site)) is None:
        return
    with st.container(key="unseen"):
        preferences.write_cookies()
    if toast := st.session_state.pop("toast", None):
        st.toast(toast)
    visit = frame.enter(site, reviewer)
    with st.container():
        auditing.outcome()
    if visit is None:
        auditing.show_start()
    elif name == "overview" and (finding_id := st.query_params.get("finding")):
        import_module("shuntaudit_dashboards.finding").show(visit, finding_id)
    else:
        _, module, function = _PAGES[name]
        getattr(import_module(f"shuntaudit_dashboards.{module}"), function)(visit)


st.set_page_config(page_title="shuntaudit", layout="wide")
st.html(Path(__file__).with_name("style.css"))
pages = [
    st.Page(partial(_show, name), title=title, url_path=name, default=name == "overview")
    for name, (title, *_) in _PAGES.items()
]
try:
    st.navigation(pages, position="top").run()
except ShuntauditError as error:
    notice(f"This page cannot be shown.\n{error}", style="warning")
