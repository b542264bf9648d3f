"""The `beam` problem."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated

from graphostatics.beams.closing_lines import close
from graphostatics.beams.diagrams import Diagrams
from graphostatics.beams.figures import MainFigure
from graphostatics.beams.layout import Layout
from graphostatics.beams.loading import Loading, SimpleSpans
from graphostatics.beams.parts import Load, Support
from graphostatics.beams.results import station_positions
from graphostatics.beams.solution import BeamSolution
from graphostatics.construction.text import plain_number
from graphostatics.errors import InputError, UnsolvableError
from graphostatics.problems import Problem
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

    def _layout(self) -> Layout:
        return Layout(self.spans, self.hinges, self.supports, self.EI)

    def _deck(self, layout: Layout) -> list[float]:
        deck = sorted({layout.place(x, f"cross_beams[{i}]") for i, x in enumerate(self.cross_beams, 1)})
        if len(deck) == 1:
            raise InputError("cross_beams has one position, and a deck needs two; add one")
        return deck

    def _check(self) -> None:
        layout = self._layout()
        Loading.of(self.loads, layout, self._deck(layout))
        station_positions(layout, (), self.stations or ())

    def solve(self) -> BeamSolution:
        """Find the moments by closing lines, and from them everything else."""
        layout = self._layout()
        layout.check_stable(self.units.length)
        if layout.redundancy:
            raise UnsolvableError(f"the beam is indeterminate to degree {layout.redundancy}; add hinges")
        deck = self._deck(layout)
        given = Loading.of(self.loads, layout, deck)
        loading = given.through(deck)
        simple = SimpleSpans(layout, loading)

        sheet = self._sheet("Gerber beam" if self.hinges else "Beam")
        figure = MainFigure(sheet, layout, self.units, deck)
        figure.givens(given, simple)
        diagrams = Diagrams(simple, loading, *close(simple, sheet, figure.closing))
        figure.moments(diagrams)
        figure.shears(diagrams)
        figure.deflections(diagrams, to_scale=self.EI is not None)

        warnings = [
            f"The moment at x = {plain_number(x)} is exactly on a hinge; it is applied to the part on the right."
            for x in layout.hinges
            if loading.couples.get(x)
        ]
        special = sorted({*simple.breaks.tolist(), *deck, *given.positions()})
        return BeamSolution(
            self, sheet, diagrams, station_positions(layout, special, self.stations), warnings
        )
