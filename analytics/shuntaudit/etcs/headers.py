"""The headers of many juridical records at once, and whether they make sense."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from shuntaudit.etcs import values
from shuntaudit.etcs.issues import LONG_HEADER, Issue, Places
from shuntaudit.etcs.records import GENERAL
from shuntaudit.etcs.scan import ABSENT, Flags, Integers, cut, words

SPARE = bytes(80)
"""Must follow the data, so that any header that starts in it can be cut out."""

_UNKNOWN_TIME = {"YEAR": 127, "MONTH": 15, "DAY": 0, "HOUR": 31, "MINUTES": 63, "SECONDS": 63, "TTS": 31}
_STAMP = {"NID_MESSAGE", "L_MESSAGE", *_UNKNOWN_TIME}
_MONTH_STARTS = np.arange("2000-01", "2130-01", dtype="datetime64[M]").astype("datetime64[D]").astype(np.int64)
_IS_VERSION = np.isin(np.arange(128), list(values.VERSIONS.values()))
_SPARE_CODE = 3

Bytes = NDArray[np.uint8]


class Headers:
    """What some bytes say if a record of one issue starts at each of `starts`. `data` ends in SPARE."""

    def __init__(self, issue: Issue, data: bytes, starts: Integers) -> None:
        self.issue, self.data, self.starts = issue, data, starts
        self.variables, self._driver = _cut(data, starts, issue.forms[0])
        self.form = np.zeros(len(starts), np.int64)
        if len(issue.forms) > 1:
            self._cut_long_headers()
        self.ends = starts + self.variables["L_MESSAGE"]
        self.time, self.has_time = times(self.variables)

    def __len__(self) -> int:
        return len(self.starts)

    def _cut_long_headers(self) -> None:
        ((name, value),) = LONG_HEADER.items()
        rows = np.flatnonzero(self.variables[name] == value)
        self.form[rows] = 1
        variables, self._driver[:, rows] = _cut(self.data, self.starts[rows], self.issue.forms[1])
        for name, column in variables.items():
            self.variables.setdefault(name, np.full(len(self), ABSENT))[rows] = column

    @property
    def units(self) -> Integers:
        """NID_ENGINE or, where the header has none, the train running number."""
        return self.variables["NID_ENGINE" if "NID_ENGINE" in self.variables else "NID_OPERATIONAL"]

    @cached_property
    def drivers(self) -> tuple[Bytes, Integers]:
        """DRIVER_ID at each change, as a row of bytes, and which of them each record has."""
        # A driver stays for thousands of records, so only the changes are looked at.
        changes = np.ones(len(self), np.bool_)
        changes[1:] = (self._driver[:, 1:] != self._driver[:, :-1]).any(axis=0)
        return np.ascontiguousarray(self._driver[:, changes].T, ">u4").view(np.uint8), np.cumsum(changes) - 1

    @cached_property
    def is_sound(self) -> Flags:
        """Records have no checksum. Bytes that are not a header nearly always fail one of these tests."""
        header, (drivers, numbers) = self.variables, self.drivers
        size, least = header["L_MESSAGE"], self.issue.sizes[:, GENERAL][self.form]
        sound: Flags = (size == least) | ((size > least) & (header["NID_MESSAGE"] != GENERAL))
        sound &= _is_driver(self.issue.driver, drivers)[numbers]
        if "NID_OPERATIONAL" in header:
            sound &= _is_train_number(header["NID_OPERATIONAL"])
        if not self.has_time.all():
            sound &= self.has_time | (says_no_time(header) & self._has_usual_values)  # Erased memory says so, too.
        return sound

    @cached_property
    def is_typical(self) -> Flags:
        """Sound, and with no spare value where it matters: enough to tell the issues apart."""
        return self.is_sound & self._has_usual_values

    @cached_property
    def _has_usual_values(self) -> Flags:
        header = self.variables
        if "M_VERSION" in header:
            return _IS_VERSION[header["M_VERSION"]]
        usual: Flags = self.is_known_message & (header["M_LEVEL"] < len(self.issue.levels))
        for name in ("Q_SCALE", "Q_DIRLRBG", "Q_DLRBG"):
            usual &= header[name] != _SPARE_CODE
        return usual

    @cached_property
    def is_known_message(self) -> Flags:
        """The issue has a message of that number and, where it is fixed, of that size."""
        numbers = self.variables["NID_MESSAGE"]
        size = self.issue.sizes[self.form, numbers]
        known: Flags = self.issue.is_message[numbers] & ((size == 0) | (size == self.variables["L_MESSAGE"]))
        return known


def stamps(issue: Issue, data: bytes, starts: Integers) -> dict[str, Integers]:
    """Return the number, length and time fields alone, which are the first eight bytes of a header."""
    return _cut(data, starts, {name: place for name, place in issue.forms[0].items() if name in _STAMP})[0]


def times(header: Mapping[str, Integers]) -> tuple[Integers, Flags]:
    """Return the records' times in microseconds since 1970 UTC, and which of them are real times."""
    month = header["YEAR"] * 12 + header["MONTH"] - 1
    day = _MONTH_STARTS[month] + header["DAY"] - 1
    is_real = (header["YEAR"] < 100) & (header["MONTH"] >= 1) & (header["MONTH"] <= 12)
    is_real &= (header["DAY"] >= 1) & (day < _MONTH_STARTS[month + 1])
    is_real &= (header["HOUR"] < 24) & (header["MINUTES"] < 60) & (header["SECONDS"] < 60) & (header["TTS"] < 20)
    seconds = ((day * 24 + header["HOUR"]) * 60 + header["MINUTES"]) * 60 + header["SECONDS"]
    return seconds * 1_000_000 + header["TTS"] * 50_000, is_real


