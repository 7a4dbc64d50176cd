"""One finding: what happened, the evidence, the charts, the review, and all logs round that moment."""

import streamlit as st

from shuntaudit.report.findings import Filter, Row
from shuntaudit.report.papers.html import html_report
from shuntaudit.report.papers.markup import records_html
from shuntaudit.report.papers.workbook import workbook
from shuntaudit.report.scenes.figures import figures
from shuntaudit.report.scenes.finding_scene import Scene, incident_of, reasoning, scene_of
from shuntaudit.report.scenes.merged import evidence_lines, merged
from shuntaudit_dashboards.downloads import download
from shuntaudit_dashboards.drawing import add_style, draw
from shuntaudit_dashboards.reviewing import review_form
from shuntaudit_dashboards.text import (
    FindingLink,
    Link,
    Styled,
    address,
    class_badge,
    heading,
    lead,
    line,
    note,
    notice,
    severity_badge,
    title,
)
from shuntaudit_dashboards.visit import Visit

_MARGINS = {30: "30 s", 120: "2 min", 300: "5 min", 600: "10 min", 1800: "30 min", 7200: "2 h"}
_MOST_CITED = 50


def show(visit: Visit, finding_id: str) -> None:
    margin = f"margin {finding_id}"
    scene = scene_of(visit.store, finding_id, st.session_state.get(margin))
    if scene is None and finding_id.startswith("INC-"):
        notice("That is an incident's id, not a finding's.", style="warning")
        line(Link("The incident's findings", address("findings", incident=finding_id)))
        return
    if scene is None:
        notice("This run has no such finding. Later logs or other parameters may have settled it.", style="warning")
        st.text(finding_id)
        line(Link("All findings", address("findings")))
        return
    add_style()
    main, side = st.columns([3, 1], gap="large")
    with main:
        _what_happened(scene)
        st.html(records_html(evidence_lines(scene, visit.zone)[:_MOST_CITED], is_evidence=True))
        if len(scene.cited) > _MOST_CITED:
            note(f"The first {_MOST_CITED} of {len(scene.cited):,} cited records. The Excel report has all.")
        for number, figure in enumerate(figures(scene, visit.zone)):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                heading(figure.title)
                if not number:
                    st.session_state[margin] = scene.margin_s
                    label = "Time shown on each side"
                    st.selectbox(
                        label, _MARGINS, format_func=_either_side, key=margin, width=200, label_visibility="collapsed"
                    )
            draw(figure)
        _reasoning(visit, scene)
    with side:
        _judging(visit, scene)
    _records(visit, scene)


def _either_side(seconds: int) -> str:
    return f"{_MARGINS[seconds]} on each side"


def _what_happened(scene: Scene) -> None:
    found = scene.finding
    title(f"{found['rule_id']} {found['title']}")
    lead(found["summary"])
    clause = f"{found['clause']} ({found['edition']})" if found["edition"] else found["clause"]
    line(class_badge(found["class"]), severity_badge(found["severity"]), Styled(clause, "note"))
    if found["is_waived"]:
        notice(f"Waived: {found['waiver']}")
    links = [Link("Replay this moment", address("replay", **scene.replay_address()))]
    links += [Link(f"Unit {unit}", address("units", unit=unit)) for unit in scene.traces]
    links += [Link(found["area"], address("areas", area=found["area"]))] if found["area"] else []
    line(*(part for link in links for part in (link, "·")), Styled(found["finding_id"], "note"))


def _judging(visit: Visit, scene: Scene) -> None:
    found = scene.finding
    heading("The rule")
    line(found["reason"])
    if found["false_positives"]:
        heading("Rule out first")
        for cause in found["false_positives"]:
            line(f"• {cause}")
    with st.expander("What exactly it finds"):
        note(found["finds"], Link("Its parameters", address("rules", rule=found["rule_id"])))
    heading("Review")
    review_form(visit, [found["finding_id"]])
    _incident(visit, found)
    heading("Report")
    chosen, name = Filter(finding_ids=[found["finding_id"]]), found["finding_id"]
    download("HTML report", lambda: html_report(visit.store, chosen, visit.zone), f"{name}.html")
    download("Excel workbook", lambda: workbook(visit.store, chosen, visit.zone), f"{name}.xlsx")


def _incident(visit: Visit, found: Row) -> None:
    if others := incident_of(visit.store, found):
        heading("In the same incident")
        for other in others:
            line(FindingLink(other["finding_id"], f"{other['rule_id']} {other['title']}"))
        note(
            Link(f"Review all {others[0]['total'] + 1:,} together", address("findings", incident=found["incident_id"]))
        )


@st.fragment
def _reasoning(visit: Visit, scene: Scene) -> None:
    with st.expander("How the verdict was reached, step by step", on_change="rerun") as opened:
        for name, steps in reasoning(scene, visit.zone).items() if opened.open else ():
            line(Styled(name, "strong"), *(Styled(step, "block") for step in steps))


@st.fragment
def _records(visit: Visit, scene: Scene) -> None:
    heading("All logs round that moment")
    with st.container(horizontal=True, vertical_alignment="center"):
        usual = list(_MARGINS).index(int(scene.margin_s))
        margin = st.selectbox(
            "Records on each side", _MARGINS, usual, _either_side, width=200, label_visibility="collapsed"
        )
        is_routine = st.toggle("Position reports too")
        is_everyone = st.toggle("Other units, trains and areas too")
    if margin != scene.margin_s:
        scene = scene_of(scene.store, scene.finding["finding_id"], margin) or scene
    found = merged(scene, visit.zone, is_routine, is_everyone)
    note(found.caption)
    st.html(f'<div class="scrolls">{records_html(found.lines, is_evidence=False)}</div>')
    with st.expander("The files in full"):
        st.text(
            "\n".join(dict.fromkeys([*(item["path"] for item in scene.cited), *(each.path for each in found.lines)]))
        )
