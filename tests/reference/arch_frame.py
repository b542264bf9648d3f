"""A hingeless arch as a polygon of straight frame elements, and the nomogram's equations by root finding."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import spsolve

KANDA = {"span": 108, "rise": 20, "fill_depth": 3.5, "live_load": 620, "ring_weight": 150, "fill_weight": 110}
KANDA |= {"units": {"length": "ft", "force": "lbf"}}
AS_BUILT = KANDA | {
    "kind": "arch",
    "s_over_a": 1.8,
    "crown_thickness": 3,
    "springing_ratio": 2.5,
    "E": 2e6 * 144,
}
AS_BUILT |= {"reinforcement": {"area": 0.01454, "modular_ratio": 15, "cover": 2 / 12}}
AS_BUILT |= {"thermal_expansion": 5.5e-6, "temperature": 40}


def polygon(arch, count, left=0.0, right=0.0):
    """Node coordinates, and each element's area, inertia and load."""
    s, u, h0 = arch["span"] / 2, arch["s_over_a"], arch["crown_thickness"]
    a, y0 = s / u, arch["rise"] / (math.cosh(u) - 1)
    x = np.linspace(-s, s, count + 1)
    middle = (x[1:] + x[:-1]) / 2
    secant, last = np.hypot(1, y0 / a * np.sinh(middle / a)), math.hypot(1, y0 / a * math.sinh(u))
    h = h0 * (secant + (arch["springing_ratio"] - last) * np.clip(4 * np.abs(middle) / s - 3, 0, None) ** 2)
    fill = arch["fill_depth"] + h0 / 2 + y0 * np.cosh(middle / a) - y0 - h * secant / 2
    load = arch["fill_weight"] * fill + arch["ring_weight"] * h * secant
    load += arch["live_load"] * np.where(middle < 0, left, right)
    bars = arch.get("reinforcement", {"area": 0, "modular_ratio": 1, "cover": 0})
    added = (bars["modular_ratio"] - 1) * bars["area"]
    return (
        x,
        -y0 * np.cosh(x / a),
        h + added,
        h**3 / 12 + added * (h / 2 - bars["cover"]) ** 2,
        load * 2 * s / count,
    )


def _frame(arch, count, left, right, heated):
    x, y, area, inertia, load = polygon(arch, count, left, right)
    rows, columns, terms, forces, elements = [], [], [], np.zeros(3 * count + 3), []
    for i in range(count):
        n = math.hypot(x[i + 1] - x[i], y[i + 1] - y[i])
        c, s = (x[i + 1] - x[i]) / n, (y[i + 1] - y[i]) / n
        k = np.zeros((6, 6))
        k[np.ix_([0, 3], [0, 3])] = area[i] / n * np.array([[1, -1], [-1, 1]])
        bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] * np.outer(
            *[[1, n, 1, n]] * 2
        )
        k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = inertia[i] / n**3 * bending
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        k = arch["E"] * turn.T @ k @ turn
        if heated:
            own = (
                arch["E"]
                * area[i]
                * arch["thermal_expansion"]
                * arch["temperature"]
                * np.array([-c, -s, 0, c, s, 0])
            )
        else:
            own = -load[i] * np.array([0, 1 / 2, n * c / 12, 0, 1 / 2, -n * c / 12])
        at = np.arange(3 * i, 3 * i + 6)
        rows, columns, terms = [*rows, np.repeat(at, 6)], [*columns, np.tile(at, 6)], [*terms, k.ravel()]
        forces[at] += own
        elements.append((at, k, own))
    matrix = coo_matrix((np.concatenate(terms), (np.concatenate(rows), np.concatenate(columns)))).tocsc()
    moved = np.pad(spsolve(matrix[3:-3, 3:-3], forces[3:-3]), 3)
    ends = np.array([k @ moved[at] - own for at, k, own in elements])
    moments = np.r_[-ends[:, 2], ends[-1, 5]][:: count // 40]
    return np.r_[ends[count // 2, :2], -moved[3 * (count // 2) + 1], moments]


def frame_model(arch, *, left=0.0, right=0.0, heated=False):
    """Crown thrust, shear and deflection, then the moments at 41 stations, extrapolated to a smooth ring."""
    coarse, fine = (_frame(arch, count, left, right, heated) for count in (160, 320))
    return (4 * fine - coarse) / 3


def nomogram_root(r, epsilon, live, fill, k=None):
    """Every (s/a, h₀/f, k) with a positive thickness that satisfies both equations."""
    depth = live / 2 + epsilon * fill

    def coefficients(u, k):
        g, rise = 0.6366 + 0.0092 * (4.15 - k) ** 2 - (0.045 - 0.01 * (3.75 - k) ** 2) * r, math.cosh(u) - 1
        haunch, end = (math.atan(2 * r * u * math.sinh(u * share) / rise) for share in (g / 2, 1))
        springing = u * u * (1.5 * (1 - g) - (1 - g / 2) * math.sin(end) / 30) * math.cos(end) / (k * rise)
        return 3 / 8 * (u * g * math.cos(haunch)) ** 2 / rise, springing

    def second(u):
        ratio = math.hypot(1, 2 * r * u * math.sinh(u) / (math.cosh(u) - 1))
        if k is not None:
            ratio = max(ratio, k)
        elif ratio < 12 and np.subtract(*coefficients(u, ratio)) < 0:
            ratio = brentq(lambda k: np.subtract(*coefficients(u, k)), ratio, 12, xtol=1e-14)
        return (math.sqrt(depth**2 + 4 * max(coefficients(u, ratio)) * live) - depth) / 2, ratio

    def first(u):
        c2 = (
            (1 - epsilon / 2)
            * (u / (math.cosh(u) - 1)) ** 2
            * (math.sinh(2 * u) - 2 * u)
            / (math.sinh(u) - u)
        )
        return epsilon / (math.cosh(u) - 1) - depth - second(u)[0] * (1 - r * r * c2)

    levels = np.geomspace(0.03, 11, 80)
    brackets = np.flatnonzero(np.diff(np.sign([first(u) for u in levels])))
    return [(u, *second(u)) for u in (brentq(first, levels[i], levels[i + 1], xtol=1e-14) for i in brackets)]
