"""The finished record of a construction, from which every figure and export is made."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from msgspec import Struct

from graphostatics.construction.elements import Dot, Element, Role
from graphostatics.construction.printable import Printable
from graphostatics.construction.report import Report
from graphostatics.geometry.shapes import Point


class Frame(Struct, frozen=True):
    """How one panel's coordinates go onto paper. `Sheet.panel` explains the fields."""

    name: str
    title: str
    height: float | None
    equal: bool
    down: bool
    x_unit: str
    y_unit: str
    metres: float | None
    scale_bar: bool
    width: float
    paper: tuple[float, float] | None
    key: tuple[tuple[Role, str], ...]


class Plate(Struct, frozen=True):
    """One figure: which panels it shows, row by row. `Sheet.plate` explains the fields."""

    name: str
    rows: tuple[tuple[str, ...], ...]
    subtitle: str = ""
    ties: tuple[float, ...] = ()
    window: tuple[float, float] | None = None
    notes: tuple[str, ...] = ()
    own_x: bool = False
    width: float = 170.0


class Step(Struct, frozen=True):
    """One sentence of the method, and the elements that it adds."""

    caption: str
    elements: tuple[Element, ...]

    @property
    def points(self) -> dict[str, Point]:
        """The points that this step names."""
        return {e.name: e.at for e in self.elements if isinstance(e, Dot) and e.name}

    def to_dict(self) -> dict[str, Any]:
        points = {name: [x + 0.0, y + 0.0] for name, (x, y) in self.points.items()}
        return {"caption": self.caption, "points": points}


@dataclass(frozen=True, eq=False, repr=False)
class Construction(Printable):
    """Panels, and the captioned steps that draw on them. `Sheet.finish` makes one."""

    title: str
    steps: tuple[Step, ...]
    _frames: Mapping[str, Frame]
    _plates: tuple[Plate, ...]

    @property
    def panels(self) -> tuple[str, ...]:
        """The names of the panels."""
        return tuple(self._frames)

    @property
    def points(self) -> dict[str, Point]:
        """Every named point."""
        return {name: at for step in self.steps for name, at in step.points.items()}

    def to_dict(self) -> dict[str, Any]:
        """The captions and named points, ready for JSON."""
        return {"title": self.title, "steps": [step.to_dict() for step in self.steps]}

    def _drawn(self) -> Construction:
        return self

    def _report(self) -> Report:
        return Report.of_points(self.title, self.points)

    def __repr__(self) -> str:
        return f"<Construction {self.title!r}: {len(self.steps)} steps on {len(self._frames)} panels>"
