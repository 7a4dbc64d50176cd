"""Reads the `binary` elements of a HaslerRail XML export. A position is the element's number, from 1."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.sax import SAXException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import create_parser

from shuntaudit.ingest.reading import Reject
from shuntaudit.ingest.recorder_binary import Download
from shuntaudit.ingest.vendors import wrapped
from shuntaudit.ingest.vendors.wrapped import Raw
from shuntaudit.tables import limits

_BLOCK_BYTES = 2**16
_ELEMENT = re.compile(r"<binary\s[^<>]{0,200}?\blength\s*=|<binary\slength\s*=")


def recognises(head: bytes) -> bool:
    if b"<" not in head[:64]:
        return False
    text = head.decode(json.detect_encoding(head), "replace")  # XML shows its width of character as JSON does.
    return text.lstrip().startswith("<") and bool(_ELEMENT.search(text))


def open_download(path: Path, size: int, stated: str) -> Download:
    return wrapped.download("HaslerRail XML", lambda: _items(path, size), stated, [])


class _LimitError(Exception):
    pass


class _Elements(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.items: list[Raw | Reject] = []
        self.number, self.idle_bytes = 1, 0
        self._depth = 0
        self._text: list[str] | None = None

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._depth, self.idle_bytes = self._depth + 1, 0
        if self._depth > limits.XML_DEPTH:
            raise _LimitError(f"is nested deeper than the limit of {limits.XML_DEPTH}")
        self._text = [] if name == "binary" else None

    def characters(self, content: str) -> None:
        if self._text is not None:
            self._text.append(content)

    def endElement(self, name: str) -> None:
        self._depth -= 1
        if name == "binary":
            self.items.append(_record(self.number, "".join(self._text or ())))
            self.number, self._text = self.number + 1, None


def _items(path: Path, size: int) -> Iterator[Raw | Reject]:
    parser, elements = create_parser(), _Elements()
    parser.setContentHandler(elements)
    try:
        with path.open("rb") as file:
            while block := file.read(min(_BLOCK_BYTES, size - file.tell())):
                elements.idle_bytes += len(block)
                parser.feed(block)
                if elements.idle_bytes > limits.LINE_BYTES:
                    raise _LimitError(f"has an element longer than the limit of {limits.LINE_BYTES:,} bytes")
                yield from elements.items
                elements.items.clear()
        parser.close()
    except (SAXException, DefusedXmlException, _LimitError, LookupError, ValueError) as error:
        problem = error if isinstance(error, _LimitError) else "is cut short or is not plain XML"
        reason = f"{problem}, so the file was read no further. Export it again"
        elements.items.append(Reject(elements.number, "row", reason))
    yield from elements.items


def _record(number: int, text: str) -> Raw | Reject:
    try:
        slot = bytes.fromhex("".join(text.split()))
    except ValueError:
        return Reject(number, "row", "is not hexadecimal. Export it again")
    return Raw(number, slot[: int.from_bytes(slot[1:3]) >> 5])  # The slot is filled up beyond L_MESSAGE.
