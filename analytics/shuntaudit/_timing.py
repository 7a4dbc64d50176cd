"""Measures the parts of an audit, for `audit --profile`."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass
class Time:
    seconds: float = 0
    cpu_seconds: float = 0
    """Of the whole process, so of all its threads."""


Times = dict[tuple[str, ...], Time]
"""By the names of a part and of those round it, in the order in which they first began."""

_times: ContextVar[Times | None] = ContextVar("times", default=None)
_path: ContextVar[tuple[str, ...]] = ContextVar("path", default=())


@contextmanager
def profiling() -> Iterator[Times]:
    times: Times = {}
    token = _times.set(times)
    try:
        yield times
    finally:
        _times.reset(token)


@contextmanager
def timed(name: str) -> Iterator[None]:
    if (times := _times.get()) is None:
        yield
        return
    token = _path.set((*_path.get(), name))
    taken, start, cpu_start = times.setdefault(_path.get(), Time()), time.perf_counter(), time.process_time()
    try:
        yield
    finally:
        taken.seconds += time.perf_counter() - start
        taken.cpu_seconds += time.process_time() - cpu_start
        _path.reset(token)
