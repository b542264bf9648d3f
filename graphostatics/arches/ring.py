"""The shape of the ring: a transformed catenary that thickens over its last quarter.

Here x runs from the crown, positive to the right, and `drop` is the depth of the axis below the crown's.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from graphostatics.geometry.shapes import Array

FLARE_START = 0.75


def cosh_less_one(u: ArrayLike) -> Array:
    """cosh u − 1, without the cancellation."""
    return 2 * np.sinh(np.asarray(u) / 2) ** 2


def axis_slope(u: ArrayLike, rise_ratio: ArrayLike, share: ArrayLike = 1.0) -> Array:
    """tan φ at a share of the half span."""
    u = np.asarray(u)
    return 2 * np.asarray(rise_ratio) * u * np.sinh(u * np.asarray(share)) / cosh_less_one(u)


def least_springing_ratio(u: ArrayLike, rise_ratio: ArrayLike) -> Array:
    """sec φ at the springing: the ratio of a ring that does not flare at all."""
    return np.hypot(1, axis_slope(u, rise_ratio))


class Sections(NamedTuple):
    x: Array
    drop: Array
    sin: Array
    cos: Array
    thickness: Array

    def offset(self, above: Array) -> Array:
        """Points on the normals, as x from the crown and height above the crown's axis."""
        return np.column_stack([self.x + above * self.sin, above * self.cos - self.drop])


class Ring(NamedTuple):
    span: float
    rise: float
    s_over_a: float
    crown_thickness: float
    springing_ratio: float

    def at(self, x: Array) -> Sections:
        u, share = self.s_over_a, x / (self.span / 2)
        slope = axis_slope(u, self.rise / self.span, share)
        secant = np.hypot(1, slope)
        flare = self.springing_ratio - least_springing_ratio(u, self.rise / self.span)
        ratio = secant + flare * (np.maximum(np.abs(share) - FLARE_START, 0) / (1 - FLARE_START)) ** 2
        drop = self.rise * cosh_less_one(u * share) / cosh_less_one(u)
        return Sections(x, drop, slope / secant, 1 / secant, self.crown_thickness * ratio)
