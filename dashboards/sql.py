"""A read-only console, with the schema and examples."""

from functools import partial

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit.report import console
from shuntaudit.report.console import EXAMPLES, EXPORT_LIMIT, ROW_LIMIT, TIME_LIMIT_S
from shuntaudit.report.words import count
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
                note(
                    f"One SELECT in DuckDB's SQL. It cannot write, shows {ROW_LIMIT:,} rows and stops after {TIME_LIMIT_S} s."
                )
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
            note(
                f"The first {answer.rows:,} rows; there are more. The CSV has up to {EXPORT_LIMIT:,}, and `shuntaudit query` gives all."
            )
        else:
            note(f"{count(answer.rows, 'row')}.")
        csv = partial(console.answer_as_csv, visit.store, sql)
        st.download_button("CSV", csv, "query.csv", on_click="ignore", icon=":material/download:")
    st.dataframe(answer.columns, hide_index=True)


@st.fragment
def _schema(visit: Visit) -> None:
    names = console.view_names(visit.store)
    description, columns = console.describe(visit.store, st.selectbox("Look up a view", names, names.index("findings")))
    note(description)
    table(
        [],
        (
            [
                row["column_name"],
                Styled(row["column_type"].replace("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ").lower(), "note"),
            ]
            for row in columns
        ),
    )
