"""Takes out of an excerpt what no finding in it needs: drivers, bystanders' names, free text and unread bytes."""

import json
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.etcs.decode import DecodeError, decode_radio, decode_telegram
from shuntaudit.etcs.values import version_code
from shuntaudit.report.explaining.as_run import EXCERPT
from shuntaudit.report.explaining.cited import Cited

_NAMES = ("person", "signaller")
_HASH = re.compile(r"masked-[a-z]{16}")
_DATE_OR_WORD = re.compile(r"(\d{4}-\d\d-\d\d|\b\d\d?:\d\d(?::\d\d)?)\b|\d+(?:[ -]\d+)+|[^\W_]+")
_LEAST_DIGITS = 3
_LETTERS = str.maketrans("0123456789", "abcdefghij")
_UNREADABLE = b"\0"
"""Stands for a payload that cannot be decoded, which may hold anything. It cannot be decoded either."""
_REASON = "could not be read. The reason may quote it, so it is only in the store that the bundle came from"


class Redaction:
    def __init__(self, cited: Sequence[Cited], said: str, kept: Collection[str]) -> None:
        """`said` is what the findings say, whose names must stay. `kept` are words that their local rules use."""
        self._said, self._kept = _plain(said), kept
        self._cited = {(record.source_id, record.position) for record in cited}
        self._known = {_plain(r.fields[name]) for r in cited for name in _NAMES if name in r.fields}
        self._units = {str(record.fields["nid_engine"]) for record in cited if "nid_engine" in record.fields}
        self._aliases: dict[tuple[str, str], str] = {}

    def apply(self, tables: Mapping[str, pa.Table]) -> dict[str, pa.Table]:
        done = dict(tables)
        done["radio"] = _with(done["radio"], payload=_payloads(done["radio"], is_radio=True))
        done["telegrams"] = _with(done["telegrams"], payload=_payloads(done["telegrams"], is_radio=False))
        done["recorder"] = _with(done["recorder"], payload=_carried(done["recorder"], done["radio"], done["telegrams"]))
        drivers = _each(done["recorder"]["driver_id"], lambda text: self._alias("driver", text))
        done["recorder"] = _with(done["recorder"], driver_id=drivers if "driver_id" in self._kept else None)
        for log in ("recorder", "radio", "signaller", "train_orders"):
            table = done[log]
            done[log] = _with(
                table,
                extra=_each(table["extra"], self._extra) if "extra" in self._kept else None,
                **{name: _each(table[name], self._name) for name in _NAMES if name in table.column_names},
            )
        done["signaller"] = _with(done["signaller"], remarks=self._remarks(done["signaller"]))
        orders, rejects = done["train_orders"], done["rejects"]
        texts = [field.name for field in orders.schema if field.type == pa.string()]
        done["train_orders"] = _with(orders, **{name: _each(orders[name], self._codes) for name in texts})
        reasons = pa.array([_REASON] * len(rejects), pa.string())
        done["rejects"] = _with(rejects, reason=reasons, readable=_each(rejects["readable"], self._readable))
        return done | {"sources": _sources(done["sources"])}

    def free_text(self, text: str) -> str:
        """Mask each word with enough digits to be a code, save dates, times and the cited units' numbers."""

        def hide(word: re.Match[str]) -> str:
            is_safe = word[1] or word[0] in self._units or sum(map(str.isdigit, word[0])) < _LEAST_DIGITS
            return word[0] if is_safe else "[masked]"

        return _DATE_OR_WORD.sub(hide, text)

    def _alias(self, kind: str, text: str) -> str:
        number = str(len(self._aliases)).translate(_LETTERS)
        return self._aliases.setdefault((kind, text), f"{kind}-{number}")

    def _name(self, text: str) -> str:
        name = _plain(text)
        is_said = re.search(rf"(?<!\w){re.escape(name)}(?!\w)", self._said)
        return text if name in self._known or is_said else self._alias("person", name)

    def _codes(self, text: str) -> str:
        """Swap each keyed hash for a label, so that not even the store's key leads back to the code."""
        return _HASH.sub(lambda hash_: hash_[0] if hash_[0] in self._said else self._alias("masked", hash_[0]), text)

    def _extra(self, text: str) -> str | None:
        members = {name: value for name, value in json.loads(text).items() if name in self._kept}
        return self._codes(json.dumps(members, ensure_ascii=False)) if members else None

    def _remarks(self, rows: pa.Table) -> pa.Array:
        cells = zip(*(rows[name].to_pylist() for name in ("source_id", "position", "remarks")), strict=True)
        return pa.array(
            [
                self.free_text(text) if text and ("remarks" in self._kept or (source, line) in self._cited) else None
                for source, line, text in cells
            ],
            pa.string(),
        )

    def _readable(self, text: str) -> str:
        cells = {name: self._name(cell) if name in _NAMES else cell for name, cell in json.loads(text).items()}
        return self._codes(json.dumps(cells, ensure_ascii=False))


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).lower().split())


