"""The views of the reviews. They are made anew for each query, on its own cursor, so they are never out of date."""

from pathlib import Path

from shuntaudit.store.database import Connection, literal

REVIEW_VIEWS = {
    "reviews": "One row for each decision that a reviewer has recorded, in any run.",
    "review_states": "One row for each finding that has been reviewed, with its latest decision.",
}
_LATEST = "FROM reviews QUALIFY review_id = max(review_id) OVER (PARTITION BY finding_id)"


def attach_reviews(cursor: Connection, store: Path) -> None:
    from shuntaudit.store.reviews import history

    cursor.register("_reviews", history(store))
    cursor.execute("CREATE OR REPLACE TEMP VIEW reviews AS FROM _reviews")
    cursor.execute(f"CREATE OR REPLACE TEMP VIEW review_states AS {_LATEST}")
    for name, description in REVIEW_VIEWS.items():
        cursor.execute(f"COMMENT ON VIEW {name} IS {literal(description)}")
