"""Says which correction holds for each record of a recorder whose clock is wrong. Times are microseconds.

A *leg* is a unit's records in one file, between steps back in time. A *piece* is the part of a leg to which one
straight line applies.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import groupby, pairwise
from math import inf
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from shuntaudit.replay.clock_fit import Pairs, Stretch, fit
from shuntaudit.store.database import Connection, fetch

_LONGEST_UNSEEN_RESET_US = 2 * 3600e6
"""With no RBC to tell, a longer step back is taken for a file that was put together out of order."""
_NUMBERS = ("nid_engine", "source_id", "first_position", "last_position", "from_us", "to_us", "floor_us")
_SCHEMA = pa.schema(
    dict.fromkeys(_NUMBERS, pa.int64())
    | {"offset_us": pa.float64(), "slope": pa.float64(), "follows_reset": pa.bool_(), "is_doubted": pa.bool_()}
)

Row = dict[str, Any]


class Span(NamedTuple):
    """The recorded times to which a stretch applies, and those of them in which it is sure."""

    stretch: Stretch
    start: float = -inf
    stop: float = inf
    sure_from: float = -inf
    sure_until: float = inf


@dataclass(frozen=True)
class Leg:
    leg: int
    nid_engine: int
    source_id: int
    first_position: int
    last_position: int
    first_us: int
    last_us: int
    step_us: int
    """How far time stepped back at its start; 0 at the start of a file."""
    spans: tuple[Span, ...] = ()
    follows_reset: bool = False
    is_held: bool = False
    """Whether it may not begin before the previous leg's end."""


def clock_pieces(connection: Connection, _: object) -> pa.Table:
    ((tolerance, gap),) = connection.execute("SELECT clock_tolerance_s() * 1e6, max_gap_s() * 1e6").fetchall()
    legs = [Leg(**row) for row in fetch(connection, "FROM _legs ORDER BY leg").to_pylist()]
    table = fetch(connection, "FROM _leg_pairs ORDER BY nid_engine, rbc_us, offset_us")
    units = table["nid_engine"].to_numpy()
    pairs = Pairs(*(table[name].to_numpy().astype(float) for name in ("rbc_us", "offset_us", "leg")))
    rows: list[Row] = []
    for unit, own in groupby(legs, lambda leg: leg.nid_engine):
        stretches = fit(pairs[slice(*np.searchsorted(units, [unit, unit + 1]))], tolerance, gap)
        of_unit = list(own)
        eras = _eras(stretches, of_unit, cache(partial(_times, connection, unit)), max(tolerance, 1e6), gap)
        for _, of_file in groupby(of_unit, lambda leg: leg.source_id):
            rows += _pieces(_settled(list(of_file), eras))
    return pa.Table.from_pylist(rows, _SCHEMA)


def _times(connection: Connection, unit: int) -> np.ndarray:
    sql = "SELECT epoch_us(time) AS us FROM recorder WHERE nid_engine = ?"
    return np.sort(fetch(connection, sql, [unit])["us"].to_numpy())


def _eras(
    stretches: list[Stretch], legs: list[Leg], times: Callable[[], np.ndarray], band: float, gap: float
) -> list[list[Span]]:
    """Group the stretches between steps back. Within a group, the recorded time tells which stretch applies."""
    eras = [[Span(stretch)] for stretch in stretches[:1]]
    stepped = [leg.leg for leg in legs if leg.step_us]
    for earlier, later in pairwise(stretches):
        first, last = earlier.knots[-1], later.knots[0]
        jump = earlier.offsets[-1] - later.offsets[0]
        if last <= first or (jump < 0 and any(max(earlier.legs) < leg <= min(later.legs) for leg in stepped)):
            eras.append([Span(later)])
            continue
        # A jump forward leaves a silence at least as long. A jump back that shows no step lies in a gap.
        between = np.array([first, *times()[slice(*np.searchsorted(times(), [first + 1, last]))], last])
        silences = np.diff(between)
        places = np.flatnonzero(silences > (jump - band if jump > 0 else gap))
        if not len(places):
            places = np.arange(len(silences))
        place = places[silences[places].argmax()]
        eras[-1][-1] = eras[-1][-1]._replace(stop=between[place] + 1, sure_until=between[places[0]] + 1)
        eras[-1].append(Span(later, start=between[place + 1], sure_from=between[places[-1] + 1]))
    return eras


