"""A button that makes a file when it is pressed, and then downloads it.

Streamlit's own way, a download button with a function, drops the file after any two runs of any visitor's page. With
pages that look for a new audit every few seconds, that can be before the browser has fetched it.
"""

from collections.abc import Callable
from uuid import uuid4

import streamlit as st

_CLICK = """<script>
(function press(tries) {
  const button = document.querySelector(".st-key-KEY button:enabled");
  if (button) button.click(); else if (tries) setTimeout(press, 100, tries - 1);
})(600);
</script>"""


@st.fragment
def download(label: str, make: Callable[[], str | bytes], file_name: str) -> None:
    if not st.button(label, icon=":material/download:"):
        return
    with st.spinner("Writing it"):
        content = make()
    key = f"save-{uuid4().hex}"
    st.download_button("Save it again", content, file_name, key=key, on_click="ignore", type="tertiary")
    st.html(_CLICK.replace("KEY", key), unsafe_allow_javascript=True)
