"""Streamlit reads most strings as Markdown. Whatever may come from a log or a network goes through here or st.text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from urllib.parse import quote

import streamlit as st

_STYLE = """<style>
table.rows { border-collapse: collapse; width: 100%; font-size: 0.9rem }
table.rows th, table.rows td { text-align: left; vertical-align: top; padding: 0.4rem 1rem 0.4rem 0;
                               border-bottom: 1px solid #8884 }
table.rows td { overflow-wrap: anywhere }
table.rows td.short { white-space: nowrap }
</style>"""
_SHORT = 26


@dataclass(frozen=True)
class FindingLink:
    finding_id: str
    label: str


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Show rows whose long sentences wrap, as those of st.dataframe do not."""
    head = "".join(f"<th>{escape(name)}</th>" for name in header)
    body = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows)
    st.html(f'{_STYLE}<table class="rows"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>')


def lead(text: str) -> None:
    st.html(f'<p style="font-size: 1.2rem; max-width: 60rem">{escape(text)}</p>')


def _cell(value: object) -> str:
    if isinstance(value, FindingLink):
        return f'<td class="short"><a href="?finding={quote(value.finding_id)}">{escape(value.label)}</a></td>'
    text = "" if value is None else str(value)
    return f'<td class="{"short" if len(text) <= _SHORT else "long"}">{escape(text)}</td>'
