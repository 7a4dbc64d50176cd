"""Collects all that is wrong with a network, so that one check names every fault."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from shuntaudit._errors import ShuntauditError

_SHOWN = 50


class Problems:
    def __init__(self) -> None:
        self._found: list[tuple[Path, int, str]] = []

    def add(self, path: Path, line: int | None, problem: str) -> None:
        self._found.append((path, line or 0, problem))

    def raise_any(self) -> None:
        if not self._found:
            return
        lines = [f"{path}{f' line {line}' if line else ''}: {text}." for path, line, text in sorted(self._found)]
        more = [f"... and {len(lines) - _SHOWN} more."] if len(lines) > _SHOWN else []
        raise ShuntauditError("\n  ".join(["The network cannot be used:", *lines[:_SHOWN], *more]))


def suggest(word: str, known: Iterable[str], otherwise: str) -> str:
    """Return the remedy for a name that is not known."""
    close = get_close_matches(word, list(known), n=1, cutoff=0.7)
    return f'The nearest is "{close[0]}". {otherwise}' if close else otherwise
