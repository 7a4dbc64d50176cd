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


def profile_lines(times: Times, within: tuple[str, ...] = ()) -> Iterator[str]:
    """List each part under the one round it. Stages keep their order, and their parts come slowest first."""
    if not within:
        yield f"{'seconds':>8} {'CPU':>8}"
    paths = [path for path in times if path[:-1] == within]
    for path in paths if len(within) < 2 else sorted(paths, key=lambda path: -times[path].seconds):
        yield f"{times[path].seconds:8.3f} {times[path].cpu_seconds:8.3f}{'  ' * len(path)}{path[-1]}"
        yield from profile_lines(times, path)
