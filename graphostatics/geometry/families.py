"""Many intersections in one call to shapely, for curves that are built point by point."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import shapely
from numpy.typing import ArrayLike

from graphostatics.errors import GeometryError
from graphostatics.geometry.shapes import Array
from graphostatics.geometry.tolerance import TOUCH

Graph = Callable[[Array], Array]


def ordinates(x0: ArrayLike, y0: ArrayLike, x1: ArrayLike, y1: ArrayLike, at: ArrayLike) -> Array:
    """Where each line from (x0, y0) through (x1, y1) meets the vertical `at`.

    With x and y exchanged, it gives where each meets a horizontal.
    """
    xa, ya, xb, yb, x = np.broadcast_arrays(*(np.asarray(v, dtype=float) for v in (x0, y0, x1, y1, at)))
    if (xa == xb).any() or not np.isfinite(xa + ya + xb + yb + x).all():
        raise GeometryError("a line of the family is parallel to the one that it should meet")
    # In its own frame each line is the diagonal from (0, 0) to (1, ±1).
    place, rise = ((x - xa) / (xb - xa)).ravel(), np.sign(yb - ya).ravel()
    reach = np.abs(place) + 1
    ends = np.array([-reach, -reach * rise, reach, reach * rise, place, -reach, place, reach])
    segments = np.asarray(shapely.linestrings(ends.T.reshape(-1, 2, 2)))
    points = shapely.get_coordinates(shapely.intersection(segments[::2], segments[1::2]))
    return ya + points[:, 1].reshape(x.shape) * np.abs(yb - ya)


def meet_graphs(first: Graph, second: Graph, low: Array, high: Array) -> tuple[Array, Array]:
    """Where each pair in two families of graphs first crosses between `low` and `high`.

    A family takes an array of x with one row for each member. Each pair must change sides in its range.
    """
    rows, steps = np.arange(len(low)), np.linspace(0, 1, 33)
    for _ in range(5):  # each pass leaves a chord 32 times shorter, and its error 1000 times smaller
        x = low[:, None] + (high - low)[:, None] * steps
        x[:, -1] = high
        a, b = np.broadcast_arrays(first(x), second(x), x)[:2]
        side = np.sign(a - b)
        crossed = side[:, :-1] * side[:, 1:] <= 0
        if not crossed.any(axis=1).all():
            raise GeometryError("two curves do not cross in the range that was traced")
        i = crossed.argmax(axis=1)
        low, high = x[rows, i], x[rows, i + 1]
    heights = np.array([a[rows, i], a[rows, i + 1], b[rows, i], b[rows, i + 1]]).T
    base, size = heights.min(axis=1), np.maximum(np.ptp(heights, axis=1), TOUCH**10)
    ends = np.stack(
        np.broadcast_arrays([0.0, 1.0, 0.0, 1.0], (heights - base[:, None]) / size[:, None]), axis=-1
    )
    chords = np.asarray(shapely.linestrings(ends.reshape(-1, 2, 2)))
    # The shortest line is the crossing itself, and still exists when rounding makes the chords miss.
    u, v = shapely.get_coordinates(shapely.shortest_line(chords[::2], chords[1::2]))[::2].T
    return low + u * (high - low), base + v * size
