"""Turns a file's bytes into text, and refuses to guess where two encodings would both make sense."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from graphostatics.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CURE = "save the file as UTF-8"


def decode(data: bytes) -> str:
    """The text, with plain line ends."""
    text = _decoded(data).lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\x00" in data[:200].rstrip(b"\x00"):
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = len(re.findall(rb"\r\n|\r|\n", data[: error.start].replace(b"\x00", b""))) + 1
        readings = [] if encoding else _legacy_readings(data)
    if len(readings) == 1:
        return readings[0]
    cause = (
        "it could be Windows-1252 or Shift-JIS"
        if readings
        else "it is no text in UTF-8, Windows-1252 or Shift-JIS"
    )
    raise InputError(f"line {line}: the encoding is uncertain, for {cause}; {_CURE}")


def _legacy_readings(data: bytes) -> list[str]:
    found = []
    for encoding, is_plausible in (("cp1252", _is_western), ("cp932", _is_japanese)):
        with suppress(UnicodeDecodeError):
            if is_plausible(text := data.decode(encoding)):
                found.append(text)
    return found


def _is_western(text: str) -> bool:
    """Accents come a few at a time, inside words, and without the rare signs that Japanese bytes turn into."""
    return not re.search(r"[‚ƒ†‡ˆ‹›˜¤¦¨¬¯¸]|[^\x00-\x7f]{4}|[a-z][ŠŒŽŸÀ-ÖÙ-Þ]|[ÂÃ][\x80-\xbf]", text)


def _is_japanese(text: str) -> bool:
    """Only kana, kanji and their punctuation, and no lone kanji inside a Latin word."""
    foreign = r"[^\x00-\x7f\xa7-\xf7\u0391-\u03c9\u2010-\u266f\u3000-\u33ff\u4e00-\u9fff\uff01-\uff5e]"
    lone = r"[A-Za-z][\u4e00-\u9fff](?![^\x00-\x7f])|(?<![^\x00-\x7f])[\u4e00-\u9fff][a-z]"
    return not re.search(f"{foreign}|{lone}", text)
