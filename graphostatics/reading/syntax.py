"""Parses TOML or JSON as people type it, and says what is wrong in their terms."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from graphostatics.errors import InputError

_STRING_OR_COMMENT = re.compile(
    r'''("""(?:\\.|[^\\])*?"""|'{3}.*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\#[^\n]*)''', re.DOTALL
)
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u00a0\u2009\u202f\u3000", " ") | dict.fromkeys("\u200b\ufeff", "") | {"−": "-"}
)
_DEEPEST = 20
_HINTS = (
    ("[“”‘’„]", 'curly quotes are not quotes; type straight ones, like "this"'),
    (r"[=:]\s*-?\d+,\d", "a decimal comma is not allowed; write 1.5, with a point"),
    (r"[\uff01-\uff5e]", "full-width characters belong inside quotes only; type these as plain ones"),
    (
        r"[=:\[,]\s*-?[\d.]+(?:[eE][-+]?\d+)?\s*[^\W\deE_]",
        'a number with a unit goes in quotes, like "12 ft"',
    ),
    (r"[=:\[,]\s*-?\.\d|\d\.\s*(?:[,\]}]|$)", "a number needs a digit on each side of its point, like 0.5"),
    (r"=\s*[^\W\d]", 'text goes in quotes, like "this"'),
)


def parse(text: str) -> Mapping[str, Any]:
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [
        re.sub(r"(?i)(?<=[=:])\s*(true|false)\b", lambda m: m[0].lower(), p.translate(_LOOKALIKES))
        for p in pieces[::2]
    ]
    text = "".join(pieces)
    pieces[1::2] = ['""' * (piece[0] != "#") + "\n" * piece.count("\n") for piece in pieces[1::2]]
    bare = "".join(pieces)
    _refuse_deep_nesting(bare)
    _refuse_decimal_commas(bare)
    is_json = text.lstrip().startswith("{")
    try:
        return json.loads(text, object_pairs_hook=_unique) if is_json else tomllib.loads(text)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        found = re.search(r"line (\d+)", str(error))
        lines = bare.split("\n")
        line = min(int(found[1]), len(lines)) if found else len(bare.rstrip().split("\n"))
        cause = re.sub(r" \(at .*|: line \d+ column.*|[:;] .*digits.*", "", str(error))
        cure = next(
            (hint for pattern, hint in _HINTS if re.search(pattern, lines[line - 1])), "mend that line"
        )
        raise InputError(
            f"line {line}: not valid {'JSON' if is_json else 'TOML'} ({cause}); {cure}"
        ) from None


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f"{key} is given twice; remove one")
        table[key] = value
    return table


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _refuse_deep_nesting(bare: str) -> None:
    depth = 0
    for bracket in re.finditer(r"[\[\]{}]", bare):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > _DEEPEST:
            raise InputError(
                f"line {_line_at(bare, bracket.start())}: brackets nest past the limit of {_DEEPEST}; close some"
            )
    if dotted := re.search(rf'\.(?:[\w" -]*\.){{{_DEEPEST}}}', bare):
        raise InputError(
            f"line {_line_at(bare, dotted.start())}: a key is dotted past the limit of {_DEEPEST} parts; shorten it"
        )


def _refuse_decimal_commas(bare: str) -> None:
    """[29,5, 43] is a valid list of three numbers, but its spacing says that it means two."""
    for found in re.finditer(r"\[([-+\d.,eE\s]*)\]", bare):
        items = re.split(r",[ \t]+(?=\S)", found[1].strip())
        if len(items) > 1 and (
            doubtful := next((item for item in items if re.fullmatch(r"-?\d+,\d+", item)), None)
        ):
            raise InputError(
                f"line {_line_at(bare, found.start())}: {doubtful} could be a decimal comma or two numbers; "
                f"write {doubtful.replace(',', '.')}, or put a space after the comma"
            )


def line_of(text: str, value: object) -> str:
    """Where a quoted value first stands, as the start of a message."""
    found = re.search(f"[\"']{re.escape(value)}[\"']", text) if isinstance(value, str) and value else None
    return f"line {_line_at(text, found.start())}: " if found else ""
