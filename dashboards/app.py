"""The dashboard's entry, which server.py has Streamlit run for every visit and every click."""

from functools import partial
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit_dashboards import auditing, frame, preferences, routes
from shuntaudit_dashboards.server import served_site
from shuntaudit_dashboards.text import notice

_MARK = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#0B5FA5"/>'
    '<path d="M5 21H27M10 21L19 11H27" fill="none" stroke="#FFF" stroke-width="3" stroke-linecap="round"/></svg>'
)


def _keep_address(name: str, is_admitted: bool) -> None:
    """A provider sends everyone back to the overview, which would lose a colleague's link."""
    query = {key: st.query_params.get_all(key) for key in st.query_params}
    if not is_admitted:
        preferences.remember("wanted", f"{name}?{urlencode(query, doseq=True)}")
    elif wanted := preferences.recall("wanted"):
        preferences.remember("wanted", "")
        wanted_name, _, wanted_query = wanted.partition("?")
        if name == routes.HOME and not query and wanted_name in pages:
            st.switch_page(pages[wanted_name], query_params=parse_qsl(wanted_query))


def _show(name: str) -> None:
    site = served_site()
    reviewer = frame.admit(site)
    if site.access.sign_in:
        _keep_address(name, is_admitted=reviewer is not None)
    with st.container(key="unseen"):
        preferences.write_cookies()
    if reviewer is None:
        return
    if toast := st.session_state.pop("toast", None):
        st.toast(toast)
    auditing.take_up(name)
    visit = frame.enter(site, reviewer)
    with st.container():
        auditing.status()
    if visit:
        routes.show(name, visit)
    else:
        auditing.show_start()


st.set_page_config(page_icon=_MARK, layout="wide")
st.logo(_MARK)
st.html(Path(__file__).with_name("style.css"))
pages = {
    name: st.Page(partial(_show, name), title=title, url_path=name, default=name == routes.HOME)
    for name, title in routes.TITLES.items()
}
page = st.navigation(list(pages.values()), position="top")
st.set_page_config(page_title=f"{page.title} · shuntaudit")
try:
    page.run()
except ShuntauditError as error:
    notice(f"This page cannot be shown.\n{error}", style="warning")
