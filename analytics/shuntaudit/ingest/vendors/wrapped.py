"""What the exports that hold raw records share."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from shuntaudit.etcs.headers import SPARE, Headers
from shuntaudit.etcs.issues import Issue
from shuntaudit.ingest.reading import Reject
from shuntaudit.ingest.recorder_binary import Download, Piece, detect
from shuntaudit.tables.text import UnreadableError

_SAMPLE_RECORDS = 200
_PIECE_RECORDS = 10_000


class Raw(NamedTuple):
    position: int
    data: bytes


Items = Callable[[], Iterable[Raw | Reject]]
"""Reads a file from its start. Each record ends as one item."""


def download(title: str, items: Items, stated: str, warnings: list[str], kind: str = "recorder_export") -> Download:
    sample = list(islice((item.data for item in items() if isinstance(item, Raw)), _SAMPLE_RECORDS))
    if not sample and isinstance(first := next(iter(items()), None), Reject):
        raise UnreadableError(f"is a {title} file with no record that can be read. The first {first.reason}")
    issue = detect(b"".join(sample), stated)
    if issue is None:
        raise UnreadableError(f"is a {title} file with no SUBSET-027 records. Export the ETCS memory")
    return Download(f"{title}, SUBSET-027 {issue.name}", issue, lambda: _pieces(items(), issue), warnings, kind)


def _pieces(items: Iterable[Raw | Reject], issue: Issue) -> Iterator[Piece]:
    waiting = iter(items)
    while batch := list(islice(waiting, _PIECE_RECORDS)):
        raws = [item for item in batch if isinstance(item, Raw)]
        sizes = np.array([len(raw.data) for raw in raws], np.int64)
        found = Headers(issue, b"".join(raw.data for raw in raws) + SPARE, np.cumsum(sizes) - sizes)
        is_whole = found.variables["L_MESSAGE"] == sizes
        is_wanted = is_whole & found.is_sound & np.isin(found.units, found.units[is_whole & found.is_typical])
        rejects = [item for item in batch if isinstance(item, Reject)]
        for row in np.flatnonzero(~is_wanted).tolist():
            problem = (
                f"is not a sound record of SUBSET-027 {issue.name}"
                if is_whole[row]
                else f"has {sizes[row]} bytes, which is not what its L_MESSAGE says"
            )
            rejects.append(Reject(raws[row].position, "row", f"{problem}. Export it again"))
        rejects.sort(key=lambda reject: reject.position or 0)
        positions = np.array([raw.position for raw in raws], np.int64)[is_wanted]
        yield Piece(Headers(issue, found.data, found.starts[is_wanted]), positions, is_wanted[is_wanted], rejects)
