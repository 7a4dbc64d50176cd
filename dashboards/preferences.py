"""What a browser remembers. Following a link starts a new Streamlit session, so a cookie carries it over."""

from urllib.parse import quote, unquote

import streamlit as st

_PREFIX = "shuntaudit_"
_NAMES = ("zone", "reviewer", "wanted")
_YEAR_S = 365 * 86_400


def recall(name: str) -> str:
    return str(st.session_state.get(_PREFIX + name, unquote(st.context.cookies.get(_PREFIX + name, ""))))


def remember(name: str, value: str) -> None:
    st.session_state[_PREFIX + name] = value


def write_cookies() -> None:
    """`quote` leaves nothing that could end the string or the script."""
    script = "".join(
        f'document.cookie = "{_PREFIX}{name}={quote(recall(name), safe="")}; max-age={_YEAR_S}; path=/; samesite=lax";'
        for name in _NAMES
        if _PREFIX + name in st.session_state
    )
    if script:
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