def _each(column: pa.ChunkedArray, change: Callable[[str], str | None]) -> pa.Array:
    distinct = column.drop_null().unique()
    return pa.array(map(change, distinct.to_pylist()), pa.string()).take(pc.index_in(column, distinct))


def _with(table: pa.Table, **columns: Any) -> pa.Table:
    """Replace some columns. None empties one."""
    for name, column in columns.items():
        field = table.schema.field(name)
        filled = pa.nulls(len(table), field.type) if column is None else column.cast(field.type)
        table = table.set_column(table.schema.get_field_index(name), field, filled)
    return table


def _sources(sources: pa.Table) -> pa.Table:
    """Keep only as much of each path as tells the files apart."""
    files = [row["file"] or row["path"] for row in sources.to_pylist()]
    folders = [match.end() for match in re.finditer(r"[/\\]", min(files, default=""))]
    common = max((files[0][:end] for end in folders if len({file[:end] for file in files}) == 1), default="")
    short = {name: _each(sources[name], lambda path: path.removeprefix(common)) for name in ("path", "file")}
    warnings = [[*(w for w in own or () if w != EXCERPT), EXCERPT] for own in sources["warnings"].to_pylist()]
    return _with(sources, **short, warnings=pa.array(warnings, pa.list_(pa.string())))


def _payloads(rows: pa.Table, is_radio: bool) -> pa.Array:
    clean = cache(_only_decoded)
    cells = zip(rows["payload"].to_pylist(), rows["m_version"].to_pylist(), strict=True)
    return pa.array([data and clean(data, version if is_radio else None) for data, version in cells], pa.binary())


def _carried(recorder: pa.Table, *cleaned: pa.Table) -> pa.Array:
    """Of a record's bodies only telegrams and radio messages go. Any other, such as a supplier's, can name a driver."""
    columns = ["source_id", "position", "payload"]
    known = {(r["source_id"], r["position"]): r["payload"] for t in cleaned for r in t.select(columns).to_pylist()}
    return pa.array(
        map(known.get, zip(*(recorder[name].to_pylist() for name in columns[:2]), strict=True)), pa.binary()
    )


def _only_decoded(data: bytes, version: str | None) -> bytes:
    """Zero the bits that the decoder passes over, such as texts and national data, which can name a driver."""
    try:
        decoded = decode_radio(data, version_code(version)) if version else decode_telegram(data)
    except (DecodeError, ValueError):
        return _UNREADABLE
    number, bits = 0, 0
    for part in (decoded.head, *decoded.packets):
        start = bits
        for variable in part:
            number, bits = number << variable.bits | variable.value, bits + variable.bits
        length = next((variable.value for variable in part if variable.name == "L_PACKET"), bits - start)
        number, bits = number << start + length - bits, start + length
    return (number << len(data) * 8 - bits).to_bytes(len(data))
