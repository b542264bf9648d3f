"""The drawing instruments."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from graphostatics.construction.elements import (
    Area,
    Arrow,
    Dimension,
    Direction,
    Dot,
    Element,
    Label,
    Rank,
    Role,
    Stroke,
    Symbol,
    SymbolKind,
)
from graphostatics.errors import GeometryError, InputError
from graphostatics.geometry import Curve, Line, Point, meet
from graphostatics.geometry.shapes import XY


def _point(at: XY) -> Point:
    x, y = float(at[0]), float(at[1])
    if not math.isfinite(x + y):
        raise GeometryError(f"({x}, {y}) cannot be drawn; coordinates must be finite")
    return Point(x, y)


def _rank(minor: bool) -> Rank:
    return Rank.MINOR if minor else Rank.NORMAL


class Panel:
    """One coordinate system of a sheet. Each method draws something and returns its geometry.

    `toward` is the side, on the paper, that a label prefers. A `minor` label is dropped in a crowd.
    """

    __slots__ = ("_add", "name")

    def __init__(self, name: str, add: Callable[[Element], None]) -> None:
        self.name = name
        self._add = add

    def point(
        self,
        at: XY,
        *,
        name: str = "",
        label: str | None = None,
        role: Role = Role.GIVEN,
        toward: Direction | None = None,
        minor: bool = False,
        value: str = "",
    ) -> Point:
        """Mark a point. It is labelled with its name unless `label` differs; the replay shows `value`."""
        point = _point(at)
        self._add(
            Dot(self.name, role, point, name, name if label is None else label, _rank(minor), toward, value)
        )
        return point

    def meet(
        self,
        a: Line | Curve,
        b: Line | Curve,
        *,
        name: str = "",
        label: str | None = None,
        role: Role = Role.GIVEN,
        toward: Direction | None = None,
        minor: bool = False,
    ) -> Point:
        """Mark the one point where two shapes meet."""
        return self.point(meet(a, b), name=name, label=label, role=role, toward=toward, minor=minor)

    def line(self, p: XY, q: XY, *, role: Role = Role.GUIDE, name: str = "", label: str = "") -> Line:
        """Draw from p to q, and return the unbounded line through them."""
        self.path([_point(p), _point(q)], role=role, name=name, label=label)
        return Line.through(p, q)

    def path(
        self,
        curve: Curve | ArrayLike,
        *,
        role: Role = Role.GUIDE,
        name: str = "",
        label: str = "",
        arrow: bool = False,
    ) -> Curve:
        """Draw a curve or a list of vertices, with an italic label beside it or an arrowhead at its end."""
        curve = curve if isinstance(curve, Curve) else Curve(curve)
        self._add(Stroke(self.name, role, curve.vertices, name, arrow))
        if label:
            self.label_path(curve, symbol=label, role=role)
        return curve

    def area(self, vertices: ArrayLike, *, role: Role = Role.POSITIVE) -> None:
        """Shade a polygon."""
        self._add(Area(self.name, role, Curve(vertices).vertices))

    def label(
        self,
        at: XY,
        text: str = "",
        *,
        symbol: str = "",
        role: Role = Role.TEXT,
        toward: Direction | None = None,
        minor: bool = False,
        centred: bool = False,
        gap: float = 0.0,
    ) -> None:
        """Write an italic symbol and then upright text, `gap` points clear of a point or `centred` on it."""
        anchors = np.array([_point(at)])
        self._add(
            Label(self.name, role, anchors, text, symbol, toward, _rank(minor), gap=gap, centred=centred)
        )

    def label_path(
        self,
        curve: Curve | ArrayLike,
        text: str = "",
        *,
        symbol: str = "",
        role: Role = Role.TEXT,
        toward: Direction | None = None,
        minor: bool = False,
        inline: bool = False,
    ) -> None:
        """Write beside a curve, wherever there is room. An `inline` label interrupts a family's line."""
        vertices = (curve if isinstance(curve, Curve) else Curve(curve)).vertices
        self._add(
            Label(self.name, role, vertices, text, symbol, toward, _rank(minor), "on" if inline else "beside")
        )

    def symbol(self, at: XY, kind: SymbolKind, *, angle: float = 0.0, role: Role = Role.STRUCTURE) -> None:
        """Draw a structural symbol, turned anticlockwise by `angle` degrees. Supports stand below `at`."""
        if kind not in get_args(SymbolKind):
            raise InputError(f"there is no symbol {kind!r}; choose from {', '.join(get_args(SymbolKind))}")
        self._add(Symbol(self.name, role, _point(at), kind, angle))

    def force(
        self,
        at: XY,
        pointing: Direction,
        text: str = "",
        *,
        symbol: str = "",
        role: Role = Role.LOAD,
        length: float = 20.0,
        gap: float = 1.5,
        from_tail: bool = False,
        minor: bool = False,
    ) -> None:
        """Draw an arrow `length` points long whose head, or tail, is `gap` points from `at`."""
        Line.along(at, pointing)
        self._add(
            Arrow(self.name, role, _point(at), pointing, text, symbol, length, gap, from_tail, _rank(minor))
        )

    def dimension(
        self,
        p: XY,
        q: XY,
        text: str,
        *,
        symbol: str = "",
        offset: float = 0.0,
        role: Role = Role.DIMENSION,
        minor: bool = False,
    ) -> None:
        """Dimension the distance from p to q, `offset` points to the left of that direction."""
        self._add(Dimension(self.name, role, _point(p), _point(q), text, symbol, offset, _rank(minor)))
