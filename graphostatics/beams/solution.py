"""The results of a `beam` problem."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from graphostatics.beams.diagrams import Diagrams
from graphostatics.beams.results import (
    Extremes,
    Reaction,
    Station,
    read_extremes,
    read_reactions,
    read_stations,
    station_positions,
    station_table,
)
from graphostatics.construction import Sheet
from graphostatics.construction.report import Table
from graphostatics.construction.text import plain_number
from graphostatics.geometry.shapes import Array
from graphostatics.problems import Solution

if TYPE_CHECKING:
    from graphostatics.beams.problem import Beam


class BeamSolution(Solution["Beam"]):
    """A solved beam. Deflections are None when the problem gives no EI."""

    reactions: tuple[Reaction, ...]
    stations: tuple[Station, ...]
    extremes: Extremes
    _diagrams: Diagrams

    def __init__(
        self, problem: Beam, sheet: Sheet, diagrams: Diagrams, stations: Array, warnings: Sequence[str]
    ) -> None:
        deflects = problem.EI is not None
        super().__init__(
            problem,
            sheet,
            checks=diagrams.checks(),
            warnings=warnings,
            reactions=read_reactions(diagrams),
            stations=read_stations(diagrams, stations, deflects=deflects),
            extremes=read_extremes(diagrams, deflects=deflects),
            _diagrams=diagrams,
        )

    def at(self, x: float) -> Station:
        """The results at any section."""
        layout = self._diagrams.layout
        place = station_positions(layout, self._diagrams.simple.breaks.tolist(), [layout.place(x, "x")])
        return read_stations(self._diagrams, place, deflects=self.problem.EI is not None)[0]

    def _results(self) -> dict[str, Any]:
        return {"reactions": self.reactions, "stations": self.stations, "extremes": self.extremes}

    def _findings(self) -> list[str]:
        layout = self._diagrams.layout
        size = f"{layout.count} span{'s' * (layout.count > 1)}, {plain_number(layout.length)} "
        size += self.problem.units.length
        return [f"{size}: statically determinate, solved by closing lines."]

    def _tables(self) -> list[Table]:
        units, diagrams = self.problem.units, self._diagrams
        moment, x = units._name(force=1, length=1), f"x ({units.length})"
        names = [diagrams.layout.name(j) for j, free in enumerate(diagrams.layout.free) if not free]
        reactions = [(name, r.x, r.vertical, r.moment) for name, r in zip(names, self.reactions)]
        e = self.extremes
        peaks = [
            (label, 0.0 if abs(peak.value) < 1e-12 * abs(other.value) else peak.value, peak.x)
            for what, high, low in (
                (f"moment ({moment})", e.moment_max, e.moment_min),
                (f"shear ({units.force})", e.shear_max, e.shear_min),
                (f"deflection ({units.length})", e.deflection_max, e.deflection_min),
            )
            if high and low
            for label, peak, other in ((f"Greatest {what}", high, low), (f"Least {what}", low, high))
        ]
        return [
            Table("Reactions", ["Support", x, f"Vertical ({units.force})", f"Moment ({moment})"], reactions),
            Table("Extremes", ["", "Value", x], peaks, mixed=True),
            station_table(
                "At the supports", [self.at(at) for at in diagrams.layout.joints], units, long=False
            ),
            station_table(
                "Stations",
                self.stations,
                units,
                long=self.problem.stations is None or len(self.stations) > 40,
            ),
        ]
