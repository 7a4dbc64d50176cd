"""Finds the whole records in bytes that may be damaged.

A record has no start marker and no checksum. Where the lengths do not lead cleanly through the bytes, every offset is
tried as a header, and each header is judged by its neighbours.
"""

import numpy as np

from shuntaudit.etcs import records
from shuntaudit.etcs.headers import SPARE, Headers, says_no_time, stamps, times
from shuntaudit.etcs.issues import Issue
from shuntaudit.etcs.scan import Flags, Integers

DAY_US = 86_400 * 10**6
STAMP_BYTES = 8
_BLOCK_BYTES = 2**16
_TAIL = ("NID_ENGINE", "NID_OPERATIONAL", "M_VERSION", "M_LEVEL", "M_MODE")
_ERASED = (0x00, 0xFF)
_TAIL_BYTES = 6
"""A record that was cut anywhere before the tail of its header does not look sound."""


def frame(issue: Issue, data: bytes, is_last: bool = True) -> Headers:
    """Return the whole records. Unless the file ends with these bytes, the last two records are not yet sure."""
    return _frame_clean(issue, data, is_last) or _frame_damaged(issue, data + SPARE)


def _frame_clean(issue: Issue, data: bytes, is_last: bool) -> Headers | None:
    """Return the records if they lie back to back from the first byte, and nothing about them is doubtful."""
    edges = records.step(data, issue)
    if len(edges) < 2 or len(data) - edges[-1] >= (1 if is_last else records.LONGEST_BYTES):
        return None
    found = Headers(issue, data + SPARE, edges[:-1])
    return found if found.is_typical.all() and not _swallows(found) else None


def lengths(issue: Issue, data: bytes, starts: Integers) -> Integers:
    raw = np.frombuffer(data, np.uint8)
    return (raw[1:][starts].astype(np.int64) << 8 | raw[2:][starts]) >> 16 - issue.length_bits


def _swallows(found: Headers) -> bool:
    """Whether a record was cut by just as many bytes as the next ones have, so that the lengths still add up."""
    issue = found.issue
    least = issue.shortest - _TAIL_BYTES
    rows = np.flatnonzero(found.variables["L_MESSAGE"] >= least + issue.shortest)
    counts = found.variables["L_MESSAGE"][rows] - least - issue.shortest + 1
    sizes = issue.shortest + np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    inside = np.repeat(found.ends[rows], counts) - sizes
    inside = inside[lengths(issue, found.data, inside) == sizes]
    return bool(len(inside) and Headers(issue, found.data, inside).is_typical.any())


def _frame_damaged(issue: Issue, data: bytes) -> Headers:
    size = len(data) - len(SPARE)
    blocks = [_sound_starts(issue, data, start, size) for start in range(0, size, _BLOCK_BYTES)]
    found = Headers(issue, data, np.concatenate([np.empty(0, np.int64), *blocks]))
    if not len(found):
        return found
    # A header that starts inside a record shows that the record was cut.
    rows = np.flatnonzero(_is_credible(found, size))
    is_whole = found.ends[rows] <= np.append(found.starts[rows[1:]], size)
    # Where no record touches it, the damage may have reached into a record.
    starts, ends = found.starts[rows], found.ends[rows]
    is_led = np.isin(starts, np.append(ends, 0))
    is_closed = np.isin(ends, np.append(starts, size)) | _precedes_stamp(found, size)[rows]
    for index in np.flatnonzero(is_whole & ~(is_led & is_closed)).tolist():
        row, neighbours = rows[index], rows[max(index - 1, 0) : index + 2]
        record = records.decode_record(data[starts[index] : ends[index]], issue)
        is_whole[index] = (is_led[index] or _starts_well(found, row, record)) and (
            is_closed[index] or _ends_well(found, row, record, neighbours[neighbours != row])
        )
    return Headers(issue, data, found.starts[rows[is_whole]])


def _sound_starts(issue: Issue, data: bytes, start: int, size: int) -> Integers:
    starts = np.arange(start, min(start + _BLOCK_BYTES, size - issue.shortest + 1))
    stamp = stamps(issue, data, starts)
    starts = starts[(stamp["L_MESSAGE"] >= issue.shortest) & (times(stamp)[1] | says_no_time(stamp))]
    return starts[Headers(issue, data, starts).is_sound]


def _is_credible(found: Headers, size: int) -> Flags:
    """Which sound headers are real ones: those in a chain, and those like a nearby record that is in one."""
    starts, ends, is_typical = found.starts, found.ends, found.is_typical
    following = np.minimum(np.searchsorted(starts, ends), len(found) - 1)
    is_linked = starts[following] == ends
    is_led = np.isin(starts, ends) | (starts == 0)
    is_chained = is_led & (is_linked | (ends == size))

    is_firm: Flags = is_linked & is_typical & is_typical[following] & _is_near(found, following)
    if "M_VERSION" not in found.variables:
        # An older header has so little to check that a run of them can make sense when read one byte late.
        is_sized = found.issue.sizes[found.form, found.variables["NID_MESSAGE"]] > 0
        is_firm &= is_sized | is_sized[following]
    is_firm[following[is_firm]] = True
    is_firm |= is_typical & is_chained & ((starts == 0) | np.isin(starts, ends[is_firm]))
    is_firm |= is_typical & found.is_known_message & (starts == 0) & _precedes_stamp(found, size)
    if not len(firm := np.flatnonzero(is_firm)):
        return is_firm

    unit, later = found.units, np.searchsorted(starts[firm], starts)
    is_credible = is_firm.copy()
    for neighbour in (firm[np.maximum(later - 1, 0)], firm[np.minimum(later, len(firm) - 1)]):
        is_credible |= (unit == unit[neighbour]) & (is_chained | (is_typical & _is_near(found, neighbour)))
    return is_credible


def _is_near(found: Headers, others: Integers) -> Flags:
    return np.asarray(found.has_time & found.has_time[others] & (np.abs(found.time - found.time[others]) < DAY_US))


def _precedes_stamp(found: Headers, size: int) -> Flags:
    """Whether a time near the record's own stands where the next header's would, be that header whole or not."""
    time, is_real = times(stamps(found.issue, found.data, np.minimum(found.ends, size)))
    is_there = is_real & found.has_time & (found.ends + STAMP_BYTES <= size)
    return np.asarray(is_there & (np.abs(time - found.time) < DAY_US))


def _starts_well(found: Headers, row: int, record: records.Record) -> bool:
    """Whether the message number, which is a record's first byte, suits the rest."""
    is_blank = record.header["NID_MESSAGE"] == records.PROPRIETARY and not record.body[0].bits
    return bool(found.is_known_message[row]) and not record.error and not is_blank


def _ends_well(found: Headers, row: int, record: records.Record, neighbours: Integers) -> bool:
    """Whether a record ends its header as a neighbour does, and has a body that decodes and is evenly filled up."""
    tails = np.array([found.variables[name][[row, *neighbours]] for name in _TAIL if name in found.variables])
    if record.error or not (tails[:, 1:] == tails[:, :1]).all(axis=0).any():
        return False
    last, beyond = found.data[found.ends[row] - 1 : found.ends[row] + 1]
    if record.body and last == beyond and last in _ERASED:
        return False  # Erased bytes decode well, and their run may have begun in the body.
    if record.header["NID_MESSAGE"] == records.TELEGRAM:
        return True
    bits = record.fill.bits if record.fill else -int(found.issue.header_bits[found.form[row]]) % 8
    mask = (1 << min(bits, 8)) - 1
    return last & mask in (0, mask)
