"""The Streamlit pages. They only present what shuntaudit.report gives them."""