def _settled(legs: list[Leg], eras: list[list[Span]]) -> list[Leg]:
    """Give each leg of one file its spans."""
    own = [next((era for era in eras if any(leg.leg in span.stretch.legs for span in era)), None) for leg in legs]
    legs = [replace(leg, spans=tuple(era or ())) for leg, era in zip(legs, own, strict=True)]
    for n, (earlier, leg) in enumerate(pairwise(legs), 1):
        if earlier.spans and leg.spans:
            is_reset = is_held = own[n - 1] is not own[n]
        else:
            is_held = leg.step_us <= _LONGEST_UNSEEN_RESET_US
            is_reset = is_held or leg.last_us >= earlier.first_us
        legs[n] = replace(leg, follows_reset=is_reset, is_held=is_held)
    # A leg with no message of its own carries on from a neighbour that has, as if no time passed at the step.
    for n in range(1, len(legs)):
        if legs[n].is_held and legs[n - 1].spans and not legs[n].spans:
            legs[n] = _shifted(legs[n], _offset(legs[n - 1], legs[n - 1].last_us) + legs[n].step_us)
    for n in range(len(legs) - 1, 0, -1):
        if legs[n].is_held and legs[n].spans and not legs[n - 1].spans:
            legs[n - 1] = _shifted(legs[n - 1], _offset(legs[n], legs[n].first_us) - legs[n].step_us)
    for n, leg in enumerate(legs):
        if not leg.spans:
            legs[n] = leg = replace(leg, spans=_nearest(leg, eras))
            if any(near.follows_reset for near in legs[n : n + 2]):
                legs[n] = replace(leg, spans=tuple(span._replace(sure_from=inf) for span in leg.spans))
    return legs


def _steady(offset: float) -> Stretch:
    return Stretch(np.zeros(1), np.array([offset]), 0, frozenset())


def _shifted(leg: Leg, offset: float) -> Leg:
    return replace(leg, spans=(Span(_steady(offset), sure_from=inf),))


def _offset(leg: Leg, recorded: float) -> float:
    return next(span for span in leg.spans if recorded < span.stop).stretch.offset_at(recorded)


def _nearest(leg: Leg, eras: list[list[Span]]) -> tuple[Span, ...]:
    """For a leg with no message. Between two eras, or in both, nothing says to which it belongs."""
    if not eras:
        return (Span(_steady(0)),)
    firsts = [-inf, *(era[0].stretch.knots[0] for era in eras[1:])]
    lasts = [*(era[-1].stretch.knots[-1] for era in eras[:-1]), inf]
    misses = [max(first - leg.first_us, leg.last_us - last, 0) for first, last in zip(firsts, lasts, strict=True)]
    era = eras[int(np.argmin(misses))]
    return tuple(era if misses.count(0) == 1 else (span._replace(sure_from=inf) for span in era))


def _pieces(legs: list[Leg]) -> Iterator[Row]:
    reached: int | None = None
    for leg in legs:
        floor, follows_reset = reached if leg.is_held else None, leg.follows_reset
        for span in leg.spans:
            knots = span.stretch.knots
            # Drift is trusted beyond the knots for as long as it was measured.
            reach = np.ptp(knots) if span.stretch.drift else inf
            sure = max(span.sure_from, knots[0] - reach), min(span.sure_until, knots[-1] + reach)
            first, stop = max(leg.first_us, span.start), min(leg.last_us + 1, span.stop)
            bends = knots if np.ptp(span.stretch.offsets) else ()
            cuts = {round(cut) for cut in (first, stop, *sure, *bends) if first <= cut <= stop}
            if first == span.start < stop:
                floor, follows_reset = reached, True
            for start, end in pairwise(sorted(cuts)):
                offset, last_offset = span.stretch.offset_at(start), span.stretch.offset_at(end)
                yield {name: getattr(leg, name) for name in _NUMBERS[:4]} | {
                    "from_us": start,
                    "to_us": end,
                    "floor_us": floor,
                    "offset_us": offset,
                    "slope": (last_offset - offset) / (end - start),
                    "follows_reset": follows_reset,
                    "is_doubted": not sure[0] <= (start + end) / 2 <= sure[1],
                }
                follows_reset = False
                reached = max(round(end - 1 + last_offset), floor or 0)
