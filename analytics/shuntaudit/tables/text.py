"""Decodes text files, whatever they were saved in, into whole lines of UTF-8."""

import codecs
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from shuntaudit.tables import limits
from shuntaudit.tables.code_pages import WESTERN, WIDE

BLOCK_BYTES = 16 * 2**20
HEAD_BYTES = 2**16
NOT_TEXT = b"\0"
"""Stands for bytes that could not be decoded."""
_BLOCK_LINES = 500_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_ASCII, _ESCAPED = re.compile(r"[^\x00-\x7f]"), re.compile(r"[\udc80-\udcff]+")
_MARKING = "shuntaudit.not_text"
codecs.register_error(_MARKING, lambda error: (NOT_TEXT.decode(), getattr(error, "end", 0)))


class UnreadableError(Exception):
    """Nothing can be read from a file. The message follows the file's name, and gives the remedy."""

    def __init__(self, reason: str, line: int | None = None) -> None:
        super().__init__(reason)
        self.line = line


def keyword(text: str) -> str:
    """Return a column name or keyword in the one spelling that the product uses."""
    return "_".join(text.replace("\N{ZERO WIDTH NO-BREAK SPACE}", "").lower().split())


def looks_like_text(head: bytes) -> bool:
    """Tell text from binary data by the start of a file. Raise UnreadableError for an empty file."""
    if not head.strip():
        raise UnreadableError("is empty. Export it again, or remove it")
    start = head[:1024].rstrip(b"\0") or head
    strays_allowed = len(start) // 64 if b"\n" in start else 0
    return _marked_encoding(head) is not None or len(re.findall(rb"[\x00-\x08]", start)) <= strays_allowed


def whole_lines(path: Path) -> int:
    """Return the size of a text file without a last line that was cut."""
    with path.open("rb") as file:
        newline = "\n".encode(_marked_encoding(file.read(HEAD_BYTES)) or "ascii")
        start = file.seek(max(0, path.stat().st_size - 4 * limits.LINE_BYTES))
        end = file.read().rfind(newline)
    return start + end + len(newline) if end >= 0 else 0


