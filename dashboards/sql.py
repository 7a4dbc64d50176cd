"""A read-only console, with the schema and examples."""

from functools import partial

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit.report.pages import console
from shuntaudit.report.pages.console import EXAMPLES, EXPORT_LIMIT, ROW_LIMIT, TIME_LIMIT_S
from shuntaudit.report.words import count
from shuntaudit_dashboards.downloads import download
from shuntaudit_dashboards.text import Styled, note, notice, table, title
from shuntaudit_dashboards.visit import Visit


def show(visit: Visit) -> None:
    title("SQL")
    left, right = st.columns([5, 2], gap="large")
    with right:
        _schema(visit)
    with left:
        example = st.selectbox("Start from an example", EXAMPLES)
        with st.form("query", border=False):
            sql = st.text_area("Query", EXAMPLES[example], height=170, key=f"sql {example}")
            with st.container(horizontal=True, vertical_alignment="center"):
                is_asked = st.form_submit_button("Run", type="primary")
                note(f"One SELECT in DuckDB's SQL, read-only, for up to {ROW_LIMIT:,} rows and {TIME_LIMIT_S} s.")
        if is_asked:
            _answer(visit, sql)


def _answer(visit: Visit, sql: str) -> None:
    try:
        with st.spinner("Running"):
            answer = console.answer(visit.store, sql, visit.zone)
    except ShuntauditError as error:
        st.code(str(error), None, wrap_lines=True)
        return
    if not answer.rows:
        notice("The query gave no rows.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        if answer.is_cut:
            note(f"Only the first {answer.rows:,} rows. The CSV has up to {EXPORT_LIMIT:,}; shuntaudit query has all.")
        else:
            note(f"{count(answer.rows, 'row')}.")
        with st.container(width="content"):
            download("CSV", partial(console.answer_as_csv, visit.store, sql), "query.csv")
    st.dataframe(answer.columns, hide_index=True)


@st.fragment
def _schema(visit: Visit) -> None:
    views = console.views(visit.store)
    view = st.selectbox("Look up a view", list(views), list(views).index("findings"))
    note((views[view] or "").replace("`", ""))
    table([], ([name, Styled(kind.lower(), "note")] for name, kind in console.columns(visit.store, view).items()))
