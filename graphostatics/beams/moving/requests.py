"""The influence lines that a problem asks for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from graphostatics.beams.layout import Layout, snapped
from graphostatics.beams.loading import support_at
from graphostatics.beams.moving.lines import Influence
from graphostatics.errors import InputError
from graphostatics.geometry.piecewise import Piecewise, Side
from graphostatics.geometry.shapes import Array
from graphostatics.geometry.tolerance import TOUCH
from graphostatics.problems.base import Part
from graphostatics.problems.fields import Length

Effect = Literal["moment", "shear", "reaction", "deflection"]


class Section(Part, frozen=True, kw_only=True):
    """An effect at x. `side` matters where the effect jumps; it is the right one, except at the right end."""

    effect: Effect
    x: Length
    side: Literal["left", "right"] | None = None


def locate(sections: Sequence[Section], layout: Layout, deck: Sequence[float], *, rigid: bool) -> list[float]:
    places = []
    for i, section in enumerate(sections, 1):
        if section.effect == "deflection" and rigid:
            raise InputError(f"influence[{i}] asks for a deflection, and EI is missing; add it")
        if section.effect == "reaction":
            support_at(layout, section.x, f"influence[{i}].x")
        places.append(snapped(layout.place(section.x, f"influence[{i}].x"), deck, TOUCH * layout.length))
    return places


class InfluenceLine:
    """The effect at `x` of a unit load. `ordinates` are for the load at each station, or just right of it."""

    def __init__(self, influence: Influence, effect: Effect, x: float, side: Side | None) -> None:
        self._influence, self.effect, self.x = influence, effect, x
        self.side: Side = side or ("left" if x == influence.layout.length else "right")
        self._ordinates: Array = np.empty(0)

    @cached_property
    def _line(self) -> Piecewise:
        influence = self._influence
        if self.effect == "reaction":
            return influence.reaction(influence.layout.joints.index(self.x))
        if self.effect == "deflection":
            return influence.straightened(influence.girder.sag_under(self.x))
        return influence.lines(self.effect, np.array([self.x]), np.array([self.side == "left"])).row(0)

    @property
    def ordinates(self) -> tuple[float, ...]:
        return tuple(self._ordinates.tolist())

    def at(self, x: float) -> float:
        """The exact ordinate for a load anywhere."""
        return float(self._line.on_beam(self._influence.layout.place(x, "x")))

    @property
    def areas(self) -> tuple[tuple[float, float, float], ...]:
        """The start, end and signed area of each stretch that keeps one sign."""
        return tuple(self._line.lobes())

    def _to_dict(self) -> dict[str, Any]:
        side = self.side if self.effect in ("moment", "shear") else None
        return {"effect": self.effect, "x": self.x, "side": side, "ordinates": self._ordinates.tolist()}


def influence_lines(
    influence: Influence, sections: Sequence[Section], places: Sequence[float], stations: Array
) -> tuple[InfluenceLine, ...]:
    known, reach = np.sort(stations).tolist(), TOUCH * influence.layout.length
    lines = tuple(
        InfluenceLine(influence, s.effect, snapped(x, known, reach), s.side) for s, x in zip(sections, places)
    )
    for effect in ("moment", "shear"):
        if alike := [line for line in lines if line.effect == effect]:
            x, left = np.array([line.x for line in alike]), np.array([line.side == "left" for line in alike])
            for line, row in zip(alike, influence.ordinates(effect, x, left, stations)):
                line._ordinates = row
    for line in lines:
        if line.effect in ("reaction", "deflection"):
            line._ordinates = line._line.on_beam(stations)
    return lines
