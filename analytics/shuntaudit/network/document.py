"""Reads a user's YAML from its nodes, which know their lines and have not been guessed into types."""

from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

import yaml

from shuntaudit.network.problems import Problems, suggest
from shuntaudit.tables.documents import read_yaml
from shuntaudit.tables.text import UnreadableError


class Document:
    def __init__(self, path: Path, problems: Problems, root: yaml.Node | None = None) -> None:
        self.path, self._problems = path, problems
        try:
            self.root = root or read_yaml(path)
        except UnreadableError as error:
            problems.add(path, error.line, str(error))
            problems.raise_any()

    def add(self, node: yaml.Node, problem: str) -> None:
        self._problems.add(self.path, node.start_mark.line + 1, problem)

    def entries(self, node: yaml.Node | None, known: Collection[str] | None, what: str) -> dict[str, yaml.Node]:
        entries: dict[str, yaml.Node] = {}
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if not isinstance(key, yaml.ScalarNode):
                    self.add(key, f"a {what} has no plain name. Write it as name: value")
                elif known is not None and key.value not in known:
                    remedy = suggest(key.value, known, f"The {what}s are {', '.join(known)}")
                    self.add(key, f'"{key.value}" is not a {what}. {remedy}')
                elif key.value in entries:
                    self.add(key, f"{key.value} is given twice. Remove one")
                else:
                    entries[key.value] = value
        elif node is not None and node.value:
            self.add(node, f'the {what}s are not "name: value" lines. Write one on each line')
        return entries

    def items(self, what: str) -> list[yaml.Node]:
        """Return the entries of a file that is a list."""
        if isinstance(self.root, yaml.SequenceNode):
            return list(self.root.value)
        if self.root is not None and self.root.value:
            self.add(self.root, f'is not a list. Start each {what} with "- "')
        return []

    def value(self, name: str, node: yaml.Node | None, parse: Callable[[str], Any]) -> Any:
        if node is None:
            return None
        if not isinstance(node, yaml.ScalarNode):
            self.add(node, f"{name} is not a single value. Write it as text or a number")
            return None
        try:
            return parse(node.value.strip())
        except ValueError as error:
            self.add(node, f'{name}: "{node.value}" {error}')
            return None

    def values(self, name: str, node: yaml.Node | None, parse: Callable[[str], Any]) -> list[Any]:
        """Read a list, or one value in place of a list."""
        if node is None:
            return []
        nodes = node.value if isinstance(node, yaml.SequenceNode) else [node]
        if not node.value:
            self.add(node, f"{name} is empty. List at least one")
            return []
        return [value for each in nodes if (value := self.value(name, each, parse)) is not None]
