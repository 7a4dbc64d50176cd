"""One finding, with its clause and its evidence."""

from pathlib import PurePath
from zoneinfo import ZoneInfo

import streamlit as st

from shuntaudit.report import findings
from shuntaudit.store.snapshot import Snapshot
from shuntaudit_dashboards.text import lead, table


def show(store: Snapshot, finding_id: str) -> None:
    st.button("All findings", on_click=st.query_params.clear)
    found = findings.one_finding(store, finding_id)
    if found is None:
        st.warning("The newest run has no such finding. Later logs or other parameters may have settled it.")
        st.text(finding_id)
        return
    zone = ZoneInfo(store.run["timezone"])
    st.header(f"{found['rule_id']} {found['title']}", anchor=False)
    lead(found["summary"])
    facts = {
        "Verdict": found["class"],
        "Severity": found["severity"],
        "Subject": found["subject"],
        "Area": found["area"],
        "Observed": found["observed"] and f"{found['observed']:g}",
        "Limit": None if found["limit"] is None else f"{found['limit']:g}",
        "Clause": found["clause"],
        "Id": found["finding_id"],
    }
    known = {name: value for name, value in facts.items() if value is not None}
    table(list(known), [list(known.values())])

    st.subheader("Evidence", anchor=False)
    table(
        [f"Time ({zone})", "Shows", "Record", "Source"],
        (
            [
                f"{row['time'].astimezone(zone):%Y-%m-%d %H:%M:%S.%f}"[:-4],
                row["note"],
                row["description"].removeprefix(f"{row['note']}: "),
                f"{PurePath(row['path']).name} {row['place']}",
            ]
            for row in found["evidence"]
        ),
    )
    with st.expander("The files in full"):
        st.text("\n".join(dict.fromkeys(row["path"] for row in found["evidence"])))

    why, doubts = st.columns(2, gap="large")
    why.subheader("The rule", anchor=False)
    why.text(f"{found['reason']}\n\n{found['finds']}")
    doubts.subheader("Rule out first", anchor=False)
    doubts.text("\n".join(f"• {cause}" for cause in found["false_positives"]))
