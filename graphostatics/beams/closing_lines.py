"""The moments of a statically determinate beam, by closing lines.

The panel's y is the simple-span moment M₀, positive down. The true moment is M₀ less the closing line.
"""

from __future__ import annotations

from collections import deque

import numpy as np

from graphostatics.beams.loading import SimpleSpans
from graphostatics.construction import Panel, Role, Sheet
from graphostatics.construction.elements import DOWN
from graphostatics.construction.text import point_label
from graphostatics.geometry import Curve, Line, Point, meet, vertical
from graphostatics.geometry.shapes import Array


def hinge_point(simple: SimpleSpans, span: int, hinge: float) -> Point:
    """Where a hinge's vertical meets M₀. A couple on the hinge itself acts just right of it."""
    end = int(simple.breaks.searchsorted(hinge))
    x = simple.breaks[max(int(simple.first[span]), end - 8) : end + 1]
    return meet(
        vertical(hinge), Curve(np.column_stack([x, simple.moment(x, "left") * (x > simple.layout.x[span])]))
    )


def tangent_at_tip(simple: SimpleSpans, span: int) -> Line:
    """An overhang's closing line. Moment and shear both vanish at the tip, so it is tangent to M₀ there."""
    layout, shear = simple.layout, simple.moment.derivative()
    if layout.free[span]:
        tip, slope = layout.joints[span], float(shear(0.0)) + simple.on_joints[span]
    else:
        tip, slope = layout.joints[span + 1], float(shear.ends[-1]) - simple.on_joints[span + 1]
    return Line.along((tip, 0.0), (layout.spans[span], slope * layout.spans[span]))


def close(simple: SimpleSpans, sheet: Sheet, panel: Panel) -> tuple[Array, Array]:
    """The moments at the left and right end of every span."""
    layout = simple.layout
    known: list[dict[str, Point]] = [{} for _ in range(layout.count)]
    ordinates = np.zeros((layout.count, 2))

    if any(layout.span_hinges):
        with sheet.step(
            "Drop a vertical from each hinge to M₀; the closing line must pass there, where M = 0."
        ):
            numbers = {hinge: number for number, hinge in enumerate(layout.hinges, 1)}
            for span, hinges in enumerate(layout.span_hinges):
                for hinge in hinges:
                    name, point = f"g{numbers[hinge]}", hinge_point(simple, span, hinge)
                    panel.path([(hinge, 0.0), point])
                    known[span][name] = panel.point(point, name=name, role=Role.CLOSING, toward=DOWN)

    ends = [j for j in (0, layout.count) if not layout.restraint[j]]
    zeros = sorted({*ends, *(j for j, released in enumerate(layout.released) if released)})
    if zeros:
        with sheet.step("Mark zero wherever the beam ends and is free to turn."):
            for joint in zeros:
                name = layout.name(joint)
                point = panel.point((layout.joints[joint], 0.0), name=name, role=Role.CLOSING)
                for span in {joint - 1, joint} - {-1, layout.count}:
                    known[span][name] = point

    def is_ready(span: int) -> bool:
        return layout.is_overhang(span) or len(known[span]) == 2

    ready = deque(filter(is_ready, range(layout.count)))
    while ready:
        span = ready.popleft()
        if layout.is_overhang(span):
            how, closing = "tangent to M₀ at the free tip", tangent_at_tip(simple, span)
        else:
            how, closing = (
                "through " + " and ".join(map(point_label, known[span])),
                Line.through(*known[span].values()),
            )
        with sheet.step(f"Draw the closing line of span {span + 1} {how}."):
            given = {point.x: point for point in known[span].values()}
            for side, joint, neighbour in ((0, span, span - 1), (1, span + 1, span + 1)):
                x = layout.joints[joint]
                if x not in given:
                    second = side == 0 and joint > 0 and not layout.carries_moment_over(joint)
                    name = layout.name(joint) + ("''" if second else "'")
                    given[x] = panel.meet(closing, vertical(x), name=name, role=Role.CLOSING, toward=DOWN)
                    panel.path([(x, 0.0), given[x]])
                    if layout.carries_moment_over(joint):
                        known[neighbour][name] = given[x]
                        ready.extend([neighbour] * is_ready(neighbour))
                ordinates[span, side] = given[x].y
            panel.path(np.column_stack([layout.x[span : span + 2], ordinates[span]]), role=Role.CLOSING)
    return -ordinates[:, 0], -ordinates[:, 1]
