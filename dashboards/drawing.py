"""Shows the library's figures and tables of records."""

import streamlit as st

from shuntaudit.report.papers.markup import key_html, render
from shuntaudit.report.scenes.canvas import Figure


def add_style() -> None:
    st.html(f"<style>{render('parts.css')}</style>")


def draw(figure: Figure) -> None:
    if figure.spec:
        spec = {name: value for name, value in figure.spec.items() if name != "width"}
        st.vega_lite_chart(spec=spec, width="stretch", theme=None)
    st.html(key_html(figure))