class Text:
    """A text file. Unless it shows its encoding or one is `stated`, lines that are not UTF-8 are in `code_page`."""

    def __init__(
        self, path: Path, size: int | None = None, code_page: str = WESTERN, stated: str | None = None
    ) -> None:
        self._path, self.code_page = path, code_page
        self._size = path.stat().st_size if size is None else size
        with path.open("rb") as file:
            head = file.read(min(self._size, HEAD_BYTES))
        if not looks_like_text(head):
            raise UnreadableError("is not text. Save it as CSV or as an Excel workbook")
        self._start = next((len(mark) for mark in _MARKS if head.startswith(mark)), 0)
        encoding = _marked_encoding(head)
        self._encoding = None if encoding == "utf-8" else encoding or stated
        self.guessed: set[str] = set()
        """The letters that were read under the code page, so far."""
        start = head[self._start :].decode(self._encoding or "utf-8", "replace")
        self._bare_returns = "\n" not in start.rstrip("\n") and "\r" in start.rstrip("\r\n")
        self.first_lines = [
            self._decoded(line).decode()
            for line in re.split(rb"\r?\n", self._lined(start.encode() if self._encoding else head[self._start :]))
        ][: None if self._size <= HEAD_BYTES else -1]
        self.guessed.clear()

    def chunks(self, most_lines: int = _BLOCK_LINES) -> Iterator[tuple[bytes, int]]:
        """Yield whole lines, and how many. Of a line over the limit, only enough is kept to show that."""
        held = b""
        for piece in self._pieces():
            if len(held) > limits.LINE_BYTES:
                piece = piece[piece.find(b"\n") :] if b"\n" in piece else b""
            end = piece.rfind(b"\n") + 1
            if end:
                data = self._decoded(b"".join((held, memoryview(piece)[:end])))
                yield from _in_blocks(data, min(most_lines, _BLOCK_LINES))
            held = (piece[end:] if end else held + piece)[: limits.LINE_BYTES + 1]
        if held := held.removesuffix(b"\x1a"):  # The end-of-file mark of DOS.
            yield self._decoded(held + b"\n"), 1

    def lines(self) -> Iterator[str]:
        """Yield each line without its ending."""
        for chunk, _ in self.chunks():
            yield from (line.removesuffix("\r") for line in chunk.decode().split("\n")[:-1])

    def _pieces(self) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self._encoding)(_MARKING) if self._encoding else None
        with self._path.open("rb") as file:
            left = self._size - file.seek(self._start)
            while left > 0:
                piece = file.read(min(left, BLOCK_BYTES))
                left = left - len(piece) if piece else 0
                yield self._lined(decoder.decode(piece, final=not left).encode() if decoder else piece)

    def _lined(self, data: bytes) -> bytes:
        return data.replace(b"\r", b"\n") if self._bare_returns else data

    def _decoded(self, data: bytes) -> bytes:
        if data.isascii():
            return data
        try:
            data.decode()
        except UnicodeDecodeError:
            pass
        else:
            return data
        if self._encoding:
            return data.decode("utf-8", _MARKING).encode()
        if self.code_page not in WIDE and not (good := data.decode("utf-8", "ignore")).isascii():
            # Two programs may have written one file, so what is good UTF-8 stays so, unless it is so by chance.
            if b"\n" in data:
                return b"\n".join(map(self._decoded, data.split(b"\n")))
            if len(_NOT_ASCII.findall(good)) >= len(data) - len(good.encode()):
                escaped = data.decode("utf-8", "surrogateescape")
                return _ESCAPED.sub(lambda run: self._guess(run[0].encode(errors="surrogateescape")), escaped).encode()
        return self._guess(data).encode()

    def _guess(self, data: bytes) -> str:
        text = data.decode(self.code_page, _MARKING)
        self.guessed.update(letter[0] for letter in islice(_NOT_ASCII.finditer(text), 100))
        return text

    def warnings(self) -> list[str]:
        """Say what was assumed, once the file has been read."""
        if not self.guessed:
            return []
        letters = " ".join(sorted(self.guessed)[:12])
        return [
            f"is not in UTF-8 and was read in Windows code page {self.code_page[2:]}, which gave {letters}. "
            "If those are wrong, save it as UTF-8"
        ]


def has_long_line(data: bytes, length: int) -> bool:
    """Tell at little cost whether a line may be that long. A line of half the length can also count."""
    step = length // 2
    return any(data.find(b"\n", at, at + step) < 0 for at in range(0, len(data) - step, step))


def line_fault(line: bytes) -> str | None:
    """Return why no row can be read from a line."""
    if len(line) > limits.LINE_BYTES:
        return f"is longer than the limit of {limits.LINE_BYTES:,} bytes for a line. Check the file's line endings"
    return (
        "holds bytes that are not text in the file's encoding. Mend the line, or save the file as UTF-8"
        if NOT_TEXT in line
        else None
    )


def _in_blocks(data: bytes, most_lines: int) -> Iterator[tuple[bytes, int]]:
    """Memory goes by rows as well as by bytes, so a great many short lines are split up."""
    if (count := data.count(b"\n")) <= most_lines:
        yield data, count
    else:
        middle = data.rfind(b"\n", 0, len(data) // 2) + 1 or data.index(b"\n") + 1
        yield from _in_blocks(data[:middle], most_lines)
        yield from _in_blocks(data[middle:], most_lines)


def _marked_encoding(head: bytes) -> str | None:
    """Return the encoding that a byte-order mark gives, or that the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if b"\0" in (start := head[: min(len(head), 1024) // 2 * 2]):
        for encoding in ("utf-16-le", "utf-16-be"):
            text = start.decode(encoding, "replace")
            if not re.search(r"[\x00-\x08]", text) and len(re.findall(r"[\t\n\r -~]", text)) > len(text) / 2:
                return encoding
    return None
