"""What an analyst should know about the logs before trusting a run."""

from shuntaudit.ingest.log_formats import WORDS
from shuntaudit.store.database import Connection, literal

_SHOWN = 8
_TITLES = {"signaller": "signaller", "train_orders": "Train Order"}

_CHECKS = {
    "Recorder clocks corrected to the RBC's": """
        SELECT format('unit {} by {} s', nid_engine, CASE WHEN is_steady THEN figure(offset_s) ELSE (
            SELECT figure(min(least(first_offset_s, last_offset_s))) || ' to '
                   || figure(max(greatest(first_offset_s, last_offset_s)))
            FROM clock_stretches AS s WHERE s.nid_engine = c.nid_engine
        ) END) FROM clock_offsets AS c WHERE is_corrected
    """,
    "Recorder clocks that drift or were reset (see the clock_stretches view)": """
        SELECT 'unit ' || nid_engine FROM data_quality WHERE clock_drifts OR clock_resets > 0
    """,
    "Areas named in tuning.yaml or waivers.yaml that neither the network nor the logs have": """
        SELECT area FROM (SELECT area FROM tuning UNION SELECT unnest(areas) FROM waivers) WHERE area IS NOT NULL
        EXCEPT (SELECT area FROM areas UNION SELECT area FROM signaller UNION SELECT location FROM locations)
    """,
    "Tracks named in the signaller log that tracks.csv lacks, so that extents on them protect nothing": """
        SELECT DISTINCT track FROM (SELECT unnest(stretches, recursive := true) FROM signaller_events)
        WHERE track NOT IN (SELECT track FROM tracks) AND EXISTS (FROM tracks)
    """,
    "Extents in the signaller log that run off their tracks, and may protect more than was meant": """
        SELECT DISTINCT format('{}:{}-{}', track, figure(from_m), figure(to_m))
        FROM (SELECT unnest(stretches, recursive := true) FROM signaller_events) JOIN tracks USING (track)
        WHERE from_m < start_m OR to_m > end_m
    """,
    "Areas established with no agreed end, so that no overrun can be found": """
        SELECT DISTINCT area FROM establishments WHERE until IS NULL
    """,
    "Silences of over three days that count as covered, as one file has rows on both sides; check for a wrong date": """
        SELECT format('{} log from {} to {}', log, earlier, day) FROM (
            SELECT *, lag(day) OVER (PARTITION BY log, covered_from ORDER BY day) AS earlier FROM (
                SELECT log, covered_from, _local_day(min(time)) AS day FROM (
                    SELECT 'signaller' AS log, covered_from, time FROM signaller_events
                    UNION ALL SELECT 'Train Order', covered_from, time FROM order_events
                ) GROUP BY log, covered_from, day_number(time)
            )
        ) WHERE day - earlier > 4
    """,
    "Rules with a breach after the signaller log's last row, though that day's export may have been cut short": """
        SELECT DISTINCT rule_id FROM findings JOIN rules USING (rule_id)
        WHERE verdict = 'breach' AND family <> 'train_orders' AND end_time < _end_of('signaller')
          AND end_time > (SELECT max(last_time) FROM sources WHERE kind = 'signaller')
    """,
    **{
        f"Unknown {column} values in the {_TITLES[table]} log, kept but not used": f"""
            SELECT format('{{}} ({{}})', word, count(*)) FROM (SELECT "{column}" AS word FROM {table})
            WHERE word NOT IN ({", ".join(map(literal, words))}) GROUP BY word
        """
        for table, columns in WORDS.items()
        for column, words in columns.items()
    },
}


def warnings(connection: Connection) -> list[str]:
    found = []
    for heading, sql in _CHECKS.items():
        if items := sorted(item for (item,) in connection.execute(sql).fetchall()):
            more = f" and {len(items) - _SHOWN} more" if len(items) > _SHOWN else ""
            found.append(f"{heading}: {', '.join(items[:_SHOWN])}{more}.")
    return found
