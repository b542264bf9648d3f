"""Compares the product's beam results with the stiffness solver's."""

import numpy as np

import graphostatics
from tests.reference.stiffness import solve_beam


def column(rows, *keys):
    return np.array([[row[key] for key in keys] for row in rows])


def assert_close(actual, expected, tolerance, floor=0.0):
    """Agreement to a share of the peak, or of `floor` where everything is zero."""
    peak = np.abs(expected).max()
    assert np.abs(np.subtract(actual, expected)).max() <= tolerance * (
        peak if peak > 1e-12 * floor else floor
    )


def assert_matches_stiffness(problem, tolerance=1e-9):
    result = graphostatics.load(problem).solve().to_dict()
    expected = solve_beam(problem, [station["x"] for station in result["stations"]])
    moments = column(expected["stations"], "moment_left", "moment_right")
    for keys in (("moment_left", "moment_right"), ("shear_left", "shear_right"), ("deflection",)):
        assert_close(column(result["stations"], *keys), column(expected["stations"], *keys), tolerance)
    for key in ("vertical", "moment"):
        reactions = column(expected["reactions"], key)
        assert_close(column(result["reactions"], key), reactions, tolerance, np.abs(moments).max())
    return result, expected
