"""The `funicular` problem: a resultant, a simple beam's reactions, or the polygon through three points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any

import numpy as np

from graphostatics.construction import Role
from graphostatics.construction.report import Table
from graphostatics.construction.text import number, plain_number
from graphostatics.errors import GeometryError, InputError, UnsolvableError
from graphostatics.forces.funicular_figure import FunicularFigure
from graphostatics.forces.polygons import Forces, cross, sine
from graphostatics.geometry import Point
from graphostatics.geometry.tolerance import NEGLIGIBLE, TOUCH
from graphostatics.problems import Problem, Solution
from graphostatics.problems.base import Part, Result
from graphostatics.problems.checking import BadValue
from graphostatics.problems.fields import Place, Vector, at_most

_KEY = {
    Role.TENSION: "tension",
    Role.COMPRESSION: "compression",
    Role.ALTERNATE: "chords",
    Role.GUIDE: "trial",
}


class AppliedForce(Part, frozen=True, kw_only=True):
    at: Place
    force: Vector


class Resultant(Result, frozen=True):
    """`moment` is anticlockwise about the origin. `at` is a point of the line of action, which a couple lacks."""

    force: tuple[float, float]
    magnitude: float
    moment: float
    at: tuple[float, float] | None


class Funicular(Problem, frozen=True, kw_only=True, tag="funicular"):
    """Coplanar forces. The force polygon starts at the origin, and `pole` is a point beside it.

    `through` gives a cable's or a three-hinged arch's three points, and `supports` a beam's pin and roller.
    """

    forces: Annotated[Sequence[AppliedForce], at_most(500, least=1)]
    pole: Vector | None = None
    through: tuple[Place, Place, Place] | None = None
    supports: tuple[Place, Place] | None = None

    def _check(self) -> None:
        for i, applied in enumerate(self.forces, 1):
            if not any(applied.force):
                raise BadValue(f"forces[{i}].force", [0, 0], "has no line of action; remove it")
        if self.through and (self.pole or self.supports):
            raise InputError("through sets the pole and the supports itself; remove pole and supports")
        if self.through and sine(*np.diff(self.through, axis=0)) < 1e-7:
            raise BadValue(
                "through", [list(p) for p in self.through], "is in one straight line; move the middle point"
            )
        if self.supports and self.supports[0][0] == self.supports[1][0]:
            raise InputError("supports are on one vertical, so the beam can turn; move one sideways")

    def _in_order(self) -> tuple[Forces, int]:
        """The forces from the first support to the last, and how many come before a middle point."""
        ordered, split = list(self.forces), 0
        if ends := np.array(self.through or self.supports or ()).reshape(-1, 2).tolist():
            level = np.diff(ends, axis=0)[:, 0].prod() > 0 or len(ends) == 2
            way = (ends[-1][0] - ends[0][0], 0.0) if level else np.subtract(ends[-1], ends[0])
            ordered.sort(key=lambda applied: float(np.dot(applied.at, way)))
            split = sum(np.dot(applied.at, way) <= np.dot(ends[1], way) for applied in ordered)
        return Forces([f.at for f in ordered], [f.force for f in ordered]), int(split)

    def solve(self) -> FunicularSolution:
        """Draw the force polygon and the funicular polygon, and measure what they give."""
        (forces, split), sheet = self._in_order(), self._sheet("Funicular polygon")
        figure = FunicularFigure(sheet, forces, self.units, _KEY if self.through else None)
        if self.pole:
            pole = Point(*self.pole)
        else:
            pole = forces.beam_pole(*self.supports) if self.supports else forces.good_pole()
        start = forces.places[0]
        if (
            len(forces.lines) > 1 and not np.ptp(forces.places, axis=0).any()
        ):  # or the polygon would be one point
            start = start + forces.vectors[0] / np.hypot(*forces.vectors[0])
        vertices = forces.polygon(pole, start)
        resultant = _resultant(forces, pole, vertices)
        reactions: list[Point] | None = None
        tensions: list[float] | None = None
        try:
            if self.through:
                pole, vertices, reactions, tensions = _through_three_points(figure, self.through, split)
            elif self.supports:
                vertices, reactions = figure.simple_beam(*self.supports, pole)
            else:
                _find_resultant(figure, pole, vertices, resultant)
        except GeometryError as error:
            raise UnsolvableError(
                f"a side of the polygon is parallel to a reaction ({error}); move the pole"
            ) from None
        figure.add_plate("main", *self._answers(resultant, reactions))
        return FunicularSolution(
            self,
            sheet,
            checks=self._checks(forces, resultant, reactions, vertices, split),
            resultant=resultant,
            pole=pole,
            vertices=tuple(vertices),
            reactions=reactions and tuple(reactions),
            tensions=tensions and tuple(tensions),
        )

    def _answers(self, resultant: Resultant, reactions: list[Point] | None) -> list[str]:
        """What the figure's arrows cannot say."""
        if reactions:
            if not self.through and not any(applied.force[0] for applied in self.forces):
                return []
            parts = [
                ", ".join(number(v, peak=math.hypot(*reaction)) for v in reaction) for reaction in reactions
            ]
            return [f"The reactions' components are ({parts[0]}) and ({parts[1]}) {self.units.force}."]
        if not resultant.at:
            return []
        angle, at = math.degrees(math.atan2(*resultant.force[::-1])), resultant.at
        point = ", ".join(number(v, peak=math.hypot(*at)) for v in at)
        return [
            f"R acts at {number(angle, '°', peak=90)} to the x axis, through ({point}) {self.units.length}."
        ]

    def _checks(
        self,
        forces: Forces,
        resultant: Resultant,
        reactions: list[Point] | None,
        vertices: list[Point],
        split: int,
    ) -> dict[str, float]:
        ends = np.array(self.through or self.supports or ()).reshape(-1, 2)
        size = float(np.abs(np.vstack([forces.places, ends, np.array(vertices)])).max()) * forces.size or 1.0
        moment = sum(map(cross, forces.places, forces.vectors))
        checks = {"resultant_moment": abs(moment - resultant.moment) / size}
        if reactions:
            checks["moment_equilibrium"] = (
                abs(moment + cross(ends[0], reactions[0]) + cross(ends[-1], reactions[1])) / size
            )
        if reactions and self.through:
            arms = np.vstack([ends[0], forces.places[:split]]) - ends[1]
            checks["hinge_moment"] = abs(sum(map(cross, arms, [reactions[0], *forces.vectors]))) / size
        return checks


