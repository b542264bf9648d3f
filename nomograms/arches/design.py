"""The `arch-design` problem: the ring that Ōkōdo's nomogram gives, and its elastic check."""

from __future__ import annotations

from typing import Any, Literal

from graphostatics.arches import Arch, ArchSolution
from graphostatics.arches.problem import ArchSite, SpringingRatio, raised_ratio_warning
from graphostatics.arches.ring import Ring
from graphostatics.construction import Sheet
from graphostatics.construction.report import Table
from graphostatics.construction.text import number, plain_number
from graphostatics.problems import Solution
from graphostatics.problems.checking import BadValue
from nomograms.arches.coefficients import (
    c_governing,
    c_haunch,
    c_prime,
    c_second,
    c_springing,
    springing_ratio,
)
from nomograms.arches.figures import NomogramFigure, draw_balance
from nomograms.arches.rays import ArchNomogram

Governs = Literal["haunch", "springing", "both"]
_REFINED = (
    "The nomogram's ring, refined so that half loading without rib shortening just fills the middle third"
)
_PAPER_COVERS = {"s/a": (1.0, 2.6), "f/l": (0.1, 0.3), "k": (2.0, 3.0), "ε": (2 / 3, 0.8)}


def _governs(haunch: float, springing: float) -> Governs:
    return (
        "both"
        if abs(haunch - springing) <= 1e-6 * haunch
        else "haunch"
        if haunch > springing
        else "springing"
    )


class ArchDesign(ArchSite, frozen=True, kw_only=True, tag="arch-design"):
    """Finds the axis and thickness of a hingeless filled arch. With `refine`, the elastic analysis corrects them."""

    springing_ratio: SpringingRatio | Literal["balanced"] = "balanced"
    refine: bool = False

    def _check(self) -> None:
        super()._check()
        if not self.live_load:
            raise BadValue(
                "live_load",
                0,
                "gives a ring of no thickness, for the method sizes it by the live load; give one",
            )
        if not 0 < self.fill_weight < 2 * self.ring_weight:
            raise BadValue(
                "fill_weight",
                self.fill_weight,
                "gives no first curve; keep it above 0 and under twice ring_weight",
            )

    def _nomogram(self) -> ArchNomogram:
        epsilon, live = self.fill_weight / self.ring_weight, self.live_load / self.ring_weight / self.rise
        depth = live / 2 + epsilon * self.fill_depth / self.rise
        k = None if isinstance(self.springing_ratio, str) else self.springing_ratio
        return ArchNomogram(r=self.rise / self.span, epsilon=epsilon, depth=depth, live=live, k=k)

    def solve(self) -> ArchDesignSolution:
        """Build the two curves, read their crossing, and analyse that ring."""
        chart, sheet = self._nomogram(), self._sheet("Hingeless arch")
        answer = chart.crossing()
        u, t, k = answer.y, chart.thickness(answer), float(springing_ratio(answer.y, chart.r, chart.k)[0])
        NomogramFigure(sheet, chart, answer).draw()
        _balance_step(sheet, chart, u, k)
        ring = drawn = Ring(self.span, self.rise, u, t * self.rise, k)
        governs = _governs(float(c_haunch(u, chart.r, k)), float(c_springing(u, chart.r, k)))
        if self.refine:
            from nomograms.arches.refinement import Refiner  # needs scipy.optimize

            refiner = Refiner(self, chart, drawn)
            ring = refiner.balanced() if chart.k is None else refiner.with_ratio(chart.k)
            haunch, springing, beyond = refiner.kern_uses(ring)
            governs = "both" if _governs(haunch, springing) == "both" else _governs(haunch, beyond)
        site = {name: getattr(self, name) for name in ArchSite.__struct_fields__}
        analysis = Arch(**site | ring._asdict())._solve_on(
            sheet, "elevation", _REFINED if self.refine else "The ring as read off the nomogram"
        )
        return ArchDesignSolution(
            self,
            sheet,
            checks=_residuals(chart, u, t),
            warnings=[*_warnings(chart, ring), *analysis.warnings],
            **_ratios(ring),
            crown_thickness=ring.crown_thickness,
            springing_thickness=ring.crown_thickness * ring.springing_ratio,
            governs=governs,
            nomogram=_ratios(drawn),
            analysis=analysis,
        )


