"""The nomogram of one design, and its C₀–Cₛ–k chart."""

from __future__ import annotations

import numpy as np

from graphostatics.arches.ring import least_springing_ratio
from graphostatics.construction import Panel, Role, Sheet
from graphostatics.construction.charts import chart_axes, graduate, grid, linear, round_range, visible
from graphostatics.construction.elements import LEFT, RIGHT, UP, Direction
from graphostatics.construction.text import number, round_above
from graphostatics.geometry import Curve, Point
from graphostatics.geometry.shapes import Array
from nomograms.arches.coefficients import (
    c_governing,
    c_haunch,
    c_prime,
    c_second,
    c_springing,
    springing_ratio,
)
from nomograms.arches.rays import LEVELS, ArchNomogram

FIRST, SECOND = Role.RESULT, Role.CLOSING
_KEY = {FIRST: "first curve", SECOND: "second curve", Role.GUIDE: "one sample construction of each"}


class NomogramFigure:
    """The upper left field is in true coordinates. The other parts each have a scale of their own."""

    def __init__(self, sheet: Sheet, nomogram: ArchNomogram, answer: Point) -> None:
        self._sheet, self._chart, self._answer = sheet, nomogram, answer
        self.panel = sheet.panel("nomogram", height=172, key=_KEY)
        u, t = answer.y, nomogram.thickness(answer)
        low, high = (
            (1.0, 2.6) if 1.3 < u < 2.3 else round_range(max(u - 0.8, 0.55 * u), u + min(0.8, 0.6 * u), 10)
        )
        self._levels, size = (max(low, LEVELS[0]), high), high - low
        self._u1 = self._first_sample(t)
        first = nomogram.first_rays(np.array([self._u1]))
        first_drop = float(first.drop[0])
        self._u2 = self._second_sample(first_drop)
        self._rays = first, nomogram.second_rays(np.array([self._u2]))
        sampled = max(float(c_prime(self._u1, nomogram.epsilon)), -float(first.curve[0]))
        reach = max(nomogram.depth + 3 * t, 1.1 * sampled, 0.3)
        self._across = (-reach, max(1.0, 1.1 * first_drop))
        deepest = max(1.0, 16 * nomogram.r**2 * self._across[1])
        self._base = self._levels[0]
        self._lower = linear((0, -deepest), (self._base, self._base - 0.62 * size))
        self._lowest = linear((0, -nomogram.live), (self._base - 0.74 * size, self._base - 1.08 * size))

    def _first_sample(self, t: float) -> float:
        """A level at which the first curve is well clear of the answer and still on the sheet."""
        (zero, _), (low, high) = self._chart.branch, self._levels
        if not isinstance(self._chart.first_curve, Curve):
            return zero + 0.1 * (high - low)
        x, u = self._chart.first_curve.vertices.T
        shown = (u > low + 0.05 * (high - low)) & (u < high)
        return float(u[np.where(shown, np.abs(x + self._chart.depth + 2.2 * t), np.inf).argmin()])

    def _second_sample(self, first_drop: float) -> float:
        """The lowest level whose rays keep clear of the first sample's and of the answer, or else the clearest."""
        low, high = self._levels
        u = low + (high - low) * np.linspace(0.07, 0.93, 19)
        level_gap = np.minimum(np.abs(u - self._u1), np.abs(u - self._answer.y)) / (high - low)
        drop_gap = np.abs(self._chart.second_rays(u).drop - first_drop)
        return float(u[np.minimum(np.minimum(level_gap / 0.08, drop_gap / 0.045), 1).round(9).argmax()])

    def draw(self) -> None:
        sheet, chart = self._sheet, self._chart
        k = "balanced k" if chart.k is None else f"k = {number(chart.k)}"
        givens = f"f/l = {number(chart.r)}, ε = {number(chart.epsilon)}, p/f = {number(chart.live)}"
        notes = [
            "First curve, on which the axis is the thrust line under dead load and half the live load: Q, S, V, G, H. "
            "Second curve, on which live load on one half takes the thrust line to the middle third: P, S′, D′, H′. "
            "The top axis measures the coefficients, to one scale left of O and another right of it."
        ]
        subtitle = f"Ōkōdo's nomogram for {givens}, (p/2 + εd)/f = {number(chart.depth)} and {k}"
        sheet.plate("main", [self.panel], subtitle=subtitle, notes=notes)
        with sheet.step("Plot C′ to the left of the s/a axis, and C″/16 to the right."):
            sheet.later(self._field)
        with sheet.step("Below O, set out E at 16 (f/l)² under A, and D at (p/2 + εd)/f to the left of C."):
            self._first_givens()
        with sheet.step(
            "Drop from Q to S on OE, go across to V under Z, and follow DV to G; carry G up to H."
        ):
            self._first_sample_rays()
        with sheet.step("Repeat at every level of s/a: the points H make the first curve."):
            sheet.later(lambda: self._curve(self._first_vertices(), FIRST))
        with sheet.step(
            "Plot the greater of C₀ and Cₛ, the line O′E′ of slope p/f, and the parabola through F′."
        ):
            self._second_givens()
        with sheet.step("Drop from P to S′ on O′E′, go across to D′ on the parabola, and carry D′ up to H′."):
            self._second_sample_rays()
        with sheet.step("Repeat at every level of s/a: the points H′ make the second curve."):
            sheet.later(lambda: self._curve(chart.second_curve(*self._levels).vertices, SECOND))
        with sheet.step("The curves cross at I: its height is s/a, and its distance left of F is h₀/f."):
            self._read()

    def _first_vertices(self) -> Array:
        curve = self._chart.first_curve
        if isinstance(curve, Curve):
            return curve.vertices
        return np.array([(self._across[0], curve.y), (-self._chart.depth, curve.y)])

    def _curve(self, vertices: Array, role: Role, symbol: str = "") -> None:
        """Draw what the field shows of a curve, and name it in the half of the field where it stands alone."""
        for part in visible(vertices, self._across, self._levels):
            part[:, 0] = self._x(part[:, 0])
            self.panel.path(part, role=role, name=symbol)
            end = part[len(part) * 2 // 3 :] if part[0, 0] < 0 else part[: len(part) // 3]
            if symbol and len(end) > 1:
                self.panel.label_path(end, symbol=symbol, toward=RIGHT)

    def _x(self, x: float | Array) -> Array:
        """No ray but a level one crosses the axis, so the right side can be narrowed to match the left."""
        return np.where(np.asarray(x) > 0, np.asarray(x) * -self._across[0] / self._across[1], x)

    def _field(self) -> None:
        panel, (left, right), base, u = self.panel, self._across, self._base, np.linspace(*self._levels, 161)
        levels = graduate(panel, lambda v: (left, v), self._levels, LEFT)
        top = self._levels[1]
        xs = self._x(
            graduate(panel, lambda v: (self._x(v), top), (0, right), UP, step=round_above(right / 6))
        )
        lefts = graduate(
            panel, lambda v: (-v, top), (0, -left), UP, step=round_above(-left / 7), unlabelled=[0]
        )
        grid(panel, [*xs, *-lefts], levels, (left, -left), self._levels)
        panel.label((left, (base + top) / 2), symbol="s/a", toward=LEFT, gap=20)
        panel.path([(left, base), (-left, base)], role=Role.AXIS)
        panel.path([(0, top), (0, float(self._lower(-1)))], role=Role.AXIS)
        self._curve(np.column_stack([-c_prime(u, self._chart.epsilon), u]), Role.GIVEN, symbol="C′")
        self._curve(np.column_stack([c_second(u, self._chart.epsilon) / 16, u]), Role.GIVEN, symbol="C″/16")

    def _mark(
        self, name: str, x: float, y: float | Array, toward: Direction, role: Role, value: str = ""
    ) -> Point:
        return self.panel.point(
            (float(self._x(x)), float(y)), name=name, toward=toward, role=role, value=value
        )

    def _first_givens(self) -> None:
        chart, lower, panel = self._chart, self._lower, self.panel
        slope, right = -16 * chart.r**2, self._across[1]
        origin = self._mark("O", 0, self._base, (1, 1), Role.GIVEN, "the origin")
        a = self._mark("A", 1, self._base, (1, -1), Role.GIVEN, "OA = 1")
        e = self._mark("E", 1, lower(slope), RIGHT, Role.GIVEN, f"AE = 16 (f/l)² = {number(-slope)}")
        c = self._mark("C", 0, lower(-1), RIGHT, Role.GIVEN, "OC = 1")
        d = self._mark("D", -chart.depth, c.y, (-1, -1), Role.GIVEN, f"CD = {number(chart.depth)}")
        f = self._mark("F", -chart.depth, self._base, (1, -1), Role.GIVEN, f"OF = {number(chart.depth)}")
        panel.path([a, e])
        panel.path([c, d, f])
        panel.path([origin, (float(self._x(right)), float(lower(slope * right)))], role=Role.GIVEN)

    def _first_sample_rays(self) -> None:
        (drop, turn, x), u, chart = (float(v[0]) for v in self._rays[0]), self._u1, self._chart
        level, z_x = f"s/a = {number(u)}", -float(c_prime(u, chart.epsilon))
        q = self._mark("Q", drop, u, (1, 1), FIRST, f"{level}, C″/16 = {number(drop)}")
        s = self._mark("S", drop, self._lower(turn), (1, 1), FIRST, f"(f/l)² C″ = {number(-turn)}")
        z = self._mark("Z", z_x, u, (1, -1), FIRST, f"{level}, C′ = {number(-z_x)}")
        v = self._mark("V", z_x, s.y, (-1, -1), FIRST, f"C′ = {number(-z_x)}")
        g = self._mark("G", x, self._base, (-1, -1), FIRST, f"FG = h₀/f = {number(-x - chart.depth)}")
        h = self._mark("H", x, u, (-1, 1), FIRST, f"{level}, h₀/f = {number(-x - chart.depth)}")
        d = (-chart.depth, float(self._lower(-1)))
        for path in ([q, s], [s, v], [z, v], [min(d, v, key=lambda p: p[1]), g], [g, h]):
            self.panel.path(path, arrow=True)
        self.panel.path([q, min(h, z)])

    def _second_givens(self) -> None:
        chart, lowest, panel = self._chart, self._lowest, self.panel
        origin = self._mark("O'", 0, lowest(0), UP, Role.GIVEN, "the origin of the second construction")
        e = self._mark("E'", 1, lowest(-chart.live), RIGHT, Role.GIVEN, f"p/f = {number(chart.live)}")
        self._mark("F'", -chart.depth, origin.y, UP, Role.GIVEN, f"O′F′ = {number(chart.depth)}")
        panel.path([(self._across[0], origin.y), (-self._across[0], origin.y)], role=Role.AXIS)
        panel.path([origin, e], role=Role.GIVEN)
        panel.dimension((e.x, origin.y), e, f" = {number(chart.live)}", symbol="p/f", offset=-0.01)

        def curves() -> None:
            x, u = np.linspace(self._across[0], -chart.depth, 81), np.linspace(*self._levels, 161)
            for part in visible(
                np.column_stack([x, lowest(chart.parabola(x))]), self._across, (e.y, origin.y)
            ):
                panel.path(part, role=Role.GIVEN, name="parabola")
                panel.label_path(part, "parabola", toward=(1, -1))
            name = "C₀ = Cₛ" if chart.k is None else "C₀, Cₛ"
            self._curve(np.column_stack([c_governing(u, chart.r, chart.k), u]), Role.GIVEN, symbol=name)

        self._sheet.later(curves)

    def _second_sample_rays(self) -> None:
        (drop, turn, x), u = (float(v[0]) for v in self._rays[1]), self._u2
        t = f"h₀/f = {number(-x - self._chart.depth)}"
        p = self._mark("P", drop, u, (1, 1), SECOND, f"s/a = {number(u)}, C = {number(drop)}")
        s = self._mark("S'", drop, self._lowest(turn), (-0.3, -1), SECOND, f"C p/f = {number(-turn)}")
        d = self._mark("D'", x, s.y, (-1, 0.3), SECOND, t)
        h = self._mark("H'", x, u, (-1, 1), SECOND, f"s/a = {number(u)}, {t}")
        for path in ([p, s], [s, d], [d, h]):
            self.panel.path(path, arrow=True)
        self.panel.path([p, h])

    def _read(self) -> None:
        panel, (x, u), t = self.panel, self._answer, self._chart.thickness(self._answer)
        f = -self._chart.depth
        self._mark(
            "I", x, u, (-1, 1), Role.GIVEN, f"s/a = {number(u, digits=6)}, h₀/f = {number(t, digits=6)}"
        )
        panel.path([(f, self._base), (f, u)])
        panel.path([(self._across[0], u), (x, u)])
        panel.dimension((x, u), (f, u), "", role=Role.GIVEN)
        panel.label((f, u), f" = {number(t)}", symbol="h₀/f", toward=RIGHT, gap=2)
        panel.label((self._across[0], u), f" = {number(u)}", symbol="s/a", toward=(1, 0.9))


def draw_balance(panel: Panel, r: float, u: float, k: float) -> None:
    """C₀ and Cₛ against k: heavy at the design's s/a, light at others."""
    least = float(least_springing_ratio(u, r))
    across = round_range(1.0, max(3.5, k + 0.5))
    ks = np.linspace(*across, 121)
    levels = [level for level in (1.0, 1.4, 1.8, 2.2, 2.6) if abs(level - u) > 0.15]
    heights = [float(c_haunch(level, r, k)) for level in (*levels, u)] + [float(c_springing(u, r, k))]
    up = round_range(max(0.7 * min(heights), 0), 1.25 * max(heights))
    chart_axes(panel, across, up, ("k", ", springing thickness over crown thickness"), ("C₀, Cₛ", ""))
    for level in (*levels, u):
        for coefficient, role, symbol in ((c_haunch, FIRST, "C₀"), (c_springing, SECOND, "Cₛ")):
            for part in visible(np.column_stack([ks, coefficient(level, r, ks)]), across, up):
                panel.path(part, role=role if level == u else Role.FAMILY)
                end = part[len(part) * 2 // 3 :] if role is FIRST else part[: max(len(part) // 4, 2)]
                if len(end) > 1 and level == u:
                    panel.label_path(end, symbol=symbol, role=role, toward=UP)
                elif len(end) > 1:
                    panel.label_path(
                        end, f" = {level}", symbol="s/a", role=Role.FAMILY, inline=True, minor=True
                    )
    for level in levels:
        crossing = float(springing_ratio(level, r, None)[0])
        if float(least_springing_ratio(level, r)) < crossing < across[1]:
            panel.point((crossing, float(c_haunch(level, r, crossing))), role=Role.FAMILY)
    c = max(float(c_haunch(u, r, k)), float(c_springing(u, r, k)))
    panel.path([(across[0], c), (k, c), (k, up[0])])
    panel.label(
        (k, up[0]), f" = {number(k)}" + (", which is sec φₛ" if k <= least else ""), symbol="k", toward=(1, 1)
    )
    panel.label((across[0], c), f" = {number(c)}", symbol="C", toward=(1, -1))
