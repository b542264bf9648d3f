"""What a construction and a solution both offer: figures and files."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphostatics.construction.options import Options

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure, SubFigure

    from graphostatics.construction.record import Construction
    from graphostatics.construction.report import Report
    from graphostatics.export import Publisher


class Printable(ABC):
    """Options are those of a file's `[drawing]` table: theme, page, width, font_size, scale and dpi."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]: ...

    @abstractmethod
    def _drawn(self) -> Construction: ...

    @abstractmethod
    def _report(self) -> Report: ...

    def _options(self) -> Options:
        return Options()

    def _publisher(self, **options: Any) -> Publisher:
        from graphostatics.export import (
            Publisher,
        )  # the one reach upward, so that solving needs no matplotlib

        return Publisher(self, self._options().changed(**options))

    @property
    def figures(self) -> tuple[str, ...]:
        """The names of the figures, the main one first."""
        return tuple(plate.name for plate in self._drawn()._plates)

    def figure(
        self, name: str | None = None, *, onto: Figure | SubFigure | Axes | None = None, **options: Any
    ) -> Figure:
        """The main figure, or the one named, as a new matplotlib figure or drawn `onto` the caller's."""
        return self._publisher(**options).figure(name, onto)

    def save(
        self, path: str | os.PathLike[str], *, figure: str | None = None, steps: bool = False, **options: Any
    ) -> list[Path]:
        """Write the main figure, or the one named, in the format of the path's ending. Returns the files.

        With `steps`, write one figure a step: numbered files, or the pages of one PDF.
        """
        return self._publisher(**options).save(Path(path), figure, steps)

    def _repr_svg_(self) -> str:
        return self._publisher().svg()
