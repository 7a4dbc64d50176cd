"""The form that uploads logs and audits them, with the audit's progress and outcome."""

import streamlit as st

from shuntaudit.report.words import count
from shuntaudit_dashboards import frame, uploads
from shuntaudit_dashboards.server import served_site
from shuntaudit_dashboards.text import Link, address, lead, note, notice, title


def show_start() -> None:
    """The page of a store that has no run."""
    title("Nothing has been audited yet")
    lead("Give it recorder downloads, RBC exports, signaller logs or Train Order logs. Any one kind will do to begin.")
    upload_form(has_run=False)


def upload_form(has_run: bool) -> None:
    site = served_site()
    if not site.network:
        notice(
            "To upload logs here, start the dashboard with --network and your network's folder. Or audit in a terminal:"
        )
        st.code("shuntaudit audit LOGS --network NETWORK --store STORE", None)
        return
    audit: uploads.Audit | None = st.session_state.get("audit")
    if audit and not audit.ended.is_set():
        note("More logs can be given when this audit has ended.")
        return
    # A new key empties the uploader, which frees the files in the server's memory.
    number = st.session_state.get("uploads", 0)
    files = st.file_uploader("Logs, or archives of them", accept_multiple_files=True, key=f"uploads {number}")
    with st.container(horizontal=True, vertical_alignment="center"):
        has_logs = has_run or frame.has_logs(site.store)
        label = f"Audit with {count(len(files), 'new file')}" if files else "Audit again" if has_run else "Audit"
        if st.button(label, type="primary", disabled=not (files or has_logs)):
            st.session_state["audit"] = uploads.start(site.store, site.network, [(file.name, file) for file in files])
            st.session_state["uploads"], st.session_state["audit ended on"] = number + 1, None
            st.rerun()
        note(
            "An audit applies all the rules to all the logs in the store. Uploaded files may hold security codes, "
            "so they are deleted once read: keep your originals."
        )


def take_up(page: str) -> None:
    """Move to the run of this visitor's audit when it has ended. Its outcome is shown until they turn the page."""
    audit: uploads.Audit | None = st.session_state.get("audit")
    if not (audit and audit.ended.is_set()):
        return
    if not st.session_state.get("audit ended on"):
        st.session_state["audit ended on"] = page
        frame.show_newest()
    elif st.session_state["audit ended on"] != page:
        del st.session_state["audit"], st.session_state["audit ended on"]


def status() -> None:
    """Show how this visitor's audit goes or went, on whichever page they are."""
    audit: uploads.Audit | None = st.session_state.get("audit")
    if not audit:
        return
    if not st.session_state.get("audit ended on"):
        _progress(audit)
        return
    if not audit.summary:
        notice(audit.error, style="warning")
        return
    if rejects := audit.summary.rejects:
        said = f"The audit is done, but it rejected {count(rejects, 'piece')} of the input."
        notice(said, Link("See which", address("data", tab="rejects")), style="warning")
    else:
        notice("The audit is done.", Link("Open the findings", address("findings")))
    with st.expander("The audit's summary"):
        st.code(audit.summary.text, None)


@st.fragment(run_every=1)
def _progress(audit: uploads.Audit) -> None:
    if audit.ended.is_set():
        st.rerun()
    stage, done, total = audit.progress
    st.progress(min(done / max(total, 1), 1.0), f"{stage}…")
    note("The audit goes on if you leave this page.")
