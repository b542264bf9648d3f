"""Finds faults of layout in a finished matplotlib figure, from matplotlib's own measurements of its text."""

import numpy as np
import shapely.affinity
from matplotlib.patches import PathPatch
from matplotlib.text import Text
from matplotlib.textpath import text_to_path


def _ink(text, figure):
    """The box around a run's ink, in points."""
    width, height, descent = text_to_path.get_text_width_height_descent(
        text.get_text(), text.get_fontproperties(), ismath=False
    )
    box = shapely.box(0.3, 0.1 - descent, max(width - 0.3, 0.31), max(height - descent - 0.1, 0.11 - descent))
    box = shapely.affinity.rotate(box, text.get_rotation(), origin=(0, 0))
    return shapely.affinity.translate(
        box, *text.get_transform().transform(text.get_position()) * 72 / figure.dpi
    )


def _lines(figure):
    for patch in figure.findobj(PathPatch):
        if patch.get_linewidth() > 0:
            for points in patch.get_path().to_polygons(closed_only=False):
                if len(points) > 1:
                    yield shapely.LineString(patch.get_transform().transform(points) * 72 / figure.dpi)


def layout_faults(figure):
    texts = [text for text in figure.findobj(Text) if text.get_gid()]
    assert texts, "the figure has no text"
    words = [text.get_text() for text in texts]
    labels = [text.get_label() for text in texts]
    boxes = np.array([_ink(text, figure) for text in texts])
    page = shapely.box(0, 0, *figure.get_size_inches() * 72)
    faults = [f"{word!r} leaves the page" for word, box in zip(words, boxes) if not page.contains(box)]
    for i, j in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
        if i < j and labels[i] != labels[j]:
            faults.append(f"{words[i]!r} overlaps {words[j]!r}")
    struck = shapely.STRtree(list(_lines(figure))).query(boxes, predicate="intersects")[0]
    return faults + [f"{words[i]!r} is crossed by a line" for i in sorted(set(struck))]


def assert_well_laid_out(solution, **options):
    for name in solution.figures:
        assert layout_faults(solution.figure(name, **options)) == [], name
