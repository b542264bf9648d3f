"""The loads and supports of a beam. Loads and settlements are positive down, and moments clockwise."""

from __future__ import annotations

from typing import Annotated, Literal

from graphostatics.problems.base import Part
from graphostatics.problems.fields import POSITIVE, Force, Length, LineLoad, Moment, PositiveLength, Rigidity


class _Typed(Part, frozen=True, kw_only=True, tag_field="type"):
    pass


class UniformLoad(_Typed, frozen=True, kw_only=True, tag="uniform"):
    """A load `w` per length, over the whole beam unless `start` or `end` is given."""

    w: LineLoad
    start: Length | None = None
    end: Length | None = None


class LinearLoad(_Typed, frozen=True, kw_only=True, tag="linear"):
    """A load per length that runs from `w[0]` at `start` to `w[1]` at `end`."""

    w: tuple[LineLoad, LineLoad]
    start: Length | None = None
    end: Length | None = None


class PointLoad(_Typed, frozen=True, kw_only=True, tag="point"):
    """A force `P` at `x`."""

    P: Force
    x: Length


class MomentLoad(_Typed, frozen=True, kw_only=True, tag="moment"):
    """A clockwise moment `M` at `x`."""

    M: Moment
    x: Length


class Settlement(_Typed, frozen=True, kw_only=True, tag="settlement"):
    """The support at `x` sinks by `delta`."""

    delta: Length
    x: Length


class Column(_Typed, frozen=True, kw_only=True, tag="column"):
    """A column under the beam and rigidly joined to it. It neither shortens nor sways."""

    height: PositiveLength
    EI: Rigidity
    base: Literal["fixed", "pinned"] = "fixed"


class RotationalSpring(_Typed, frozen=True, kw_only=True, tag="rotational-spring"):
    """A support that resists rotation with `stiffness`, a moment per radian."""

    stiffness: Annotated[Moment, POSITIVE]


Load = UniformLoad | LinearLoad | PointLoad | MomentLoad | Settlement
Support = Literal["pin", "roller", "fixed", "free"] | Column | RotationalSpring
