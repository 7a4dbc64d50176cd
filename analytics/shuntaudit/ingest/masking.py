"""Hashes the codes that stand outside a Train Order log's code columns: quoted in a remark, or in the wrong cell."""

import re
from functools import cached_property

from shuntaudit.ingest.log_formats import CODE_COLUMNS, WORDS
from shuntaudit.ingest.reading import Context
from shuntaudit.tables.cells import Parser
from shuntaudit.tables.table import Block
from shuntaudit.tables.text import keyword

_WORD = re.compile(r"\d+(?:[ -]\d+)+|[^\W_]+")
_FIGURES = re.compile(r"\d(?:[ -]?\d){2,}")
_KNOWN_WORDS = {*(word for words in WORDS["train_orders"].values() for word in words), "manual"}
_LEAST_DIGITS = 3


class Mask:
    def __init__(self, block: Block, context: Context) -> None:
        self._block, self._context = block, context

    @cached_property
    def _codes(self) -> set[str]:
        columns = (self._block.cells[name] for name in CODE_COLUMNS if name in self._block.cells)
        return {code.strip().lower() for cells in columns for code in cells.unique().to_pylist()}

    def remark(self, text: str) -> str:
        """Hash each word that is a nearby row's code, or has enough digits to be one."""

        def hide(word: re.Match[str]) -> str:
            is_code = word[0].lower() in self._codes or sum(map(str.isdigit, word[0])) >= _LEAST_DIGITS
            return self._context.code(word[0]) if is_code else word[0]

        return _WORD.sub(hide, text)

    def parsers(self) -> dict[str, Parser]:
        """Numbers of trains and orders are left alone: they may look like codes, and the rules join on them."""
        keywords = dict.fromkeys((*WORDS["train_orders"], "working"), self._keyword)
        return {**keywords, **dict.fromkeys(CODE_COLUMNS, self._context.code), "person": self._person}

    def _keyword(self, text: str) -> str:
        return word if (word := keyword(text)) in _KNOWN_WORDS else keyword(self.remark(text))

    def _person(self, text: str) -> str:
        return self._context.code(text) if text.lower() in self._codes or _FIGURES.fullmatch(text) else text
