"""Which page answers which address. A page's module is imported only when it is asked for."""

from importlib import import_module

import streamlit as st

from shuntaudit_dashboards.visit import Visit

HOME = "overview"
TITLES = {
    HOME: "Overview",
    "findings": "Findings",
    "replay": "Replay",
    "areas": "Areas",
    "units": "Units",
    "reviews": "Reviews",
    "data": "Data",
    "rules": "Rules",
    "sql": "SQL",
}


def show(name: str, visit: Visit) -> None:
    if name == HOME and (finding_id := st.query_params.get("finding")):
        import_module("shuntaudit_dashboards.finding").show(visit, finding_id)
    elif name in ("areas", "units"):
        getattr(import_module("shuntaudit_dashboards.histories"), f"show_{name}")(visit)
    else:
        import_module(f"shuntaudit_dashboards.{name}").show(visit)
