"""Fits a recorder's clock to the messages that it shares with the RBC, stretch by stretch. Times are microseconds."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

_BIN_US = 600e6
_FASTEST_DRIFT = 0.05
_MOST_STRAYS = 3


@dataclass(frozen=True)
class Pairs:
    """A unit's shared messages, in the RBC's order."""

    rbc: np.ndarray
    offset: np.ndarray
    """RBC time less recorder time."""
    leg: np.ndarray
    """The part of a file, between steps back in time, that holds the recorder's copy."""

    def __getitem__(self, chosen: slice | np.ndarray) -> "Pairs":
        return Pairs(self.rbc[chosen], self.offset[chosen], self.leg[chosen])

    def __len__(self) -> int:
        return len(self.rbc)


@dataclass(frozen=True)
class Stretch:
    """A time in which the clock was not reset. Between its knots, the offset changes evenly."""

    knots: np.ndarray
    """By the recorder's clock."""
    offsets: np.ndarray
    drift: float
    """How the offset goes on beyond the knots."""
    legs: frozenset[int]

    def offset_at(self, recorded: float) -> float:
        beyond = recorded - min(max(recorded, self.knots[0]), self.knots[-1])
        return float(np.interp(recorded, self.knots, self.offsets) + self.drift * beyond)


def fit(pairs: Pairs, tolerance: float, gap: float) -> list[Stretch]:
    band = max(tolerance, 1e6)  # Many logs give whole seconds.
    if not len(pairs):
        return []
    runs = _runs(pairs, band)
    while len(kept := _without_strays(runs, band, gap)) < len(runs):
        runs = _runs(_joined(kept), band)
    # Slopes within runs and between them, in turn. A slope between two runs is drift if those runs bear it out
    # or, where they are too short to show any, if the next slope between runs does.
    ends = [(run.rbc[end], run.offset[end]) for run in runs for end in (0, -1)]
    slopes = [(b - a) / max(u - t, 1) if abs(b - a) > band / 2 else 0 for (t, a), (u, b) in pairwise(ends)]
    groups = [runs[:1]]
    for number, run in enumerate(runs[1:]):
        slope = slopes[at := 2 * number + 1]
        within = list(filter(None, (slopes[at - 1], slopes[at + 1])))
        near = within or [slopes[other] for other in (at - 2, at + 2) if 0 < other < len(slopes)]
        if abs(slope) <= _FASTEST_DRIFT and any(0.5 <= other / slope <= 2 for other in near):
            groups[-1].append(run)
        else:
            groups.append([run])
    return [_stretch(_joined(group), tolerance, band) for group in groups]


def _runs(pairs: Pairs, band: float) -> list[Pairs]:
    cuts = np.flatnonzero(np.abs(np.diff(pairs.offset)) > band) + 1
    return [pairs[start:stop] for start, stop in pairwise([0, *cuts, len(pairs)])]


def _joined(runs: list[Pairs]) -> Pairs:
    return Pairs(*(np.concatenate([getattr(run, name) for run in runs]) for name in ("rbc", "offset", "leg")))


def _without_strays(runs: list[Pairs], band: float, gap: float) -> list[Pairs]:
    """Leave out the few messages that were late: more of others, close by or on both sides, say otherwise."""
    kept: list[Pairs] = []
    for run, later in zip(runs, [*runs[1:], None], strict=True):
        earlier = kept[-1] if kept else None
        sides = [(other, end) for other, end in ((earlier, -1), (later, 0)) if other and other.leg[end] == run.leg[0]]
        is_outvoted = any(len(other) > len(run) and abs(other.rbc[end] - run.rbc[0]) <= gap for other, end in sides)
        is_lone = len(run) == 1 and len(sides) == 2 and np.ptp([other.offset[end] for other, end in sides]) <= band
        if len(run) > _MOST_STRAYS or np.ptp(run.rbc) > gap or not (is_outvoted or is_lone):
            kept.append(run)
    return kept


def _stretch(pairs: Pairs, tolerance: float, band: float) -> Stretch:
    recorded, legs = pairs.rbc - pairs.offset, frozenset(pairs.leg.tolist())
    bins = pairs.rbc // _BIN_US
    starts = np.flatnonzero(np.diff(bins, prepend=-1))
    middles = np.lexsort((pairs.offset, bins))[(starts + np.append(starts[1:], len(bins))) // 2]
    median = round(float(np.median(pairs.offset)), -3)
    is_right = np.abs(pairs.offset[middles]).max() <= tolerance and abs(median) <= tolerance
    if is_right or np.abs(pairs.offset - median).max() <= band:
        offset = median if abs(median) > tolerance else 0.0
        if is_right or offset:
            return Stretch(np.array([recorded.min(), recorded.max()]), np.full(2, offset), 0, legs)
    chosen = np.unique([0, *middles, len(pairs) - 1])
    knots, offsets = np.maximum.accumulate(recorded[chosen]), pairs.offset[chosen]
    kept = _corners(knots, offsets, band / 4)
    change = offsets[-1] - offsets[0]
    return Stretch(knots[kept], offsets[kept], change / max(np.ptp(knots), 1) if abs(change) > band else 0, legs)


def _corners(knots: np.ndarray, offsets: np.ndarray, slack: float) -> list[int]:
    """Keep only the knots that a straight line would miss."""
    kept, waiting = {0, len(knots) - 1}, [(0, len(knots) - 1)]
    while waiting:
        first, last = waiting.pop()
        line = np.interp(knots[first + 1 : last], knots[[first, last]], offsets[[first, last]])
        if (misses := np.abs(offsets[first + 1 : last] - line)).max(initial=0) > slack:
            kept.add(corner := first + 1 + int(misses.argmax()))
            waiting += [(first, corner), (corner, last)]
    return sorted(kept)
