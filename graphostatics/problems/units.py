"""Units, and quantities written as text. Pint is imported only for a unit that is not in the short tables."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from typing import Any, Literal, NamedTuple

from msgspec import Struct, structs

from graphostatics.construction.text import superscript
from graphostatics.errors import InputError

METRES = {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "ft": 0.3048, "in": 0.0254}
NEWTONS = {
    "N": 1.0,
    "kN": 1e3,
    "MN": 1e6,
    "lbf": 4.4482216152605,
    "kip": 4448.2216152605,
    "kgf": 9.80665,
    "tf": 9806.65,
}
# Letter case is forgiven wherever it cannot turn milli into mega.
_ANY_CASE = {
    name.lower(): name for name in (*METRES, *NEWTONS, "Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "kNm")
}
_ANY_CASE |= {"kips": "kip", "degc": "degC", "degf": "degF"}
_CASE_MATTERS = ("Mm", "mN", "mn", "mPa")
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_FACTOR = r"[^\W\d][^\W\d]*(?:\^-?\d)?"
_UNIT = re.compile(rf"(?:1?/)?{_FACTOR}(?:[*/]{_FACTOR}){{0,5}}")


def _in_proper_case(unit: str) -> str:
    return re.sub(
        "[A-Za-z]+", lambda m: m[0] if m[0] in _CASE_MATTERS else _ANY_CASE.get(m[0].lower(), m[0]), unit
    )


class Kind(NamedTuple):
    """A physical dimension, as powers of length, force, temperature difference and angle in degrees."""

    name: str
    length: int = 0
    force: int = 0
    temperature: int = 0
    angle: int = 0


class Units(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """The units of every bare number in a problem, and of its results."""

    length: str = "m"
    force: str = "kN"
    temperature: Literal["degC", "degF"] | None = None

    def __post_init__(self) -> None:
        for key in ("length", "force"):
            structs.force_setattr(self, key, _in_proper_case(str(getattr(self, key)).strip()))
        self._metres(), self._newtons()

    def _metres(self) -> float:
        return METRES.get(self.length) or _factor(self.length, "m", "length")

    def _newtons(self) -> float:
        return NEWTONS.get(self.force) or _factor(self.force, "N", "force")

    def _name(self, *, force: int = 0, length: int = 0) -> str:
        """A derived unit as it is printed, such as kN·m or kN/m²."""
        metre = self.length + (superscript(str(abs(length))) if abs(length) > 1 else "")
        if not (force and length):
            return self.force if force else metre if length else ""
        return self.force + ("·" if length > 0 else "/") + metre

    def _fine_length(self) -> tuple[str, float]:
        """The unit in which figures print deflections, and how many of it make one unit of length."""
        return {"m": ("mm", 1e3), "km": ("mm", 1e6), "ft": ("in", 12.0)}.get(self.length, (self.length, 1.0))

    def _stress(self) -> tuple[str, float]:
        """The unit in which figures print stresses, and how many of it make one of force per area."""
        pascals = self._newtons() / self._metres() ** 2
        if self.force in ("lbf", "kip"):
            return "psi", pascals * METRES["in"] ** 2 / NEWTONS["lbf"]
        return ("MPa", pascals / 1e6) if self.force.endswith("N") else (self._name(force=1, length=-2), 1.0)

    def _degree(self) -> str:
        return "\u00a0°" + self.temperature[-1] if self.temperature else "°"

    def _to_dict(self) -> dict[str, str]:
        return {key: name for key, name in structs.asdict(self).items() if name}

    def _convert(self, text: str, kind: Kind) -> float:
        """The number, in these units, of a quantity such as "620 lbf/ft^2"."""
        if len(text) > 200:
            raise InputError("is past the limit of 200 characters; shorten it")
        text = unicodedata.normalize("NFKC", re.sub("(⁻?)([²³⁴¹])", r"^\1\2", text)).replace("−", "-").strip()
        if re.search(r"\d,\d", text):
            raise InputError(
                "has a comma that could be a decimal or a thousands mark; write 1234.5, with a point"
            )
        match = _QUANTITY.fullmatch(text)
        if not match:
            raise InputError('is not a number; write one, or a number and its unit such as "12.5 m"')
        value, unit = float(match[1]), _in_proper_case(match[2])
        if not unit:
            return value
        if kind.name == "length" and unit in METRES:
            return value * METRES[unit] / self._metres() if unit != self.length else value
        degree = "delta_" + (self.temperature or "degC")
        powers = (
            (self.force, kind.force),
            (self.length, kind.length),
            (degree, kind.temperature),
            ("degree", kind.angle),
        )
        wanted = "".join(f"{'*' if n > 0 else '/'}{name}^{abs(n)}" for name, n in powers if n).lstrip("*")
        wanted = "1" * wanted.startswith("/") + wanted
        return value * _factor(unit, wanted, kind.name)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(pint.__path__[0] + "/default_en.txt")
    for name, meaning in (("psf", "lbf/ft^2"), ("ksf", "kip/ft^2"), ("pcf", "lbf/ft^3"), ("plf", "lbf/ft")):
        registry.define(f"{name} = {meaning}")
    registry.define("klf = kip/ft")
    return registry


def _tidy(unit: str) -> str:
    """A unit in the one spelling that pint is given."""
    unit = re.sub(r"(?:°|\bdeg)\s*([CF])\b", r"delta_deg\1", unit.replace("**", "^")).replace("°", "degree")
    unit = re.sub(r"\s*([*/^])\s*", r"\1", re.sub(r"[·⋅×]|(?<=[^\W\d])[-.](?=[^\W\d])", "*", unit))
    unit = re.sub(r"(?<=[^\W\d])([234])\b", r"^\1", re.sub(r"\s+", "*", unit))
    return re.sub(r"\b([kM]?N)([mc]?m)\b", r"\1*\2", "1" + unit if unit.startswith("/") else unit)


@cache
def _factor(unit: str, wanted: str, what: str) -> float:
    spelled = _tidy(unit)
    try:
        # Pint evaluates what it is given, so it is given only names and small powers.
        given = _registry().parse_units(spelled) if _UNIT.fullmatch(spelled) and len(spelled) < 80 else None
    except Exception:  # pint raises many types for a malformed name
        given = None
    if given is None and re.search(r"(?<![\w^-])\d", unit):
        raise InputError("holds more than one number; work it out to one number and one unit")
    if given is None:
        raise InputError(
            f"has the unknown unit {unit!r}; write units like m, kN/m^2 or lbf*ft, minding their case"
        )
    target = _registry().parse_units(wanted)
    try:
        one, zero = (float(_registry().Quantity(amount, given).to(target).magnitude) for amount in (1.0, 0.0))
    except Exception:
        one, zero = 0.0, 1.0
    if zero != 0:
        mass = "[mass]" in given.dimensionality and "[time]" not in given.dimensionality
        cure = (
            "weights are in lbf, kgf or tf, not lb, kg or t"
            if mass
            else f"use one like {wanted or 'none at all'}"
        )
        raise InputError(f"has the unit {unit!r}, which is no {what}; {cure.replace('^1', '')}")
    return one
