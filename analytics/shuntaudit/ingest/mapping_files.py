"""Reads and checks the mappings of a network folder."""

import json
from collections.abc import Callable, Collection
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

import yaml

from shuntaudit.ingest import mapping_values as parse
from shuntaudit.ingest.files import printable
from shuntaudit.ingest.log_formats import CODE_COLUMNS, WORDS, LogFormat
from shuntaudit.ingest.mappings import LinePattern, LogMapping, Mappings
from shuntaudit.network.problems import Problems, suggest
from shuntaudit.network.settings import parse_zone
from shuntaudit.tables import limits
from shuntaudit.tables.cells import one_of
from shuntaudit.tables.documents import line_of, plain, read_yaml
from shuntaudit.tables.text import UnreadableError, keyword

FOLDER = "mappings"
_SINGLE: dict[str, tuple[str, Callable[[str], Any]]] = {
    "files": ("files", str),
    "text": ("text", keyword),
    "decimal": ("decimal", parse.decimal),
    "encoding": ("encoding", parse.encoding),
    "timezone": ("zone", parse_zone),
    "time_format": ("time_format", parse.time_format),
    "date_order": ("day_first", parse.day_first),
    "start_date": ("start_date", parse.start_date),
}
_KEYS = ("kind", "columns", "set", "drop", "values", "missing", "units", "lines", *_SINGLE)


def load_mappings(network: Path) -> Mappings:
    """Return the network's mappings, or raise an error that names each fault with its file and line."""
    problems, mappings = Problems(), []
    for path in sorted((network / FOLDER).glob("[!.]*")):
        if path.suffix.lower() in (".yaml", ".yml"):
            try:
                mappings.append(_MappingFile(path, problems).read())
            except UnreadableError as error:
                problems.add(path, error.line, str(error))
    problems.raise_any()
    return Mappings(mappings)


