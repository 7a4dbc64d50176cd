"""Finds out what the rows rejected from the signaller and Train Order logs could change.

The logs are replayed again with whatever could be read of those rows put back, and with misspelt events mended. A
breach stands only if it is found both ways.
"""

import json
from collections.abc import Callable

import pyarrow as pa

from shuntaudit.store.database import Connection, fetch, literal, load
from shuntaudit.store.vocabulary import VOCABULARY

_LOGS = ("signaller", "train_orders")
_MOST_TYPOS = 2

# A row with no time lies between its neighbours. It is put at the start, and again at each breach in that time.
# A row that does not say what it is about is put back for each thing of its kind that the log names within a day.
_PUT_BACK = """
WITH known(known_event, about) AS (VALUES {events}), rejected AS (
    SELECT source_id, position, unnest(from_json(readable, {structure}))
    FROM rejects WHERE readable IS NOT NULL AND source_id IN (SELECT source_id FROM sources WHERE kind = '{log}')
    UNION ALL BY NAME
    FROM {log} WHERE event NOT IN (SELECT known_event FROM known)
), named AS MATERIALIZED (
    SELECT rejected.* REPLACE (known_event AS event), about
    FROM rejected JOIN known ON damerau_levenshtein(left(event, 50), known_event) <= least({typos}, len(event) // 6)
    QUALIFY row_number() OVER (
        PARTITION BY source_id, position ORDER BY damerau_levenshtein(left(event, 50), known_event), known_event
    ) = 1
), neighbours AS (
    SELECT source_id, position, time FROM {log} SEMI JOIN named USING (source_id)
), bounded AS MATERIALIZED (
    SELECT named.*, coalesce(named.time, least(earlier.time, later.time)
                             - if(earlier.time IS NULL, INTERVAL 1 DAY, INTERVAL 0 DAY)) AS earliest,
           coalesce(named.time, greatest(earlier.time, later.time)
                    + if(later.time IS NULL, INTERVAL 1 DAY, INTERVAL 0 DAY)) AS latest
    FROM named
    ASOF LEFT JOIN neighbours AS earlier ON named.source_id = earlier.source_id AND named.position > earlier.position
    ASOF LEFT JOIN neighbours AS later ON named.source_id = later.source_id AND named.position < later.position
), timed AS MATERIALIZED (
    SELECT * REPLACE (earliest AS time) FROM bounded WHERE earliest IS NOT NULL
    UNION ALL
    SELECT bounded.* REPLACE (start_time AS time)
    FROM bounded JOIN (SELECT DISTINCT start_time FROM _results WHERE reason IS NULL AND verdict = 'breach')
        ON start_time > earliest AND start_time <= latest
)
SELECT * EXCLUDE (about, earliest, latest) FROM ({each_kind})
"""
_OF_KIND = """
FROM timed WHERE about = '{about}' AND "{about}" IS NOT NULL
UNION ALL BY NAME
SELECT timed.* REPLACE (name AS "{about}")
FROM timed JOIN (
    SELECT "{about}" AS name, day_number(time) AS day FROM {log} WHERE name IS NOT NULL
    UNION SELECT TRY_CAST(coalesce({of_finding}) AS {type}), day_number(start_time) FROM _results
) ON name IS NOT NULL AND abs(day - day_number(time)) <= 1
WHERE about = '{about}' AND "{about}" IS NULL
"""
_CHANGED = """
CREATE TEMP MACRO _event(r) AS (r['rule_id'], r['subject'], coalesce(r['identity'], r['start_time']::VARCHAR));
INSERT INTO _results BY NAME
SELECT rule_id, subject, area, start_time, end_time,
       'a row that was rejected, or whose event is misspelt, may hide a breach' AS reason
FROM _put_back AS other ANTI JOIN _results AS one ON _event(one) = _event(other);
UPDATE _results AS one SET verdict = 'possible', summary = concat(
    summary, ' A row that was rejected, or whose event is misspelt, could explain it; mending the log would settle it.'
) WHERE reason IS NULL AND verdict = 'breach'
    AND NOT EXISTS (FROM _put_back AS other WHERE _event(one) = _event(other));
DROP TABLE _put_back
"""


def rows_to_put_back(connection: Connection) -> dict[str, pa.Table]:
    """Take a connection that has the first results."""
    found = {}
    for log in _LOGS:
        events = {name: event.carries[0] for name, event in VOCABULARY[log].events.items()}
        strange = f"""
            SELECT 1 FROM {log} WHERE event NOT IN ({", ".join(map(literal, events))})
            UNION ALL SELECT 1 FROM rejects JOIN sources USING (source_id) WHERE kind = '{log}' LIMIT 1
        """
        if connection.execute(strange).fetchone() and len(rows := fetch(connection, _query(connection, log, events))):
            found[log] = rows
    return found


def _query(connection: Connection, log: str, events: dict[str, str]) -> str:
    types = {name: kind for name, kind, *_ in connection.execute(f"DESCRIBE {log}").fetchall()}
    of_finding = {"nid_engine": "subject", "area": "area, '?'"}
    kinds = (
        _OF_KIND.format(log=log, about=about, type=types[about], of_finding=of_finding.get(about, "NULL"))
        for about in sorted(set(events.values()))
    )
    return _PUT_BACK.format(
        log=log,
        typos=_MOST_TYPOS,
        events=", ".join(f"('{event}', '{about}')" for event, about in events.items()),
        structure=literal(json.dumps({name: types[name] for name in types if name not in ("source_id", "position")})),
        each_kind=" UNION ALL BY NAME ".join(kinds),
    )


def put_back(connection: Connection, rows: dict[str, pa.Table]) -> None:
    """Add the rows to the logs of a connection that has yet to be replayed."""
    for log, table in rows.items():
        load(connection, f"_rejected_{log}", table)
        connection.execute(f"""
            ALTER VIEW {log} RENAME TO _stored_{log};
            CREATE VIEW {log} AS FROM _stored_{log} UNION ALL BY NAME FROM _rejected_{log}
        """)


def weigh_rejected_rows(connection: Connection, judge_again: Callable[[dict[str, pa.Table]], pa.Table]) -> None:
    """Change _results by what a second judgement, with the rows put back, shows."""
    if rows := rows_to_put_back(connection):
        load(connection, "_put_back", judge_again(rows))
        connection.execute("DELETE FROM _put_back WHERE reason IS NOT NULL OR verdict <> 'breach'")
        connection.execute(_CHANGED)