def says_no_time(header: Mapping[str, Integers]) -> Flags:
    return np.asarray(np.any([header[name] == unknown for name, unknown in _UNKNOWN_TIME.items()], axis=0))


def _cut(data: bytes, starts: Integers, places: Places) -> tuple[dict[str, Integers], NDArray[np.uint64]]:
    """Return every variable but DRIVER_ID, and DRIVER_ID in parts of 32 bits."""
    view = words(data)
    word, word_byte = np.empty(0, np.uint64), -8

    def field(bit: int, bits: int) -> Integers:
        nonlocal word, word_byte
        if bit + bits > word_byte * 8 + 64:
            word_byte = bit // 8
            word = view[word_byte:][starts].astype(np.uint64)
        return cut(word, bit - word_byte * 8, bits)

    variables, driver = {}, np.empty((places.get("DRIVER_ID", (0, 0))[1] // 32, len(starts)), np.uint64)
    for name, (bit, bits) in places.items():
        if name == "DRIVER_ID":
            for part in range(len(driver)):
                driver[part] = field(bit + 32 * part, 32)
        else:
            variables[name] = field(bit, bits)
    return variables, driver


def _is_driver(form: str, drivers: Bytes) -> Flags:
    if form == "text":
        is_fill = drivers == 0
        fits = is_fill | ((drivers >= 0x20) & (drivers < 0x7F)) | (drivers >= 0xA0)
        fits[:, 1:] &= is_fill[:, 1:] >= is_fill[:, :-1]
    elif form == "digits":
        fits = (drivers & 15 < 10) | (drivers == 0xFF)
    elif form == "last_digits":
        last = drivers[:, -8:]
        fits = ((last >= ord("0")) & (last <= ord("9"))) | np.isin(last, (0, ord(" "), 0xFF))
    else:
        return np.ones(len(drivers), np.bool_)
    return np.asarray(fits.all(axis=1))


def _is_train_number(numbers: Integers) -> Flags:
    """Decimal digits, filled up with 0xF."""
    digits = numbers[:, None] >> np.arange(0, 32, 4) & 15
    return np.asarray(((digits < 10) | (digits == 15)).all(axis=1))
