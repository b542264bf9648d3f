"""The `arch-chart` problem: a blank sheet on which any arch can be designed with a ruler."""

from __future__ import annotations

from typing import Annotated, Any, Literal

import numpy as np
from msgspec import Meta

from graphostatics.construction import Panel, Role
from graphostatics.construction.charts import graduate, grid, linear, multiples, put_ticks, visible
from graphostatics.construction.elements import DOWN, LEFT, RIGHT, UP
from graphostatics.construction.options import PAGES
from graphostatics.construction.report import Table
from graphostatics.construction.text import number
from graphostatics.errors import InputError
from graphostatics.problems import Problem, Solution
from nomograms.arches.coefficients import c_governing, c_prime, c_second, springing_ratio

_LEVELS, _RISES = (1.0, 2.6), (0.1, 0.3)
_FILLS = {"2/3": 2 / 3, "11/15": 11 / 15, "4/5": 4 / 5}
_DEEPEST, _HEAVIEST = 0.16, 0.6  # the foot of the lowest field, and the greatest p/f
_KEY = (
    "Span l, rise f, fill d over the crown, ε = fill weight / ring weight, p = live load / ring weight. "
    "Mark D at (p/2 + εd)/f, and F above it on the base line. Join O to E at f/l, and O′ to E′ at p/f.",
    "First curve. At a level of s/a, drop from C″/16 to OE and go across to below C′. "
    "The ray from D through that point meets the base line; carry this up to the level. Repeat.",
    "Second curve. For a value of s/a, drop from the net at f/l to O′E′, go across to the parabola for "
    "(p/2 + εd)/f, and carry this up to the level. Repeat.",
    "The curves cross at the height s/a, and h₀/f to the left of F. After Ōkōdo (1925).",
)


class ArchChart(Problem, frozen=True, kw_only=True, tag="arch-chart"):
    """The design sheet for one springing ratio k, or for the balanced design. It is A3 unless told otherwise."""

    springing_ratio: Annotated[float, Meta(ge=1.5, le=4)] | Literal["balanced"] = "balanced"

    def _check(self) -> None:
        if self.drawing.page == "A5":
            raise InputError('drawing.page = "A5" is too small for the design sheet; choose A4 or larger')

    def solve(self) -> ArchChartSolution:
        """Draw the sheet."""
        k = None if isinstance(self.springing_ratio, str) else self.springing_ratio
        sheet, paper = (
            self._sheet("Design sheet for hingeless filled arches"),
            PAGES[self.drawing.page or "A3"],
        )
        panel = sheet.panel("sheet", equal=True, paper=paper, x_unit="mm", y_unit="mm")
        basis = (
            "Balanced design: haunch and springing are used alike" if k is None else f"For k = {number(k)}"
        )
        sheet.plate("main", [panel], subtitle=basis, notes=_KEY)
        blank = _Blank(panel, paper, k)
        with sheet.step("Plot C′ and C″/16 against s/a, for each weight of fill."):
            sheet.later(blank.field)
        with sheet.step("Graduate the scales on which D and E are marked."):
            blank.first_scales()
        with sheet.step("Plot the net of the governing coefficient against f/l and s/a."):
            sheet.later(blank.net)
        with sheet.step("Graduate the scale of p/f, and draw the parabolas."):
            blank.second_scales()
        if k is None:
            with sheet.step("Plot the balanced k against s/a, for each f/l."):
                sheet.later(blank.ratios)
        return ArchChartSolution(self, sheet, checks={})