def _resultant(forces: Forces, pole: Point, vertices: list[Point]) -> Resultant:
    at, (fx, fy) = forces.resultant_point(pole, vertices), (forces.total() + 0.0).tolist()
    parts = (cross(vertices[-1], forces.ray(pole, -1)), -cross(vertices[0], forces.ray(pole, 0)))
    moment = cross(at, (fx, fy)) if at else sum(parts) * (abs(sum(parts)) > TOUCH * max(map(abs, parts)))
    return Resultant((fx, fy), math.hypot(fx, fy), moment + 0.0, at)


def _find_resultant(
    figure: FunicularFigure, pole: Point, vertices: list[Point], resultant: Resultant
) -> None:
    forces = figure.forces
    stub = 0.15 * (float(np.hypot(*np.ptp([*vertices, *forces.places], axis=0))) or 1.0)
    ends = []
    for end in (0, -1):
        ray = forces.ray(pole, end) * stub / np.hypot(*forces.ray(pole, end))
        inward = np.subtract(resultant.at or np.mean(vertices, axis=0), vertices[end])
        ends.append(vertices[end].moved(*(ray if np.dot(ray, inward) < 0 else -ray)))
    figure.lay_off(pole)
    figure.rays(pole, "Choose a pole O, and draw a ray to every corner.")
    figure.sides([ends[0], *vertices, ends[1]])
    if resultant.at:
        figure.resultant(vertices, pole, Point(*resultant.at))
    else:
        figure.couple(vertices, pole, resultant.moment)


def _through_three_points(
    figure: FunicularFigure, points: Sequence[tuple[float, float]], split: int
) -> tuple[Point, list[Point], list[Point], list[float]]:
    forces, (start, _, end) = figure.forces, points
    pole, trial, divided = forces.pole_through(points, split)
    path = [Point(*start), *forces.polygon(pole, start), Point(*end)]
    rays = [forces.ray(pole, i) for i in range(len(forces.corners))]
    # A side is pulled when the force from behind it points back along it.
    ways = [
        np.subtract(b, a) if math.dist(a, b) > NEGLIGIBLE * math.dist(start, end) else np.subtract(end, start)
        for a, b in pairwise(path)
    ]
    tensions = [-math.copysign(math.hypot(*ray), np.dot(ray, way)) for ray, way in zip(rays, ways)]
    roles = [Role.TENSION if tension > 0 else Role.COMPRESSION for tension in tensions]
    reactions = [Point(*rays[0].tolist()), Point(*(0.0 - rays[-1]).tolist())]
    with figure.sheet.step("Mark the three points that the polygon must pass through."):
        for name, point in zip("ACB", points):
            figure.form.point(point, name=name, role=Role.GIVEN)
            figure.form.symbol(point, "hinge")
        for point in (start, end):
            figure.form.symbol(point, "pin")
    figure.lay_off(pole)
    figure.trial(points, pole, trial, divided)
    figure.rays(pole, "Draw the rays from the true pole O.", roles)
    figure.sides(path, roles)
    with figure.sheet.step("The first and last rays are the reactions."):
        figure.reactions((start, end), reactions)
    return pole, path, reactions, tensions


class FunicularSolution(Solution[Funicular]):
    """`vertices` lie on the forces' lines of action; with supports, the polygon's two ends come first and last.

    `tensions` are the forces in the sides of a polygon through three points.
    """

    resultant: Resultant
    pole: Point
    vertices: tuple[Point, ...]
    reactions: tuple[Point, Point] | None
    tensions: tuple[float, ...] | None

    def _results(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("resultant", "pole", "vertices", "reactions", "tensions")}

    def _findings(self) -> list[str]:
        units, (force, magnitude, moment, at) = (
            self.problem.units,
            (getattr(self.resultant, f) for f in Resultant.__struct_fields__),
        )
        if at:
            components, point = (
                ", ".join(plain_number(v, peak=math.hypot(*pair)) for v in pair) for pair in (force, at)
            )
            return [
                f"The resultant is ({components}), or {plain_number(magnitude)} {units.force}, through ({point})."
            ]
        couple = (
            f"{plain_number(abs(moment))} {units._name(force=1, length=1)} {'anti' * (moment > 0)}clockwise"
        )
        return [f"The forces make a pure couple of {couple}." if moment else "The forces are in equilibrium."]

    def _tables(self) -> list[Table]:
        length, force = f"({self.problem.units.length})", f"({self.problem.units.force})"
        reactions = [(name, x, y, math.hypot(x, y)) for name, (x, y) in zip("AB", self.reactions or ())]
        return [
            Table("Reactions", ["Support", f"x {force}", f"y {force}", f"Size {force}"], reactions),
            Table("Vertices", [f"x {length}", f"y {length}"], self.vertices),
            Table("Sides", ["Side", f"Tension {force}"], list(enumerate(self.tensions or ()))),
        ]
