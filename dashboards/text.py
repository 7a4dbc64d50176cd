"""Streamlit reads most strings as Markdown. Whatever may come from a log or a network goes through here or st.text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from urllib.parse import urlencode

import streamlit as st

from shuntaudit.report.findings import CLASSES, DECISION_TITLES

_SHORT = 26
_CLASS_STYLES = dict(zip(CLASSES, ("rule", "advice", "possible", "waived"), strict=True))


@dataclass(frozen=True)
class Link:
    label: str
    address: str
    """From `address`."""


@dataclass(frozen=True)
class FindingLink:
    finding_id: str
    label: str


@dataclass(frozen=True)
class Styled:
    """Some content, under a class of style.css."""

    content: object
    style: str


def address(page: str = "", **query: object) -> str:
    """Return a page's relative address. A list repeats its parameter."""
    given = urlencode({name: value for name, value in query.items() if value not in (None, "")}, doseq=True)
    return f"./{page}?{given}" if given else f"./{page}"


def class_badge(name: str) -> Styled:
    return Styled(name, f"badge {_CLASS_STYLES[name]}")


def severity_badge(severity: str) -> Styled:
    return Styled(severity, f"severity {severity}")


def decision_badge(decision: str) -> Styled:
    return Styled(DECISION_TITLES[decision], f"decision {decision}")


def markup(content: object) -> str:
    """Return the HTML for text, a number, a link, something styled, or a list of those."""
    match content:
        case None:
            return ""
        case FindingLink():
            return markup(Link(content.label, address(finding=content.finding_id)))
        case Link():
            return f'<a href="{escape(content.address)}" target="_self">{escape(content.label)}</a>'
        case Styled():
            return f'<span class="{escape(content.style)}">{markup(content.content)}</span>'
        case list():
            return " ".join(map(markup, content))
    return escape(str(content))


def table(header: Sequence[str], rows: Iterable[Sequence[object]], numbers: Sequence[int] = ()) -> None:
    """Show rows whose long sentences wrap, as those of st.dataframe do not. `numbers` are columns set to the right."""
    head = "".join(
        f'<th class="{"number" if n in numbers else "words"}">{escape(name)}</th>' for n, name in enumerate(header)
    )
    body = "".join(f"<tr>{''.join(_cell(value, n in numbers) for n, value in enumerate(row))}</tr>" for row in rows)
    head = f"<thead><tr>{head}</tr></thead>" if header else ""
    st.html(f'<div class="scrolls"><table class="rows">{head}<tbody>{body}</tbody></table></div>')


def lead(text: str) -> None:
    st.html(f'<p class="lead">{escape(text)}</p>')


def line(*content: object) -> None:
    st.html(f'<p class="line">{markup(list(content))}</p>')


def note(*content: object) -> None:
    st.html(f'<p class="note">{markup(list(content))}</p>')


def notice(*content: object, style: str = "info") -> None:
    """An empty state or, in the style `warning`, a message that went wrong or needs heed."""
    st.html(f'<p class="notice {style}" role="status">{markup(list(content))}</p>')


def title(text: str) -> None:
    st.html(f'<h1 class="title">{escape(text)}</h1>')


def heading(text: str, *explanation: object) -> None:
    under = f'<p class="note">{markup(list(explanation))}</p>' if explanation else ""
    st.html(f'<h2 class="heading">{escape(text)}</h2>{under}')


def tiles(figures: Iterable[tuple[object, object, object]]) -> None:
    """Show a row of figures, each as its name, its value and a remark."""
    parts = (
        f'<div class="tile"><div>{markup(name)}</div><div class="value">{markup(value)}</div>'
        f'<div class="note">{markup(remark)}</div></div>'
        for name, value, remark in figures
    )
    st.html(f'<div class="tiles">{"".join(parts)}</div>')


def _cell(value: object, is_number: bool) -> str:
    if is_number:
        return f'<td class="number">{markup(f"{value:,}" if isinstance(value, int) else value)}</td>'
    return f'<td class="{"short" if _length(value) <= _SHORT else "long"}">{markup(value)}</td>'


def _length(content: object) -> int:
    match content:
        case Link() | FindingLink():
            return len(content.label)
        case Styled():
            return _length(content.content)
        case list():
            return sum(map(_length, content))
    return len(str(content))
