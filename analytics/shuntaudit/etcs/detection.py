"""Tells the issue of SUBSET-027 from the records, since none of them states it."""

from itertools import pairwise

import numpy as np

from shuntaudit.etcs import framing, records
from shuntaudit.etcs.headers import SPARE, Headers, stamps, times
from shuntaudit.etcs.issues import Issue, all_issues, issue_named

AUTO = "auto"
SAMPLE_BYTES = 2**14
_CLEAN_BYTES = 2**11
_LEAST_GENERALS = 3
_MAJORITY = 4


class IssueError(ValueError):
    """The issue cannot be told, or cannot be read. The message follows a file's name, and gives the remedy."""


def detect(sample: bytes, stated: str = AUTO) -> Issue | None:
    """Return the issue of the records in some bytes, or None if there are none."""
    fitting = fitting_cleanly(sample) or _fitting(sample)
    if not fitting:
        return None
    names = " and ".join(issue.name for issue in fitting)
    if stated != AUTO:
        if issue_named(stated) not in fitting:
            raise IssueError(
                f"has records of SUBSET-027 {names}, but recorder_issue says {stated}. Correct that, or set it to auto"
            )
        return issue_named(stated)
    if len(fitting) > 1:
        raise IssueError(
            f"fits SUBSET-027 {names} alike: it is too short to tell, or mixes them. Split it where the issue "
            "changes, or state the issue with the parameter recorder_issue (for decode, --recorder-issue)"
        )
    if not fitting[0].is_read:
        raise IssueError(f"has records of SUBSET-027 {names}, whose header is not established. Export it as a table")
    return fitting[0]


def opens_with_records(head: bytes) -> bool:
    """Whether the first bytes are records. They need not hold a general message."""
    if _by_lengths(head):
        return True
    is_binary = b"\0" in head[:_CLEAN_BYTES] or b"\xff" in head[2:_CLEAN_BYTES]
    return is_binary and any(
        Headers(issue, head[:_CLEAN_BYTES] + SPARE, np.zeros(1, np.int64)).is_typical[0]
        for issue in all_issues()
        if issue.has_version  # The older headers are too easily met by chance.
    )


def first_record(data: bytes) -> int | None:
    """Return where two records, of any issue, first seem to follow each other. This is quick on other data."""
    raw, padded = np.frombuffer(data, np.uint8), data + SPARE
    generals = np.flatnonzero(raw == records.GENERAL)
    firsts = []
    for issue in all_issues() if len(generals) else ():
        sizes = framing.lengths(issue, padded, generals)
        fits = np.isin(sizes, issue.sizes[:, records.GENERAL]) & (generals + sizes + framing.STAMP_BYTES <= len(data))
        if fits.any():
            found = Headers(issue, padded, generals[fits])
            time, is_real = times(stamps(issue, padded, found.ends))
            is_pair = found.is_typical & found.has_time & is_real & (np.abs(time - found.time) < framing.DAY_US)
            firsts += found.starts[is_pair][:1].tolist()
    return min(firsts, default=None)


def _by_lengths(head: bytes) -> list[Issue]:
    """Return the issues whose lengths lead through the first bytes, with general messages of the right size."""
    head, fitting = head[:_CLEAN_BYTES], []
    for issue in all_issues():
        edges = records.step(head, issue).tolist()
        sizes = [end - start for start, end in pairwise(edges) if head[start] == records.GENERAL]
        if len(sizes) >= _LEAST_GENERALS and set(sizes) <= set(issue.sizes[:, records.GENERAL].tolist()):
            fitting.append(issue)
    return fitting


def fitting_cleanly(sample: bytes) -> list[Issue]:
    """Nearly every file starts with records that settle the matter, and so is spared the search.

    Issues that share a size, 3.x and 4.0.0, have no typical header in common: their M_VERSION lies elsewhere.
    """
    head = sample[:_CLEAN_BYTES]
    for issue in _by_lengths(head):
        if Headers(issue, head + SPARE, records.step(head, issue)[:-1]).is_typical.all():
            return [issue]
    return []


def _fitting(sample: bytes) -> list[Issue]:
    """Return the issues under which there are records, but not one that another issue reads far more of."""
    found = {issue: framing.frame(issue, sample) for issue in all_issues()}
    starts = {issue: set(each.starts[each.is_typical].tolist()) for issue, each in found.items()}

    def beats(other: Issue, issue: Issue) -> bool:
        if starts[other] == starts[issue]:  # A newer header that makes sense has passed far more tests.
            return other.has_version and not issue.has_version
        return len(starts[other] - starts[issue]) > _MAJORITY * len(starts[issue] - starts[other])

    return [issue for issue in starts if starts[issue] and not any(beats(other, issue) for other in starts)]
