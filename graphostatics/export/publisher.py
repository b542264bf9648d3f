"""Turns a solution or a construction into figures and files."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from graphostatics.construction.options import Options
from graphostatics.errors import InputError
from graphostatics.export.files import write_all

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from graphostatics.construction.printable import Printable
    from graphostatics.construction.record import Plate
    from graphostatics.drawing.render import Target
    from graphostatics.drawing.scene import Scene

PICTURES = ("svg", "pdf", "png")
FORMATS = (*PICTURES, "json")


def check_format(ending: str) -> str:
    if ending not in FORMATS:
        raise InputError(f"there is no format {ending!r}; choose from {', '.join(FORMATS)}")
    return ending


class Publisher:
    """Lays each figure out once, whatever is made from it. Data formats import no matplotlib."""

    def __init__(self, source: Printable, options: Options) -> None:
        self._source, self._options = source, options
        self._scenes: dict[tuple[str, bool], Scene] = {}

    def figure(self, name: str | None, onto: Target | None) -> Figure:
        from graphostatics.drawing.render import target_width, to_figure

        if onto is not None and self._options.width is None:
            self._options = self._options.changed(width=min(max(target_width(onto), 60), 2000))
        return to_figure(self._scene(self._plate(name)), self._options, onto)

    def svg(self) -> str:
        return self._picture(self._plate(None), "svg").decode()

    def save(self, path: Path, figure: str | None, steps: bool) -> list[Path]:
        ending = check_format(path.suffix.lower().lstrip("."))
        return write_all(self._files({path: self._plate(figure)}, ending))

    def everything(
        self, folder: Path, stem: str, endings: Sequence[str], *, steps: bool
    ) -> dict[Path, bytes]:
        """Every figure in every format: `stem.ending` for the main one, `stem-figure.ending` for the rest."""
        files: dict[Path, bytes] = {}
        for ending in endings:
            main, *others = self._source._drawn()._plates
            plates = {folder / f"{stem}.{ending}": main} | {
                folder / f"{stem}-{p.name}.{ending}": p for p in others
            }
            files |= self._files(plates, ending)
        return files

    def _files(self, plates: dict[Path, Plate], ending: str) -> dict[Path, bytes]:
        if ending == "json":
            return {next(iter(plates)): (json.dumps(self._source.to_dict(), indent=2) + "\n").encode()}
        return {path: self._picture(plate, ending) for path, plate in plates.items()}

    def _picture(self, plate: Plate, ending: str) -> bytes:
        from graphostatics.drawing.render import to_bytes

        return to_bytes([(self._scene(plate), None)], self._options, ending)

    def _plate(self, name: str | None) -> Plate:
        plates = self._source._drawn()._plates
        for plate in plates:
            if name in (None, plate.name):
                return plate
        raise InputError(
            f"there is no figure {name!r}; choose from {', '.join(plate.name for plate in plates)}"
        )

    def _scene(self, plate: Plate, *, captions: bool = False) -> Scene:
        from graphostatics.drawing.layout import lay_out

        if (plate.name, captions) not in self._scenes:
            scene = lay_out(self._source._drawn(), plate, self._options, captions=captions)
            self._scenes[plate.name, captions] = scene
        return self._scenes[plate.name, captions]
