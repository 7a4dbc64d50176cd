"""The form that reviews one finding or several, with their history."""

from collections.abc import Sequence

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit.report import reviews
from shuntaudit.report.findings import DECISION_TITLES, Row
from shuntaudit.report.words import count
from shuntaudit.store.reviews import add_reviews
from shuntaudit_dashboards import preferences
from shuntaudit_dashboards.text import FindingLink, Styled, decision_badge, note, notice, table
from shuntaudit_dashboards.visit import Visit

_BUTTONS = {"confirmed": "Confirm", "dismissed": "Dismiss", "follow_up": "Follow up"}
_SHOWN = 20


def review_form(visit: Visit, finding_ids: Sequence[str]) -> None:
    """Draws no heading of its own, and fits a narrow column."""
    key = f"review {finding_ids[0]} {len(finding_ids)}"
    with st.form(key, border=False, enter_to_submit=False):
        remark = st.text_area("Note", key=f"{key} note {st.session_state.get(f'{key} saved', 0)}", height=80)
        reviewer = visit.reviewer if visit.is_signed_in else st.text_input("Your name", visit.reviewer, max_chars=100)
        with st.container(horizontal=True, gap="xsmall"):
            pressed = [decision for decision, label in _BUTTONS.items() if st.form_submit_button(label)]
    if pressed:
        _save(visit, finding_ids, pressed[0], remark.strip(), reviewer.strip(), key)
    rows = reviews.history(visit.store, finding_ids, _SHOWN)
    if not rows:
        note("Not reviewed yet. Every review is kept, and the latest counts.")
        return
    table([], ([_entry(visit, row, len(finding_ids) > 1)] for row in rows))
    if rows[0]["total"] > len(rows):
        note(f"The latest {len(rows)} of {rows[0]['total']:,} reviews.")


def _save(visit: Visit, finding_ids: Sequence[str], decision: str, remark: str, reviewer: str, key: str) -> None:
    if not reviewer:
        notice("Not saved. Give your name, as a review says who made it.", style="warning")
        return
    try:
        add_reviews(visit.store.folder, finding_ids, decision, remark, reviewer)
    except ShuntauditError as error:
        notice(f"Not saved. {error}", style="warning")
        return
    if not visit.is_signed_in:
        preferences.remember("reviewer", reviewer)
    st.session_state[f"{key} saved"] = st.session_state.get(f"{key} saved", 0) + 1
    st.session_state["toast"] = f"{DECISION_TITLES[decision]}: {count(len(finding_ids), 'finding')}."
    st.rerun()


def _entry(visit: Visit, row: Row, names_finding: bool) -> list[object]:
    return [
        decision_badge(row["decision"]),
        FindingLink(row["finding_id"], row["rule_id"]) if names_finding else None,
        Styled(f"{row['reviewer']}, {visit.when(row['time'])}", "note"),
        Styled(row["note"], "block"),
    ]