class _MappingFile:
    def __init__(self, path: Path, problems: Problems) -> None:
        self._path, self._problems = path, problems

    def read(self) -> LogMapping:
        root = read_yaml(self._path)
        digest = sha256(json.dumps(plain(root), sort_keys=True).encode()).hexdigest()[:16]
        top = self._entries(root, _KEYS, "setting")
        log_format: LogFormat | None = self._value("kind", top["kind"], parse.kind) if "kind" in top else None
        if log_format is None:
            raise UnreadableError(f'needs a line such as "kind: rbc". The kinds are {", ".join(parse.KINDS)}')
        self._format, self._names = log_format, sorted({*log_format.names, "date"})
        columns = self._by_column(top.get("columns"), lambda _, text: keyword(text))
        values = self._entries(top.get("values"), self._names, "column")
        mapping = LogMapping(
            printable(Path(self._path.name)),
            digest,
            log_format,
            columns=columns,
            constants=self._by_column(top.get("set"), self._ours),
            drop=tuple(map(keyword, self._list("drop", top.get("drop")))),
            values={name: self._translations(name, node) for name, node in values.items()},
            missing=tuple(map(keyword, self._list("missing", top.get("missing")))),
            factors=self._by_column(top.get("units"), parse.factor),
            lines=self._lines(top.get("lines")),
            **{name: self._value(key, top[key], read) for key, (name, read) in _SINGLE.items() if key in top},
        )
        self._check(mapping, top)
        return mapping

    def _check(self, mapping: LogMapping, top: dict[str, yaml.Node]) -> None:
        secret = {mapping.columns.get(name) for name in CODE_COLUMNS} | {mapping.text}
        for name, column in mapping.columns.items():
            if column in secret and name not in CODE_COLUMNS:
                self._add(top["columns"], f'{name} comes from "{column}", which may hold codes. Name another column')
            if name in mapping.constants:
                self._add(top["set"], f"{name} is both set and taken from a column. Remove one")
        if mapping.text and "lines" not in top:
            self._add(top["text"], "text names a column, but there are no lines to read it by. Add them")
        if mapping.reads_lines and mapping.columns:
            self._add(top["columns"], "columns are given with lines. Name the column of free text with text")
        elif mapping.reads_lines and (lacking := mapping.lacks(())):
            self._add(
                top["lines"], f"no line gives {' or '.join(lacking)}. Add a group such as (?P<time>...), or set it"
            )
        if mapping.time_format and "date_order" in top:
            self._add(top["date_order"], "date_order is given with a time_format, which says the order. Remove one")

    def _lines(self, node: yaml.Node | None) -> tuple[LinePattern, ...]:
        if node is None:
            return ()
        if not isinstance(node, yaml.SequenceNode) or not 0 < len(node.value) <= limits.PATTERNS:
            self._add(node, f'lines is not a list within the limit of {limits.PATTERNS}. Start each with "- match: "')
            return ()
        lines = []
        for item in node.value:
            line = self._entries(item, ("match", "set", "skip"), "setting")
            if "match" not in line:
                self._add(item, "a line has no match. Give its regular expression")
            elif parsed := self._value("match", line["match"], parse.pattern):
                for name in set(parsed[1]) - set(self._names):
                    self._add(line["match"], self._unknown(name, self._names, "column"))
                is_skipped = "skip" in line and self._value("skip", line["skip"], one_of(("true", "false"))) == "true"
                lines.append(
                    LinePattern(parsed[0], parsed[1], self._by_column(line.get("set"), self._ours), is_skipped)
                )
        return tuple(lines)

    def _translations(self, name: str, node: yaml.Node) -> dict[str, str]:
        entries = self._entries(node, None, "value")
        return {
            theirs: self._value(name, ours, lambda text: text and self._ours(name, text), may_be_empty=True) or ""
            for theirs, ours in entries.items()
        }

    def _ours(self, name: str, text: str) -> str:
        """A misspelt keyword would be kept as an unknown one, and the rules would miss its rows."""
        if words := WORDS.get(self._format.table, {}).get(name):
            if keyword(text) not in words:
                raise ValueError(f"is not known. {suggest(keyword(text), words, 'Use a word that the rules know')}")
        elif column := next((column for column in self._format.columns if column.name == name), None):
            column.parse(text)
        return text

    def _by_column(self, node: yaml.Node | None, read: Callable[[str, str], Any]) -> dict[str, Any]:
        return {
            name: parsed
            for name, value in self._entries(node, self._names, "column").items()
            if (parsed := self._value(name, value, partial(read, name))) is not None
        }

    def _list(self, name: str, node: yaml.Node | None) -> list[str]:
        items = node.value if isinstance(node, yaml.SequenceNode) else [node] if node else []
        return [text for item in items if (text := self._value(name, item, str))]

    def _entries(self, node: yaml.Node | None, known: Collection[str] | None, what: str) -> dict[str, yaml.Node]:
        entries: dict[str, yaml.Node] = {}
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if known is not None and keyword(key.value) not in known:
                    self._add(key, self._unknown(key.value, known, what))
                elif keyword(key.value) in entries:
                    self._add(key, f"{key.value} is given twice. Remove one")
                else:
                    entries[keyword(key.value)] = value
        elif node is not None and node.value:
            self._add(node, f'the {what}s are not "name: value" lines. Write one on each line')
        return entries

    def _value(self, name: str, node: yaml.Node, read: Callable[[str], Any], may_be_empty: bool = False) -> Any:
        if not isinstance(node, yaml.ScalarNode):
            self._add(node, f"{name} is not a single value. Put it in single quotation marks")
        elif not node.value.strip() and not may_be_empty:
            self._add(node, f"{name} is empty. Fill it in, or remove the line")
        else:
            try:
                return read(node.value.strip())
            except ValueError as error:
                self._add(node, f'{name}: "{node.value[:60]}" {error}')
        return None

    def _unknown(self, name: str, known: Collection[str], what: str) -> str:
        remedy = suggest(name[:60], known, f"The {what}s are {', '.join(known)}")
        return f'"{name[:60]}" is not a {what} here. {remedy}'

    def _add(self, node: yaml.Node, problem: str) -> None:
        self._problems.add(self._path, line_of(node), problem)
