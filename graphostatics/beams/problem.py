"""The `beam` problem."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Annotated

from graphostatics.beams.closing_lines import close
from graphostatics.beams.diagrams import Diagrams
from graphostatics.beams.figures import MainFigure
from graphostatics.beams.frame_figures import FrameFigures
from graphostatics.beams.girder import Girder
from graphostatics.beams.layout import Layout
from graphostatics.beams.loading import Loading, SimpleSpans
from graphostatics.beams.moving.figures import LineFigures
from graphostatics.beams.moving.lines import Influence
from graphostatics.beams.moving.requests import InfluenceLine, Section, influence_lines, locate
from graphostatics.beams.moving.traffic import run_traffic, uplift_warnings
from graphostatics.beams.moving.trains import Live, checked_vehicle
from graphostatics.beams.parts import Load, Support
from graphostatics.beams.results import (
    read_columns,
    read_extremes,
    read_fixed_points,
    read_reactions,
    read_stations,
    station_positions,
)
from graphostatics.beams.shortcuts import ShortcutName, compare
from graphostatics.beams.solution import BeamSolution
from graphostatics.construction import Sheet
from graphostatics.construction.text import plain_number
from graphostatics.errors import InputError
from graphostatics.problems import Problem, Units
from graphostatics.problems.fields import Length, PositiveLength, Rigidity, at_most


class Beam(Problem, frozen=True, kw_only=True, tag="beam"):
    """A straight beam on supports. Positions are measured from its left end."""

    spans: Annotated[Sequence[PositiveLength], at_most(5000, least=1)]
    hinges: Annotated[Sequence[Length], at_most(5000)] = ()
    supports: Annotated[Sequence[Support], at_most(5001, least=2)] | None = None
    EI: Rigidity | Annotated[Sequence[Rigidity], at_most(5000, least=1)] | None = None
    loads: Annotated[Sequence[Load], at_most(10_000)] = ()
    cross_beams: Annotated[Sequence[Length], at_most(5000)] = ()
    stations: Annotated[Sequence[Length], at_most(100_000)] | None = None
    shortcut: ShortcutName | None = None
    influence: Annotated[Sequence[Section], at_most(5000)] = ()
    live: Live | None = None

    def _layout(self) -> Layout:
        return Layout(self.spans, self.hinges, self.supports, self.EI)

    def _deck(self, layout: Layout) -> list[float]:
        deck = sorted({layout.place(x, f"cross_beams[{i}]") for i, x in enumerate(self.cross_beams, 1)})
        if len(deck) == 1:
            raise InputError("cross_beams has one position, and a deck needs two; add one")
        return deck

    def _check(self) -> None:
        layout = self._layout()
        deck = self._deck(layout)
        Loading.of(self.loads, layout, deck)
        for i, x in enumerate(self.stations or (), 1):
            layout.place(x, f"stations[{i}]")
        locate(self.influence, layout, deck, rigid=self.EI is None)
        if self.live:
            checked_vehicle(self.live, self.units)
        if (self.live or self.influence) and (
            layout.count > 100 or len(deck) > 500 or len(layout.hinges) > 200
        ):
            raise InputError(
                "moving loads have a limit of 100 spans and 500 cross-beams; analyse a part of the beam"
            )

    def solve(self) -> BeamSolution:
        """Find the moments by closing lines, or through fixed points if the beam is indeterminate."""
        layout = self._layout()
        girder, deck = Girder(layout, self.units.length), self._deck(layout)
        given = Loading.of(self.loads, layout, deck)
        loading = given.through(deck)
        simple, points = SimpleSpans(layout, loading), girder.points
        if layout.redundancy and self.EI is None:
            self._refuse_what_needs_rigidity(layout, loading)

        sheet = self._sheet(
            "Continuous beam" if layout.redundancy else "Gerber beam" if self.hinges else "Beam"
        )
        figure = MainFigure(sheet, layout, self.units, deck)
        figure.givens(given, simple)
        if layout.redundancy:
            alone = points.load(simple, simple.end_slopes(loading))
            ordinates = points.carry(alone.at_ends)
            frame = FrameFigures(sheet, figure, points, self.units)
            frame.fixed_points()
            frame.loaded_span(simple, alone)
            frame.closing_lines(ordinates)
            diagrams = Diagrams(simple, loading, *-ordinates)
        else:
            diagrams = Diagrams(simple, loading, *close(simple, sheet, figure.closing))
        figure.moments(diagrams)
        if columns := read_columns(diagrams):
            figure.columns(columns)
        figure.shears(diagrams)
        figure.deflections(diagrams, to_scale=self.EI is not None)

        if layout.count == 1 and not any(layout.restraint) and not (loading.patches or loading.couples):
            _add_funicular(sheet, loading, layout.length, self.units)

        warnings = [
            f"The moment at x = {plain_number(x)} is on a hinge; it is applied to the part on the right."
            for x in layout.hinges
            if loading.couples.get(x)
        ]
        special = sorted({*simple.breaks.tolist(), *deck, *given.positions()})
        stations, deflects = station_positions(layout, special, self.stations), self.EI is not None
        checks, reactions = diagrams.checks(), read_reactions(diagrams)
        least = [reaction.vertical for reaction in reactions]
        influence, envelope = Influence(girder, deck), None
        lines: tuple[InfluenceLine, ...] = ()
        if self.influence:
            if len(self.influence) * len(stations) > 5_000_000:
                raise InputError(
                    "influence lines times stations is past the limit of 5 million; ask for fewer"
                )
            places = locate(self.influence, layout, deck, rigid=not deflects)
            lines = influence_lines(influence, self.influence, places, stations)
            warnings += LineFigures(sheet, influence, self.units).record(lines)
        if self.live:
            envelope, checks["envelope"] = run_traffic(
                sheet, influence, diagrams, self.live, self.units, stations
            )
            least = [reaction.min for reaction in envelope.reactions]
        if (self.live or self.influence) and deck and (deck[0] > 0 or deck[-1] < layout.length):
            warnings.append(
                "The cross-beams stop short of an end of the beam; no moving load acts beyond them."
            )
        size = max(
            diagrams.moment.peak() / layout.length,
            *map(abs, least),
            envelope.reactions[0].max if envelope else 0,
        )
        warnings += uplift_warnings(layout, least, size, self.units.force)
        return BeamSolution(
            self,
            sheet,
            checks=checks,
            influence=lines,
            envelope=envelope,
            warnings=[*warnings, *figure.notes],
            reactions=reactions,
            stations=read_stations(diagrams, stations, deflects=deflects),
            extremes=read_extremes(diagrams, deflects=deflects),
            fixed_points=read_fixed_points(points),
            columns=columns,
            holding_force=0.0 - sum(column.horizontal for column in columns) if columns else None,
            shortcut=compare(self.shortcut, diagrams) if self.shortcut else None,
            _diagrams=diagrams,
        )

    def _refuse_what_needs_rigidity(self, layout: Layout, loading: Loading) -> None:
        if any(loading.settlements.values()) or any(0 < k < math.inf for k in layout.restraint):
            raise InputError(
                "EI is missing, and columns, springs and settlements act in proportion to it; add it"
            )


def _add_funicular(sheet: Sheet, loading: Loading, span: float, units: Units) -> None:
    """A simple beam under point loads also gets the classical figure."""
    from graphostatics.forces.funicular_figure import FunicularFigure
    from graphostatics.forces.polygons import Forces

    loads = sorted((x, force) for x, force in loading.forces.items() if force)
    if 0 < len(loads) <= 40:
        forces = Forces([(x, 0.0) for x, _ in loads], [(0.0, -force) for _, force in loads])
        figure = FunicularFigure(sheet, forces, units)
        figure.simple_beam((0.0, 0.0), (span, 0.0), forces.good_pole())
        sheet.later(lambda: figure.add_plate("funicular"))
