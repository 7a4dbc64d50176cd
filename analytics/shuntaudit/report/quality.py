"""The summary's lines on how good the logs are, and on the balise groups that the network lacks."""

from collections.abc import Iterator

from shuntaudit.report.words import count
from shuntaudit.store.snapshot import Snapshot

_SHOWN = 10
_TITLES = {"rbc": "RBC", "signaller": "signaller", "train_orders": "Train Order"}

_RECORDERS = """
SELECT count(*) AS units, sum(hours) AS hours, sum(gaps)::BIGINT AS gaps, sum(gaps_in_sh)::BIGINT AS gaps_in_sh,
       count(*) FILTER (abs(clock_offset_s) > clock_tolerance_s() OR clock_drifts OR clock_resets > 0) AS wrong,
       count(*) FILTER (clock_offset_s IS NULL) AS unchecked
FROM data_quality WHERE log = 'recorder' AND records > 0
"""
_WHOLE = """
SELECT coalesce(sum(rejects), 0)::BIGINT AS rejects,
       coalesce(len(list_distinct(flatten(list(unknown_groups)))), 0) AS groups
FROM data_quality
"""


def quality_lines(store: Snapshot) -> Iterator[str]:
    yield "Data quality (the data_quality view has each unit and log)"
    (recorders,), (whole,) = store.rows(_RECORDERS), store.rows(_WHOLE)
    if recorders["units"]:
        yield (
            f"  Recorders: {count(recorders['units'], 'unit')}, {recorders['hours'] or 0:,.1f} hours, "
            f"{count(recorders['gaps'] or 0, 'gap')} ({recorders['gaps_in_sh'] or 0:,} in SH); "
            f"{count(recorders['wrong'], 'clock')} wrong, {recorders['unchecked']:,} with no RBC to check against."
        )
    sql = "SELECT log, round(max(hours) / 24)::INTEGER AS days, max(gaps) AS holes FROM data_quality GROUP BY ALL"
    logs = {row["log"]: row for row in store.rows(sql) if row["days"]}
    covered = [
        f"{title} {count(logs[log]['days'], 'day')}"
        + (f" with {count(holes, 'hole')}" if (holes := logs[log]["holes"]) else "")
        for log, title in _TITLES.items()
        if log in logs
    ]
    if covered:
        yield f"  Covered: {', '.join(covered)}."
    yield f"  {count(whole['rejects'], 'reject')}; {count(whole['groups'], 'balise group')} that balises.csv lacks."
    groups = store.rows("FROM shunting_groups WHERE NOT is_in_network ORDER BY sh_periods DESC, nid_c, nid_bg")
    if groups:
        yield "  Shunting was seen at these of them, so describe them first:"
    for group in groups[:_SHOWN]:
        reach = "" if group["furthest_m"] is None else f", up to {group['furthest_m']:,.0f} m away"
        yield (
            f"    {group['nid_c']}/{group['nid_bg']}: {count(group['sh_periods'], 'period')} in SH "
            f"by {count(group['units'], 'unit')}{reach}"
        )
    if len(groups) > _SHOWN:
        yield f"    ... and {len(groups) - _SHOWN:,} more; the shunting_groups view lists them."
