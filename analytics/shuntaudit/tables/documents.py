"""Reads the YAML files that users write, within limits, and with no value guessed into a type."""

from pathlib import Path
from typing import Any

import yaml

from shuntaudit.tables import limits
from shuntaudit.tables.text import Text, UnreadableError


def read_yaml(path: Path) -> yaml.Node | None:
    """Return a file's nodes, which know their lines, or None if it has none. Raises UnreadableError."""
    try:
        size = path.stat().st_size
        if size > limits.YAML_BYTES:
            raise UnreadableError(f"is larger than the limit of {limits.YAML_BYTES:,} bytes for YAML. Shorten it")
        return compose_yaml("\n".join(Text(path).lines()) + "\n") if path.read_bytes().strip() else None
    except OSError as error:
        raise UnreadableError(f"cannot be opened: {error.strerror}. Check it and its permissions") from None


def compose_yaml(text: str) -> yaml.Node | None:
    """Do the same for text, such as the header of a rule."""
    try:
        _check_limits(text)
        node: yaml.Node | None = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        reason = f"is not YAML ({error.problem}). Check the indentation, colons, quotation marks and brackets"
        raise UnreadableError(reason, line) from None
    except (yaml.YAMLError, ValueError, OverflowError):
        raise UnreadableError("is not YAML text. Save it again as UTF-8") from None
    return node


def line_of(node: yaml.Node) -> int:
    return int(node.start_mark.line) + 1


def plain(node: yaml.Node | None) -> Any:
    """Return nodes as dicts, lists and text. Raises UnreadableError for a name that is given twice."""
    if isinstance(node, yaml.SequenceNode):
        return [plain(item) for item in node.value]
    if not isinstance(node, yaml.MappingNode):
        return node and node.value
    entries = {}
    for key, value in node.value:
        if not isinstance(key, yaml.ScalarNode) or key.value in entries:
            raise UnreadableError("has a name that is given twice, or is not text. Remove it", line_of(key))
        entries[key.value] = plain(value)
    return entries


def _check_limits(text: str) -> None:
    """Measure the document as if its aliases were written out. The parser's events need no recursion."""
    values = 0
    opened: list[tuple[str | None, int]] = []
    deepest = [0]
    anchors: dict[str | None, tuple[int, int]] = {}
    for event in yaml.parse(text, yaml.SafeLoader):
        line = event.start_mark.line + 1 if event.start_mark else None
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, values))
            deepest.append(len(opened))
            values += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            (anchor, before), depth = opened.pop(), deepest.pop()
            anchors[anchor], deepest[-1] = (values - before, depth - len(opened)), max(deepest[-1], depth)
        elif isinstance(event, yaml.ScalarEvent):
            anchors[event.anchor], values = (1, 0), values + 1
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise UnreadableError("has an alias to nothing that ends before it. Write the value out", line)
            size, depth = anchors[event.anchor]
            values, deepest[-1] = values + size, max(deepest[-1], len(opened) + depth)
        if deepest[-1] > limits.YAML_DEPTH:
            raise UnreadableError(f"is nested deeper than the limit of {limits.YAML_DEPTH}. Check its brackets", line)
        if values > limits.YAML_VALUES:
            reason = (
                f"has more than the limit of {limits.YAML_VALUES:,} values, with its aliases written out. Shorten it"
            )
            raise UnreadableError(reason, line)
