"""How long work tells its caller where it stands."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Called with the name of a stage, the work done and the work in all. It may be called from any thread."""


def silent(stage: str, done: int, total: int) -> None:
    """Report nothing."""
