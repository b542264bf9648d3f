"""The records of an arch's results. x runs from the left springing; forces are for unit width."""

from __future__ import annotations

from graphostatics.problems.base import Result


class RingRow(Result, frozen=True):
    """One line of the setting-out table. Heights are above the springing line; `angle` is in degrees."""

    x: float
    height: float
    angle: float
    thickness: float
    extrados: tuple[float, float]
    intrados: tuple[float, float]
    camber: float | None


class Crown(Result, frozen=True):
    thrust: float
    shear: float
    moment: float
    deflection: float | None


class ArchStation(Result, frozen=True):
    """`eccentricity` is the thrust line's distance above the axis, and `kern_use` its size over h/6."""

    x: float
    moment: float
    normal: float
    shear: float
    eccentricity: float
    kern_use: float


class ArchCase(Result, frozen=True):
    crown: Crown
    stations: tuple[ArchStation, ...]
    kern_use: float


class Cases(Result, frozen=True):
    reference: ArchCase
    half: ArchCase
    full: ArchCase
    dead: ArchCase
    temperature: ArchCase | None = None


class Variant(Result, frozen=True):
    """A case's crown forces under one of the assumptions that can be switched."""

    case: str
    rib_shortening: bool
    steel: bool
    thrust: float
    moment: float


class WorstStress(Result, frozen=True):
    x: float
    value: float
    fibre: str
    combination: str


class StressRow(Result, frozen=True):
    """The range of stress over all combinations, compression positive."""

    x: float
    extrados_max: float
    extrados_min: float
    intrados_max: float
    intrados_min: float


class Stresses(Result, frozen=True):
    """`tension` is None where the whole ring stays in compression."""

    compression: WorstStress
    tension: WorstStress | None
    stations: tuple[StressRow, ...]
