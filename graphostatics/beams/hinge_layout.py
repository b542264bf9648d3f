"""The `hinge-layout` problem: where to put the hinges of a Gerber girder."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Any, Literal

import numpy as np
from msgspec import Meta

from graphostatics.beams.balancing import Balance, Gerber
from graphostatics.beams.diagrams import relative
from graphostatics.beams.girder import Girder
from graphostatics.beams.layout import Layout
from graphostatics.beams.loading import Loading
from graphostatics.beams.moving.envelope import Envelope
from graphostatics.beams.moving.lines import Influence
from graphostatics.beams.moving.traffic import envelope_tables, run_traffic, uplift_warnings
from graphostatics.beams.moving.trains import Live
from graphostatics.beams.parts import UniformLoad
from graphostatics.beams.results import station_positions
from graphostatics.construction import Panel, Role, Sheet
from graphostatics.construction.charts import chart_axes, round_range, visible
from graphostatics.construction.report import Table
from graphostatics.construction.text import letters, listed, number, plain_number
from graphostatics.problems import Problem, Solution
from graphostatics.problems.checking import BadValue
from graphostatics.problems.fields import NOT_NEGATIVE, POSITIVE, LineLoad, PositiveLength, at_most

_MOST_CHARTS = 6
_UNEQUAL = (
    "Each suspended span is balanced on its own, with symmetric hinges, as in a long regular girder. "
    "The least midspan deflection is then {:.0f} % of the greatest."
)


class HingeLayout(Problem, frozen=True, kw_only=True, tag="hinge-layout"):
    """Places the hinges in the `suspended` spans, counted from 1, under uniform `dead` and `live` load.

    `depth_ratio` is the girder's depth over the piers as a multiple of that at midspan.
    """

    spans: Annotated[Sequence[PositiveLength], at_most(50, least=2)]
    suspended: Annotated[Sequence[int], at_most(50, least=1)]
    dead: Annotated[LineLoad, POSITIVE]
    live: Annotated[LineLoad, NOT_NEGATIVE] = 0.0
    criterion: Literal["moment", "deflection"] = "moment"
    depth_ratio: Annotated[float, Meta(ge=0.1, le=10)] = 1.0

    def _check(self) -> None:
        Layout(self.spans)
        for i, span in enumerate(self.suspended, 1):
            if not 1 <= span <= len(self.spans):
                raise BadValue(f"suspended[{i}]", span, f"is no span; count them from 1 to {len(self.spans)}")
        if self.criterion == "deflection" and self.depth_ratio != 1:
            raise BadValue("depth_ratio", self.depth_ratio, 'applies to criterion = "moment" only; remove it')

    def solve(self) -> HingeLayoutSolution:
        """Cross each pier's two balancing curves, and find the envelope of the girder that results."""
        gerber, all_at_once = Gerber(self.spans, {span - 1 for span in self.suspended}), True
        if self.criterion == "moment":
            balances = gerber.by_moments(self.dead / (self.dead + self.live), self.depth_ratio)
        elif not (balances := gerber.by_equal_deflections() or []):
            balances, all_at_once = gerber.by_deflections_span_by_span(), False
        arms, joints = {pier: b.crossing.x for b in balances for pier in b.piers}, Layout(self.spans).joints
        hinges = [
            joints[pier] + (arm if gerber.hung(pier) == pier else -arm) for pier, arm in sorted(arms.items())
        ]
        sheet = self._sheet("Hinge layout")
        self._record(sheet, gerber, balances)

        girder = Girder(Layout(self.spans, hinges), self.units.length)
        dead = girder.solve(Loading.of([UniformLoad(w=self.dead)], girder.layout))
        stations = station_positions(girder.layout, dead.simple.breaks.tolist(), None)
        envelope, residual = run_traffic(
            sheet, Influence(girder), dead, Live(uniform=self.live), self.units, stations
        )
        least = [reaction.min for reaction in envelope.reactions]
        warnings = uplift_warnings(girder.layout, least, max(map(abs, least)), self.units.force)

        def on_the_beam(balance: Balance) -> float:
            pier, span = balance.piers[0], gerber.hung(balance.piers[0])
            if self.criterion == "moment":
                return -float(dead.moment(joints[pier])) / self.dead / self.depth_ratio
            return float(dead.deflection((joints[span] + joints[span + 1]) / 2)) / self.dead

        checks = dead.checks() | {"envelope": residual}
        if all_at_once:
            checks["balance"] = max(relative(on_the_beam(b) - b.crossing.y, b.crossing.y) for b in balances)
        else:
            sags = dead.deflection(girder.layout.x[:-1] + girder.layout.spans / 2)
            warnings.append(_UNEQUAL.format(100 * sags.min() / sags.max()))
        return HingeLayoutSolution(
            self,
            sheet,
            checks=checks,
            warnings=warnings,
            hinges=tuple(hinges),
            arms=tuple(arms[p] for p in gerber.piers),
            envelope=envelope,
        )

    def _record(self, sheet: Sheet, gerber: Gerber, balances: list[Balance]) -> None:
        """One chart for each different balance."""
        alike: dict[str, list[Balance]] = {}
        for balance in balances:
            alike.setdefault("{:.7g} {:.7g}".format(*balance.crossing), []).append(balance)
        names = ("suspended span", "anchor span")
        if self.criterion == "moment":
            over = f", over {number(self.depth_ratio)}" * (self.depth_ratio != 1)
            names = (f"hogging at the pier{over}", "sagging in its anchor span")
        panels = []
        for group in list(alike.values())[:_MOST_CHARTS]:
            piers = [letters(pier) for balance in group for pier in balance.piers]
            title = f"Pier{'s' * (len(piers) > 1)} {listed(piers)}"
            key = dict(zip((Role.CLOSING, Role.RESULT), names))
            panels.append(panel := sheet.panel(f"balance-{piers[0]}", title=title, height=62, key=key))
            with sheet.step(
                f"{title}: plot both {self.criterion}s against the arm, and put the hinge where they cross."
            ):
                arm, value = group[0].crossing
                panel.point((arm, value * self._ordinate()[0]), name=f"X{len(panels)}", label="")
                sheet.later(partial(self._draw, panel, group[0], self.spans[gerber.hung(group[0].piers[0])]))
        subtitle = f"The hinges for equal {self.criterion}s"
        sheet.plate(
            "main", [panels[i : i + 2] for i in range(0, len(panels), 2)], subtitle=subtitle, own_x=True
        )

    def _ordinate(self) -> tuple[float, tuple[str, str]]:
        """The factor from a unit load to what the charts plot, and its name."""
        if self.criterion == "moment":
            return self.dead + self.live, ("M", f" ({self.units._name(force=1, length=1)})")
        return 1e3 / max(self.spans) ** 4, ("1000 EIδ/ql⁴", "")

    def _draw(self, panel: Panel, balance: Balance, span: float) -> None:
        (factor, y_title), unit = self._ordinate(), self.units.length
        curves = [curve.vertices * (1, factor) for curve in balance.curves]
        every, (arm, value) = np.vstack(curves), balance.crossing
        across, up = (
            (0.0, float(every[:, 0].max())),
            round_range(min(every[:, 1].min(), 0), every[:, 1].max()),
        )
        chart_axes(panel, across, up, ("c", f", from the pier to the hinge ({unit})"), y_title)
        for vertices, role in zip(curves, (Role.CLOSING, Role.RESULT)):
            for part in visible(vertices, across, up):
                panel.path(part, role=role)
        panel.path([(0, value * factor), (arm, value * factor), (arm, up[0])])
        panel.label((arm, up[0]), f" = {number(arm, unit)}", symbol="c", toward=(1, 1), gap=4)
        panel.label((arm, up[0]), f" = {number(arm / span)}", symbol="c/l", toward=(-1, 1), gap=4)
        panel.label((0, value * factor), number(value * factor), toward=(1, 1))


class HingeLayoutSolution(Solution[HingeLayout]):
    """The hinges' x in ascending order, each one's distance from its pier, and the girder's envelope."""

    hinges: tuple[float, ...]
    arms: tuple[float, ...]
    envelope: Envelope

    def _results(self) -> dict[str, Any]:
        return {"hinges": self.hinges, "arms": self.arms, "envelope": self.envelope}

    def _findings(self) -> list[str]:
        places = listed([plain_number(x) for x in self.hinges])
        return [
            f"For equal {self.problem.criterion}s, hinge the girder at x = {places} {self.problem.units.length}."
        ]

    def _tables(self) -> list[Table]:
        units = self.problem.units
        rows = [(letters(pier), *row) for pier, row in enumerate(zip(self.arms, self.hinges), 1)]
        return [
            Table("Hinges", ["Pier", f"Arm ({units.length})", f"x ({units.length})"], rows),
            *envelope_tables(self.envelope, units),
        ]
