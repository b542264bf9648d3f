"""A figure as a DXF drawing, with a layer for each role.

The first panel that draws lengths is at full size in the problem's unit, about its own origin. A figure
with no such panel is in millimetres on the paper.
"""

from __future__ import annotations

import io
import re

import numpy as np
from ezdxf import colors, filemanagement, options, units  # type: ignore[attr-defined]
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from graphostatics.construction import Construction
from graphostatics.drawing.scene import MM, Scene
from graphostatics.drawing.theme import INK, THEMES, Pen

_UNITS = {"m": units.M, "mm": units.MM, "cm": units.CM, "km": units.KM, "ft": units.FT, "in": units.IN}
_CAPITAL_HEIGHT = 0.66


def _literal(text: str) -> str:
    """Escape what CAD programs read as codes: %%, a caret, and \\U+ or \\M+."""
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text).replace("^", "^ ")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


def _add_layer(document: Drawing, name: str, pen: Pen, size: float) -> None:
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda hundredths: abs(hundredths - pen.width / MM * 100))
    layer = document.layers.add(name, lineweight=weight)
    if pen.colour not in (INK, "#000000"):  # the default colour suits a dark screen and white paper alike
        layer.rgb = colors.RGB.from_hex(pen.colour)
    if pen.dashes:
        lengths = [dash * size * (-1) ** i for i, dash in enumerate(pen.dashes)]
        document.linetypes.add(name, [sum(pen.dashes) * size, *lengths])
        layer.dxf.linetype = name


def to_dxf(scene: Scene, construction: Construction, theme: str) -> bytes:
    was_fixed, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:  # that option leaves out dates and random identifiers, so the same figure gives the same bytes
        document, stream = _document(scene, construction, theme), io.StringIO()
        for name in sorted(document.entitydb.dxf_types_in_use()):  # else they are added in the order of a set
            document.classes.add_class(name)
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = was_fixed
    return document.encode(stream.getvalue())


def _document(scene: Scene, construction: Construction, theme: str) -> Drawing:
    size, origin, unit = 1 / MM, np.zeros(2), "mm"
    for name, mapping in scene.mappings.items():
        if (frame := construction._frames[name]).metres:
            size, origin, unit = 1 / float(mapping.scale[0]), mapping.offset, frame.x_unit
            break
    document = filemanagement.new("R2010", units=_UNITS.get(unit, 0))
    model, pens = document.modelspace(), THEMES[theme]
    document.styles.add("serif", font="times.ttf")
    document.header["$LWDISPLAY"] = 1
    for role in sorted({item.role for item in scene.shapes} | {text.role for text in scene.texts}):
        _add_layer(document, role.value, pens[role], size)
    for shape in sorted(scene.shapes, key=lambda shape: shape.fill != "tint"):
        points, layer = ((shape.points - origin) * size).tolist(), {"layer": shape.role.value}
        if shape.fill in ("tint", "ink"):
            hatch = model.add_hatch(color=colors.BYLAYER, dxfattribs=layer)
            hatch.paths.add_polyline_path(points)
            hatch.transparency = 0.85 * (shape.fill == "tint")
        else:
            own = {"lineweight": 18, "linetype": "Continuous"} if shape.width else {}
            model.add_lwpolyline(points, close=bool(shape.fill), dxfattribs=layer | own)
    for text in scene.texts:
        if text.setting.width:
            start, end = (
                np.array([text.origin, text.origin + text.axes()[0] * text.setting.width]) - origin
            ) * size
            style = {"layer": text.role.value, "style": "serif"}
            entity = model.add_text(
                _literal(text.setting.text), height=text.size * _CAPITAL_HEIGHT * size, dxfattribs=style
            )
            entity.set_placement(start.tolist(), end.tolist(), align=TextEntityAlignment.FIT)
    middle = (np.array([scene.width, scene.height]) / 2 - origin) * size
    document.set_modelspace_vport(scene.height * size * 1.05, middle.tolist())
    return document