def _ratios(ring: Ring) -> dict[str, Any]:
    t = ring.crown_thickness / ring.rise
    return {"s_over_a": ring.s_over_a, "h0_over_f": t, "springing_ratio": ring.springing_ratio}


def _balance_step(sheet: Sheet, chart: ArchNomogram, u: float, k: float) -> None:
    panel = sheet.panel("balance", height=95)
    subtitle = f"C₀ (haunch) and Cₛ (springing) for f/l = {number(chart.r)}; heavy at s/a = {number(u)}"
    verdict = (
        "k is balanced, for the two curves cross" if chart.k is None else "the greater at the given k governs"
    )
    sheet.plate("balance", [panel], subtitle=subtitle, notes=[f"At K, {verdict}. C₀ is the flatter family."])
    with sheet.step(f"At that s/a, plot C₀ and Cₛ against k: {verdict}."):
        panel.point((k, float(c_governing(u, chart.r, chart.k)[0])), name="K", toward=(0.5, 1))
        sheet.later(lambda: draw_balance(panel, chart.r, u, k))


def _residuals(chart: ArchNomogram, u: float, t: float) -> dict[str, float]:
    """How well the measured point satisfies the two equations."""
    first = (chart.depth + t * (1 - chart.r**2 * c_second(u, chart.epsilon))) / c_prime(u, chart.epsilon)
    second = t * (chart.depth + t) / (c_governing(u, chart.r, chart.k)[0] * chart.live)
    return {"first_curve": abs(float(first) - 1), "second_curve": abs(float(second) - 1)}


def _warnings(chart: ArchNomogram, ring: Ring) -> list[str]:
    values = {"s/a": ring.s_over_a, "f/l": chart.r, "k": ring.springing_ratio, "ε": chart.epsilon}
    found = [
        f"{name} = {values[name]:.4g} is outside the {low:.3g} to {high:.3g} that Ōkōdo's paper covers; "
        "rely on the elastic check."
        for name, (low, high) in _PAPER_COVERS.items()
        if not low - 1e-9 <= values[name] <= high + 1e-9
    ]
    if chart.k is not None and ring.springing_ratio > chart.k:
        found.append(raised_ratio_warning(chart.k, ring.springing_ratio))
    return found


class ArchDesignSolution(Solution[ArchDesign]):
    """A designed ring. `nomogram` keeps the three ratios as they were read, before any refinement."""

    s_over_a: float
    h0_over_f: float
    springing_ratio: float
    crown_thickness: float
    springing_thickness: float
    governs: Governs
    nomogram: dict[str, float]
    analysis: ArchSolution

    def _results(self) -> dict[str, Any]:
        keys = (*self.nomogram, "crown_thickness", "springing_thickness", "governs", "nomogram")
        return {key: getattr(self, key) for key in keys} | {"analysis": self.analysis.to_dict()}

    def _findings(self) -> list[str]:
        def ratios(values: dict[str, Any]) -> str:
            return "s/a = {s_over_a:.4f}, h0/f = {h0_over_f:.5f}, k = {springing_ratio:.4f}".format(**values)

        unit, where = self.problem.units.length, {"both": "haunch and springing together"}.get(self.governs)
        lines = [f"From the nomogram: {ratios(self.nomogram)}."]
        if self.problem.refine:
            lines.append(f"Refined by elastic analysis: {ratios(vars(self))}.")
        crown, springing = (
            plain_number(h, digits=4) for h in (self.crown_thickness, self.springing_thickness)
        )
        lines.append(
            f"Crown {crown} {unit}, springing {springing} {unit}, set by the {where or self.governs}."
        )
        lines += self.analysis._findings()
        if self.analysis._analysis.half_kern_use_without_shortening() > 1.0005:
            lines.append(
                "The nomogram is approximate: refine = true thickens the ring until the kern use is 1."
            )
        return lines

    def _tables(self) -> list[Table]:
        unit = self.problem.units.length
        headings = ["s/a", "h0/f", "k", f"Crown ({unit})", f"Springing ({unit})"]
        row = (
            self.s_over_a,
            self.h0_over_f,
            self.springing_ratio,
            self.crown_thickness,
            self.springing_thickness,
        )
        return [Table("Design", headings, [row], long=True), *self.analysis._tables()]
