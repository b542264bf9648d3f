"""A figure on paper: paths and text in points, with y up. Every output format prints one of these."""

from __future__ import annotations

import math
from typing import Literal

import numpy as np
from msgspec import Struct, field

from graphostatics.construction import Role
from graphostatics.drawing.typeset import Setting
from graphostatics.geometry.shapes import Array

MM = 72 / 25.4
ALWAYS = -1
"""The step of titles and other furniture, which every step shows."""


class Shape(Struct):
    """A line, or an outline filled with the role's tint, with its ink, or with white paper."""

    points: Array
    role: Role
    step: int
    fill: Literal["tint", "ink", "paper"] | None = None
    width: float | None = None  # instead of the role's own; such a line is never dashed
    shade: float | None = None
    on_top: bool = False


class Text(Struct):
    """A set line, from the left end of its base line."""

    setting: Setting
    origin: Array
    size: float
    role: Role
    step: int
    angle: float = 0.0
    only_its_step: bool = False

    def axes(self) -> Array:
        """The directions along and across the line, one em long."""
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return np.array([(cos, sin), (-sin, cos)]) * self.size

    def corners(self, pad: float = 0.0) -> Array:
        _, width, ascent, descent, _ = self.setting
        pad /= self.size
        left, right, low, high = -pad, width + pad, -descent - pad, ascent + pad
        return self.origin + np.array([(left, low), (right, low), (right, high), (left, high)]) @ self.axes()


class Mapping(Struct):
    """From a panel's coordinates to the paper."""

    scale: Array
    offset: Array

    def __call__(self, points: Array | tuple[float, float]) -> Array:
        # Rounded so that the last bit of a result never decides where a label goes.
        return np.round(np.asarray(points) * self.scale + self.offset, 4)


class Scene(Struct):
    shapes: list[Shape] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    mappings: dict[str, Mapping] = field(default_factory=dict)
    width: float = 0.0
    height: float = 0.0
    steps: list[int] = field(default_factory=list)
    window: tuple[float, float] | None = None

    def bounds(self) -> tuple[float, float, float, float]:
        points = np.vstack(
            [*(s.points for s in self.shapes), *(t.corners() for t in self.texts)] or [np.zeros(2)]
        )
        return (*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    def move(self, dx: float, dy: float) -> None:
        for shape in self.shapes:
            shape.points = shape.points + np.array((dx, dy))
        for text in self.texts:
            text.origin = text.origin + np.array((dx, dy))
        for mapping in self.mappings.values():
            mapping.offset = mapping.offset + np.array((dx, dy))

    def absorb(self, other: Scene) -> None:
        self.shapes += other.shapes
        self.texts += other.texts
        self.mappings |= other.mappings
