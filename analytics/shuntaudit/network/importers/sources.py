"""Tells each file's kind from its content, and hands it to its importer."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from zoneinfo import ZoneInfo

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.importers.balise_list import Listed, ListOptions, read_lists
from shuntaudit.network.importers.draft import Draft
from shuntaudit.network.importers.railjson import read_railjson
from shuntaudit.network.importers.railml2 import read_railml2
from shuntaudit.network.importers.railml3 import read_railml3
from shuntaudit.network.importers.xml_tree import Element, read_xml
from shuntaudit.tables.archives import Member, head_of, unpack
from shuntaudit.tables.code_pages import code_page_of
from shuntaudit.tables.opening import open_tables
from shuntaudit.tables.text import UnreadableError

_XML = re.compile(rb"<[?!A-Za-z]")
_JSON = re.compile(rb'\{\s*["}]|\[\s*[\[\]{]')
_MARKS_AND_SPACE = b"\xef\xbb\xbf\xff\xfe \t\r\n"


class Sources:
    """Reads files into a draft. Balise lists wait in `listed`, since their tracks may come from a later file."""

    def __init__(self, draft: Draft, options: ListOptions, dir_is_nominal: bool, zone: ZoneInfo) -> None:
        self._code_page = code_page_of(zone)
        self._draft, self._options, self._dir_is_nominal = draft, options, dir_is_nominal
        self.kinds: dict[str, str] = {}
        self.listed: list[Listed] = []

    def read(self, files: Sequence[Path]) -> None:
        for path in files:
            if not path.is_file():
                raise ShuntauditError(f"{path} is not a file. Name a railML file, a RailJSON file or a balise list.")
            with tempfile.TemporaryDirectory() as scratch:
                for member in unpack(path, str(path), Path(scratch)):
                    try:
                        if not member.name.endswith("!__MACOSX"):
                            self.kinds[member.name] = self._read(member)
                    except UnreadableError as error:
                        place = f" line {error.line}" if error.line else ""
                        raise ShuntauditError(f"{member.name}{place}: {error}.") from None

    def _read(self, member: Member) -> str:
        if member.error:
            raise UnreadableError(member.error)
        head = head_of(member.path).replace(b"\0", b"").lstrip(_MARKS_AND_SPACE)
        if not (_XML.match(head) or _JSON.match(head)):
            with open_tables(member.path, self._options.known, self._code_page) as tables:
                sheets = {name.removeprefix(str(member.path)) * (len(tables) > 1): t for name, t in tables.items()}
                named = {Path(member.name).name + sheet: table for sheet, table in sheets.items()}
                self.listed += read_lists(named, self._options, self._draft)
            return "a balise list"
        before = len(self._draft.tracks)
        with member.path.open("rb") as file:
            kind = self._railml(read_xml(file)) if _XML.match(head) else f"RailJSON {read_railjson(file, self._draft)}"
        if len(self._draft.tracks) == before:
            faults = [f"{items[0]}: {why}" for (what, why), items in self._draft.left_out.items() if what == "track"]
            remedy = f"Mend {faults[0]}" if faults else "Export the infrastructure track by track, on the micro level"
            raise UnreadableError(f"is {kind.strip()} with no usable track. {remedy}")
        return kind.strip()

    def _railml(self, root: Element) -> str:
        """The versions are told by their structure, as many exports state none."""
        version = root.get("version")[:20]
        if root.tag.lower() == "railml" and (root.all("infrastructure/topology") or version.startswith("3")):
            read_railml3(root, self._draft)
            return f"railML {version or 3}"
        if root.tag.lower() not in ("railml", "infrastructure"):
            raise UnreadableError(f"is XML of <{root.tag[:40]}>, not railML. Export the infrastructure as railML")
        infrastructures = root.all("infrastructure") if root.tag.lower() == "railml" else [root]
        if len(infrastructures) > 1:
            raise UnreadableError("holds several infrastructures. Export the one in use", infrastructures[1].line)
        for infrastructure in infrastructures:
            read_railml2(infrastructure, self._draft, self._dir_is_nominal)
        return f"railML {version or 2}"
