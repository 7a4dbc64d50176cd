"""Reads XML into elements that know their lines. It expands no entity and fetches nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, Any
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from shuntaudit.network.importers.draft import METRES, parsed
from shuntaudit.tables.limits import XML_DEPTH
from shuntaudit.tables.text import UnreadableError

_CHUNK_BYTES = 2**20


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    """Without its namespace if that is the root's. An extension's element keeps it, and so matches no path."""
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "").strip()

    def metres(self, name: str) -> float:
        return parsed(self.get(name), name, METRES)

    def all(self, path: str) -> list["Element"]:
        """Return the elements at a path such as tracks/track, in which * is any tag."""
        found = [self]
        for tag in path.split("/"):
            found = [child for element in found for child in element.children if tag in (child.tag, "*")]
        return found

    def first(self, path: str, name: str) -> str:
        """Return an attribute of the first element at a path, or nothing."""
        return next((element.get(name) for element in self.all(path)), "")

    def descendants(self) -> Iterator["Element"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    @property
    def label(self) -> str:
        return f"{self.get('id') or self.tag} (line {self.line})"


class _Builder:
    def __init__(self) -> None:
        self.open = [Element("", {}, 0)]
        self._namespace = ""
        self.parser: Any = DefusedXMLParser(target=self)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self.parser.parser.CurrentLineNumber
        if len(self.open) > XML_DEPTH:
            raise UnreadableError(f"is nested deeper than the limit of {XML_DEPTH}. Check its tags", line)
        if len(self.open) == 1:
            self._namespace = tag[: tag.rfind("}") + 1]
        element = Element(tag.removeprefix(self._namespace), attributes, line)
        self.open[-1].children.append(element)
        self.open.append(element)

    def end(self, _: str) -> None:
        self.open.pop()


def read_xml(file: IO[bytes]) -> Element:
    builder = _Builder()
    try:
        while chunk := file.read(_CHUNK_BYTES):
            builder.parser.feed(chunk)
        builder.parser.close()
    except DefusedXmlException:
        raise UnreadableError("declares XML entities, which are not read. Export it without a DOCTYPE") from None
    except ParseError as error:
        reason = f"is not well-formed XML ({ErrorString(error.code)}). Mend it, or export it again as UTF-8"
        raise UnreadableError(reason, error.position[0]) from None
    except (LookupError, ValueError):
        raise UnreadableError("declares an encoding that cannot be read. Export it as UTF-8", 1) from None
    return builder.open[0].children[0]
