"""What is written on a chart: its variables' symbols, its scales' numbers and its equation."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from graphostatics.construction import Panel, Role
from graphostatics.construction.charts import put_ticks
from graphostatics.construction.text import SUBSCRIPTS, number, point_label, superscript
from graphostatics.problems.base import Result
from nomograms.equations.parsing import NAME, TOKEN
from nomograms.equations.scales import Scale
from nomograms.equations.ticks import ticks

_NUMBER = r"-?\d+(?:\.\d+)?"
# A power of a power stays as typed, because two superscripts in a row would read as one number.
_POWER = re.compile(rf"\s*\^\s*(?:({_NUMBER})(?![.\d])|\( *({_NUMBER}(?: */ *\d+)?) *\))(?!\s*\^)")


class PrintedTick(Result, frozen=True):
    """Where a value is, in millimetres from the page's lower left corner. Grade 0 is the longest tick."""

    value: float
    x: float
    y: float
    grade: int
    labelled: bool


def symbol(name: str) -> str:
    """`alpha_1` becomes α₁."""
    stem, _, index = name.partition("_")
    if stem.isascii() and len(letter := stem.rstrip("0123456789'")) > 1:
        with suppress(KeyError):
            case = "CAPITAL" if letter[0].isupper() else "SMALL"
            stem = (
                unicodedata.lookup(f"GREEK {case} LETTER {letter.upper().replace('LAMBDA', 'LAMDA')}")
                + stem[len(letter) :]
            )
    if index and set(index) <= SUBSCRIPTS.keys():
        return stem + "".join(SUBSCRIPTS[c] for c in index)
    return point_label(stem + "_" * bool(index) + index)


def typeset(formula: str) -> str:
    def word(match: re.Match[str]) -> str:
        if power := re.fullmatch(r"([0-9.]+)[eE]([-+]?[0-9]+)", match[0]):
            scaled = f"10{superscript(str(int(power[2])))}"
            return (
                scaled
                if power[1] == "1" and not formula[match.end() :].lstrip().startswith("^")
                else f"({power[1]}×{scaled})"
            )
        return symbol(match[0]) if NAME.fullmatch(match[0]) else match[0]

    formula = formula.replace("**", "^")
    formula = TOKEN.sub(word, formula)
    formula = _POWER.sub(lambda m: superscript((m[1] or m[2]).replace(" ", "")), formula)
    return formula.replace("-", "−").replace("*", "·").replace("sqrt(", "√(")


class Lettering(NamedTuple):
    units: Mapping[str, str]
    font_size: float

    def unit(self, name: str) -> str:
        return re.sub(r"\^(-?\d)", lambda m: superscript(m[1]), self.units[name]).replace("*", "·")

    def bracketed_unit(self, name: str) -> str:
        return f" ({self.unit(name)})" if self.units[name] else ""

    def amount(self, name: str, value: float) -> str:
        return f" = {number(value, self.unit(name))}"

    def graduate(self, panel: Panel, scale: Scale, side: int) -> tuple[PrintedTick, ...]:
        """Draw a scale with its ticks to the right of its rising direction, or for a `side` of −1 to the left."""
        panel.path(scale.place(scale.values(201)), role=Role.AXIS)
        found = ticks(scale, self.font_size)
        if not found:
            return ()
        values, grades, texts = zip(*found)
        marks = scale.place(own := np.clip(values, *scale.ends))
        put_ticks(panel, marks, side * scale.tangents(own)[:, ::-1] * (1, -1), grades, texts)
        return tuple(
            PrintedTick(tick.value, x, y, tick.grade, bool(tick.text))
            for tick, (x, y) in zip(found, marks.tolist())
        )