class _Blank:
    """The sheet's fields, in millimetres on the page."""

    def __init__(self, panel: Panel, paper: tuple[float, float], k: float | None) -> None:
        self._panel, self._k = panel, k
        up = linear((0, 1), (48 if paper[0] < 250 else 44, paper[1] - 38))
        self._x = linear((-1, 1), (24, paper[0] - 24))
        self._u = linear(_LEVELS, (float(up(0.6)), float(up(1))))
        self._lower = linear((0, -1), (float(up(0.6)), float(up(0.385))))
        self._r = linear(_RISES, (float(up(0.215)), float(up(0.315))))
        self._lowest = linear((0, -_DEEPEST), (float(up(0.19)), float(up(0))))
        self._greatest = 0.3 if k is None or k >= 3 else 0.45 if k >= 2 else 0.6
        self._c = linear((0, self._greatest), (float(self._x(0)), float(self._x(1))))
        self._left, self._origin, self._right = self._x([-1, 0, 1]).tolist()

    def field(self) -> None:
        panel, x, u = self._panel, self._x, np.linspace(*_LEVELS, 161)
        across, up = (self._left, self._right), tuple(self._u(_LEVELS).tolist())
        grid(
            panel,
            x(multiples(-1, 0, 0.05)),
            self._u(multiples(*_LEVELS, 0.1)),
            (self._left, self._origin),
            up,
        )
        grid(panel, [], self._u(multiples(*_LEVELS, 0.1)), (self._origin, float(x(0.5))), up)
        grid(panel, [], self._u(multiples(1, 1.6, 0.1)), (float(x(0.5)), self._right), up)
        graduate(panel, lambda v: (self._left, self._u(v)), _LEVELS, LEFT, step=0.2, parts=10)
        graduate(panel, lambda v: (x(-v), up[1]), (0, 1), UP, step=0.1, parts=10)
        graduate(panel, lambda v: (x(-v), up[0]), (0, 1), DOWN, step=0.1, parts=10, unlabelled=[0, 1])
        panel.path([(self._origin, up[0]), (self._right, up[0])], role=Role.AXIS)
        panel.path([(self._origin, up[1]), (self._origin, float(self._lower(-1)))], role=Role.AXIS)
        panel.label((self._left, float(self._u(1.9))), symbol="s/a", toward=LEFT, gap=14)
        for i, (name, epsilon) in enumerate(_FILLS.items()):
            for symbol, values in (("C′", -c_prime(u, epsilon)), ("C″/16", c_second(u, epsilon) / 16)):
                (part,) = visible(np.column_stack([x(values), self._u(u)]), across, up)
                panel.path(part, role=Role.FAMILY, name=f"{symbol} {name}")
                stretch = part[3 + 9 * i : 9 + 9 * i]
                panel.label_path(stretch, f" = {name}", symbol="ε", role=Role.FAMILY, inline=True)
                if i == 1:
                    panel.label(part[len(part) // 2], symbol=symbol, toward=(np.sign(values[0]), 1), gap=10)

    def first_scales(self) -> None:
        panel, x, bottom = self._panel, self._x, float(self._lower(-1))
        panel.point((self._origin, float(self._lower(0))), name="O", toward=(1, 1))
        graduate(panel, lambda v: (x(-v), bottom), (0, 1), DOWN, step=0.1, parts=10)
        panel.label((float(x(-0.5)), bottom), symbol="D: (p/2 + εd)/f", toward=DOWN, gap=16)
        panel.path(
            [(self._right, float(self._lower(0))), (self._right, bottom), (self._origin, bottom)],
            role=Role.AXIS,
        )
        # Beyond f/l = 1/4 the ray OE leaves through the bottom edge, so its scale turns the corner.
        for r in multiples(*_RISES, 0.005).tolist():
            fall, major = 16 * r * r, round(r * 1000) % 20 == 0
            at = (self._right, float(self._lower(-fall))) if fall <= 1 else (float(x(1 / fall)), bottom)
            grade = 1 if major else 2 if round(r * 1000) % 10 == 0 else 3
            put_ticks(panel, at, RIGHT if fall <= 1 else DOWN, [grade], [f"{r:.2f}" if major else ""])
        panel.label((self._right, float(self._lower(-0.45))), symbol="E: f/l", toward=LEFT, gap=3)

    def net(self) -> None:
        panel, r = self._panel, np.linspace(*_RISES, 81)
        across = (float(self._c(0.15 if self._k is None else 0.1)), self._right)
        grid(panel, [], self._r(multiples(*_RISES, 0.025)), across, across)
        graduate(panel, lambda v: (across[0], self._r(v)), _RISES, LEFT, step=0.05, parts=5)
        panel.label((across[0], float(self._r(0.2))), symbol="f/l", toward=LEFT, gap=24)
        for level in multiples(*_LEVELS, 0.1).tolist():
            line = np.column_stack([self._c(c_governing(level, r, self._k)), self._r(r)])
            major = round(level * 10) % 4 == 2
            panel.path(line, role=Role.FAMILY if major else Role.GUIDE, name=f"net {level}")
            if major:
                put_ticks(panel, line[0], DOWN, [3], [f"{level:.1f}"])
        panel.label(
            (self._right, float(self._r(0.3))),
            ": each curve is for the s/a at its foot",
            symbol="C₀, Cₛ",
            toward=(-1, 1),
        )

    def second_scales(self) -> None:
        panel, lowest = self._panel, self._lowest
        top, bottom = lowest([0, -_DEEPEST]).tolist()
        panel.point((self._origin, top), name="O'", toward=(1, 1))
        panel.path([(self._left, top), (self._right, top)], role=Role.AXIS)
        grid(
            panel,
            [],
            lowest(-multiples(0, _DEEPEST, 0.1 * self._greatest)),
            (self._left, self._right),
            (bottom, top),
        )
        heaviest = min(_HEAVIEST, _DEEPEST / self._greatest)
        graduate(
            panel,
            lambda v: (self._right, lowest(-v * self._greatest)),
            (0, heaviest),
            RIGHT,
            step=0.1,
            parts=10,
        )
        panel.label((self._right, (top + bottom) / 2), symbol="E′: p/f", toward=LEFT, gap=3)
        graduate(panel, lambda v: (self._x(-v), top), (0, 1), UP, step=0.1, parts=10, unlabelled=[0])
        panel.label(
            (float(self._x(-0.5)), top),
            ": a parabola starts at each",
            symbol="(p/2 + εd)/f",
            toward=UP,
            gap=16,
        )
        t = np.linspace(0, 0.45, 91)
        for depth in multiples(0.05, 0.9, 0.05).tolist():
            line = np.column_stack([self._x(-depth - t), lowest(-t * (depth + t))])
            for part in visible(line, (self._left, self._right), (bottom, top)):
                panel.path(
                    part,
                    role=Role.FAMILY if round(depth * 100) % 10 == 0 else Role.GUIDE,
                    name=f"parabola {depth}",
                )

    def ratios(self) -> None:
        panel, u = self._panel, np.linspace(*_LEVELS, 161)
        across, up = (float(self._x(0.62)), self._right), (float(self._u(1.85)), float(self._u(2.6)))
        x, y = linear(_LEVELS, across), linear((1.5, 3.5), up)
        levels = graduate(panel, lambda v: (x(v), up[0]), _LEVELS, DOWN, step=0.5, parts=5)
        ratios = graduate(panel, lambda v: (across[0], y(v)), (1.5, 3.5), LEFT, step=0.5, parts=5)
        grid(panel, x(levels), y(ratios), across, up)
        panel.label((sum(across) / 2, up[0]), symbol="s/a", toward=DOWN, gap=15)
        panel.label(
            (sum(across) / 2, up[1]), ", springing over crown thickness", symbol="k", toward=UP, gap=2
        )
        for r in multiples(*_RISES, 0.05).tolist():
            line = np.column_stack([x(u), y(springing_ratio(u, r, None))])
            panel.path(line, role=Role.FAMILY, name=f"k {r}")
            stretch = line[:70] if r < 0.29 else line[110:]
            panel.label_path(stretch, f" = {r:.2f}", symbol="f/l", role=Role.FAMILY, inline=True)


class ArchChartSolution(Solution[ArchChart]):
    """The sheet is the result; its tables are the coefficients that it plots."""

    def _results(self) -> dict[str, Any]:
        return {"springing_ratio": self.problem.springing_ratio}

    def _findings(self) -> list[str]:
        return ["A blank design sheet for s/a from 1.0 to 2.6, f/l from 0.1 to 0.3 and ε from 2/3 to 4/5."]

    def _tables(self) -> list[Table]:
        u, given = multiples(*_LEVELS, 0.1), self.problem.springing_ratio
        columns = {"s/a": u}
        for name, epsilon in _FILLS.items():
            columns |= {
                f"C′, ε = {name}": c_prime(u, epsilon),
                f"C″/16, ε = {name}": c_second(u, epsilon) / 16,
            }
        for r in multiples(*_RISES, 0.05).tolist():
            columns[f"C, f/l = {r}"] = c_governing(u, r, None if isinstance(given, str) else given)
        return [Table("Coefficients", list(columns), np.array(list(columns.values())).T.tolist(), long=True)]
