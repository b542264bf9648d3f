"""Sets a line of text in runs, and measures it without drawing it.

Text is never parsed: only Unicode's own subscript and superscript characters are treated specially.
"""

from __future__ import annotations

import re
import unicodedata
import warnings
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Literal, NamedTuple

import matplotlib
from matplotlib.font_manager import findSystemFonts
from matplotlib.ft2font import FT2Font, LoadFlags

from graphostatics.construction.text import EXPONENT_MARKS, SUBSCRIPTS, SUPERSCRIPTS

Style = Literal["upright", "italic", "bold"]
_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"
_FACES = {"upright": "STIXGeneral.ttf", "italic": "STIXGeneralItalic.ttf", "bold": "STIXGeneralBol.ttf"}
_SPARE_FACES = ("STIXGeneral.ttf", "DejaVuSerif.ttf", "DejaVuSans.ttf")
_CJK_NAMES = (
    "ipaexm",
    "notoserifcjk",
    "ipaex",
    "notosanscjk",
    "mincho",
    "hiragino",
    "yugoth",
    "gothic",
    "cjk",
)
_SCRIPTS = {v: (k, -0.2) for k, v in SUBSCRIPTS.items()} | {v: (k, 0.36) for k, v in SUPERSCRIPTS.items()}
_SCRIPTS["⁻"] = ("−", 0.36)
_RAISED_MARKS = {v: (k, 0.36) for k, v in EXPONENT_MARKS.items()}
_SUPERSCRIPTS = frozenset(SUPERSCRIPTS.values())
_SCRIPT_SIZE, _OVERHANG_OF_F = 0.72, 0.12


class Run(NamedTuple):
    """Characters in one font. `x`, `rise` and `size` are in ems of the line."""

    text: str
    font: str
    style: Style
    x: float
    rise: float
    size: float


class Setting(NamedTuple):
    """A set line and its extent, in ems."""

    runs: tuple[Run, ...]
    width: float
    ascent: float
    descent: float
    text: str


@cache
def _font(path: str) -> FT2Font:
    font = FT2Font(path)
    font.set_size(100, 72)
    return font


@cache
def _installed_fonts() -> list[str]:
    def preference(path: str) -> tuple[int, bool, str]:
        name = Path(path).name.lower()
        place = next((i for i, known in enumerate(_CJK_NAMES) if known in name), len(_CJK_NAMES))
        return place, "bold" in name or "black" in name, path

    return sorted(findSystemFonts(), key=preference)


@cache
def _glyph(character: str, style: Style) -> tuple[str, float, float, float] | None:
    """The first font that has a character, and its advance, ascent and descent there."""
    bundled = [str(_FONTS / name) for name in (_FACES[style], *_SPARE_FACES)]
    for search in (False, True):
        for path in _installed_fonts() if search else bundled:
            try:
                font = _font(path)
                if font.get_char_index(ord(character)):
                    glyph = font.load_char(ord(character), flags=LoadFlags.NO_HINTING)
                    return (
                        path,
                        glyph.linearHoriAdvance / 65536 / 100,
                        glyph.bbox[3] / 6400,
                        -glyph.bbox[1] / 6400,
                    )
            except (OSError, RuntimeError):  # a bitmap or damaged font
                continue
    return None


def warn_of_missing_glyphs(text: str) -> None:
    missing = "".join(
        sorted(c for c in set(_printable(text)) if c not in _SCRIPTS and not _glyph(c, "upright"))
    )
    if missing:
        warnings.warn(
            f"no installed font has the characters {missing[:12]}, so PNG and PDF show boxes for them; "
            "install a font that does, such as Noto CJK or IPAex for Japanese",
            stacklevel=2,
        )


def _printable(text: str) -> str:
    return "".join(
        " " if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c
        for c in unicodedata.normalize("NFC", text)
    )


@lru_cache(maxsize=4096)
def set_line(text: str, symbol: str = "", bold: bool = False) -> Setting:
    """Set `symbol`, with its letters in italics, and then `text`."""
    symbol = _printable(symbol)
    letters: list[tuple[tuple[str, Style, float], str, float]] = []
    ascent, descent = 0.68, 0.02
    line = _printable(symbol + text)
    for i, character in enumerate(line):
        in_exponent = character in _RAISED_MARKS and {line[i - 1 : i], line[i + 1 : i + 2]} <= _SUPERSCRIPTS
        character, rise = (_RAISED_MARKS if in_exponent else _SCRIPTS).get(character, (character, 0.0))
        style: Style = "italic" if i < len(symbol) and character.isalpha() else "bold" if bold else "upright"
        font, advance, up, down = _glyph(character, style) or (str(_FONTS / _FACES[style]), 1.15, 0.95, 0.25)
        size = _SCRIPT_SIZE if rise else 1.0
        ascent, descent = max(ascent, rise + up * size), max(descent, down * size - rise)
        letters.append(((font, style, rise), character, advance * size))
    runs, x = [], 0.0
    for (font, style, rise), group in groupby(letters, key=lambda letter: letter[0]):
        _, characters, advances = zip(*group)
        words = "".join(characters).lstrip()  # SVG viewers drop leading spaces, so they become an offset
        start = x + sum(advances[: len(characters) - len(words)])
        runs.append(Run(words, font, style, start, rise, _SCRIPT_SIZE if rise else 1.0))
        x += sum(advances) + (_OVERHANG_OF_F if style == "italic" and characters[-1] == "f" else 0.0)
    return Setting(tuple(runs), x, ascent, descent, line)


def wrap(text: str, ems: float, *, bold: bool = False) -> list[str]:
    """Break a paragraph into lines no wider than `ems`. A word that is too long breaks anywhere."""
    lines, width = [""], 0.0
    for word in re.findall(r"[^ \t\r\n]+ *", re.sub(r"[\t\r\n]+", " ", text)):
        for piece in [word] if set_line(word.rstrip(), bold=bold).width <= ems else word:
            if lines[-1] and width + set_line(piece.rstrip(), bold=bold).width > ems:
                lines.append("")
                width = 0.0
            lines[-1] += piece
            width += set_line(piece, bold=bold).width
    return [line.strip() for line in lines if line.strip()]
