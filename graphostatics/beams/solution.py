"""The results of a `beam` problem."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from msgspec.structs import astuple

from graphostatics.beams.diagrams import Diagrams
from graphostatics.beams.moving.envelope import Envelope
from graphostatics.beams.moving.requests import InfluenceLine
from graphostatics.beams.moving.traffic import envelope_tables
from graphostatics.beams.results import (
    ColumnForces,
    Extremes,
    Reaction,
    SpanFixedPoints,
    Station,
    read_stations,
    station_positions,
    station_table,
)
from graphostatics.beams.shortcuts import Shortcut
from graphostatics.construction.report import Table
from graphostatics.construction.text import plain_number
from graphostatics.problems import Solution

if TYPE_CHECKING:
    from graphostatics.beams.problem import Beam  # noqa: F401


class BeamSolution(Solution["Beam"]):
    """A solved beam. Deflections are None when the problem gives no EI."""

    reactions: tuple[Reaction, ...]
    stations: tuple[Station, ...]
    extremes: Extremes
    fixed_points: tuple[SpanFixedPoints, ...]
    columns: tuple[ColumnForces, ...]
    holding_force: float | None
    shortcut: Shortcut | None
    influence: tuple[InfluenceLine, ...]
    envelope: Envelope | None
    _diagrams: Diagrams

    def at(self, x: float) -> Station:
        """The results at any section."""
        layout = self._diagrams.layout
        place = station_positions(layout, self._diagrams.simple.breaks.tolist(), [layout.place(x, "x")])
        return read_stations(self._diagrams, place, deflects=self.problem.EI is not None)[0]

    def _results(self) -> dict[str, Any]:
        keys = ("reactions", "stations", "extremes", "fixed_points", "columns", "holding_force", "shortcut")
        lines = [line._to_dict() for line in self.influence]
        return {key: getattr(self, key) for key in keys} | {"influence": lines, "envelope": self.envelope}

    def _findings(self) -> list[str]:
        layout = self._diagrams.layout
        size = f"{layout.count} span{'s' * (layout.count > 1)}, {plain_number(layout.length)}"
        method = "statically determinate, solved by closing lines"
        if layout.redundancy:
            method = f"indeterminate to degree {layout.redundancy}, solved through fixed points"
        lines = [f"{size} {self.problem.units.length}: {method}."]
        if self.shortcut:
            share = plain_number(100 * self.shortcut.difference, digits=2, peak=100)
            lines.append(f"Kawabata's shortcut is off by at most {share} % of the greatest moment.")
        return lines

    def _frame_tables(self) -> list[Table]:
        units = self.problem.units
        x, moment, length = f"x ({units.length})", f"({units._name(force=1, length=1)})", f"({units.length})"
        tables = []
        if self._diagrams.layout.redundancy:
            headings = ["Span", f"Left {length}", f"Right {length}", "ξ left", "ξ right", "μ left", "μ right"]
            tables.append(
                Table(
                    "Fixed points", headings, [(i, *astuple(p)) for i, p in enumerate(self.fixed_points, 1)]
                )
            )
        if self.columns:
            headings = [x, f"Head moment {moment}", f"Base moment {moment}", f"Horizontal ({units.force})"]
            tables.append(Table("Columns", headings, list(map(astuple, self.columns))))
        if self.shortcut:
            headings = [x, f"M left {moment}", f"M right {moment}", "Less exact, left", "Less exact, right"]
            tables.append(
                Table("By Kawabata's shortcut", headings, [astuple(j)[:5] for j in self.shortcut.joints])
            )
        return tables

    def _moving_tables(self) -> list[Table]:
        units, tables = self.problem.units, []
        if self.influence:
            names = [f"{line.effect} at {plain_number(line.x)}" for line in self.influence]
            rows: list[Any] = list(
                zip([station.x for station in self.stations], *(line.ordinates for line in self.influence))
            )
            tables.append(
                Table("Influence ordinates", [f"Unit load at ({units.length})", *names], rows, long=True)
            )
            sums: list[Any] = [
                (name, *(sum((a for _, _, a in line.areas if sign * a > 0), 0.0) for sign in (1, -1)))
                for name, line in zip(names[:50], self.influence)
            ]
            tables.append(Table("Influence areas", ["Line", "Positive", "Negative"], sums, mixed=True))
        return tables + (envelope_tables(self.envelope, units) if self.envelope else [])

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
        if not self.problem.loads and (self.influence or self.envelope):
            return self._moving_tables()
        return [
            Table("Reactions", ["Support", x, f"Vertical ({units.force})", f"Moment ({moment})"], reactions),
            Table("Extremes", ["", "Value", x], peaks, mixed=True),
            station_table(
                "At the supports", [self.at(at) for at in diagrams.layout.joints], units, long=False
            ),
            *self._frame_tables(),
            *self._moving_tables(),
            station_table(
                "Stations",
                self.stations,
                units,
                long=self.problem.stations is None or len(self.stations) > 40,
            ),
        ]
