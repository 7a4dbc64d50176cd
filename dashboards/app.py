"""The dashboard's entry: `shuntaudit dashboard` runs it with the store's folder as its argument."""

import sys
from pathlib import Path

import streamlit as st

from shuntaudit import ShuntauditError
from shuntaudit.store.catalog import Catalog, read_catalog
from shuntaudit.store.snapshot import Snapshot
from shuntaudit_dashboards import finding, overview


@st.cache_resource(max_entries=2, show_spinner=False)
def _open(catalog: Catalog) -> Snapshot:
    return Snapshot(catalog.folder, catalog)


st.set_page_config(page_title="shuntaudit", layout="wide")
try:
    store = _open(read_catalog(Path(sys.argv[1])))
    if finding_id := st.query_params.get("finding"):
        finding.show(store, finding_id)
    else:
        overview.show(store)
except ShuntauditError as error:
    st.error("The store cannot be shown.")
    st.text(str(error))
