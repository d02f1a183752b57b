"""Read a text file however it was saved."""

import codecs
import gzip
import re
import zlib
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.unread import refuse_known_binary

MAX_BYTES = 20_000_000
GZIP_MARK = b"\x1f\x8b"
# UTF-32 first: its little-endian mark starts with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", errors="replace") for b in range(128, 256)}


def read_bytes(path: Path, max_bytes: int = MAX_BYTES) -> bytes:
    """Return a file's content, unpacked if it is gzipped."""
    try:
        with path.open("rb") as file:
            packed = file.peek(2).startswith(GZIP_MARK)
            raw = (gzip.GzipFile(fileobj=file) if packed else file).read(max_bytes + 1)
    except (OSError, EOFError, ValueError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read: {cause}") from None
    if len(raw) > max_bytes:
        raise InputError(f"{path}: larger than the limit of {max_bytes / 1e6:g} MB")
    return raw


def read_text(path: Path, max_bytes: int = MAX_BYTES) -> str:
    """Return a file's text with plain line ends and spaces."""
    return decode(path, read_bytes(path, max_bytes))


def decode(path: Path, raw: bytes) -> str:
    """Return a file's content as text.

    Bytes that are not Unicode are read as Windows-1252. Numbers and keys are ASCII in every
    code page, so a wrong guess can only garble a name or a comment.
    """
    refuse_known_binary(path, raw)
    if re.match(rb"\d (UN)?CORRECTED ACCELEROGRAM", raw):  # SMC headers may be padded with NUL
        raw = raw[:1000].replace(b"\0", b" ") + raw[1000:]
    encoding = _encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"{path}: not valid {encoding} text; is it cut short?") from None
        text = raw.decode("utf-8", errors="surrogateescape").translate(STRAY_BYTES)
    if "\0" in text:
        raise InputError(f"{path}: not a text file")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\u00a0", " ").replace("\u2212", "-")


def _encoding(raw: bytes) -> str:
    for mark, encoding in MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 3:
            return encoding
    return "utf-8"
