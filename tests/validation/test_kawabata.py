"""Kawabata, on continuous beams supported by elastic columns."""

import pytest

from graphostatics.beams import Beam, Column, UniformLoad


@pytest.mark.parametrize(
    ("base", "rho", "exact", "approximate"),
    [
        ("fixed", 0.8, [0.556, 0.532, 0.532], [0.556, 0.533, 0.533]),
        ("fixed", 1.0, [0.500, 0.478, 0.478], [0.500, 0.477, 0.477]),
        ("fixed", 1.2, [0.455, 0.434, 0.434], [0.455, 0.432, 0.432]),
        ("pinned", 0.8, [0.625, 0.601, 0.600], [0.625, 0.600, 0.600]),
        ("pinned", 1.0, [0.571, 0.548, 0.547], [0.571, 0.546, 0.546]),
        ("pinned", 1.2, [0.526, 0.504, 0.503], [0.525, 0.500, 0.500]),
    ],
)
def test_tables_1_and_2(base, rho, exact, approximate):
    supports = ["fixed", *[Column(height=1, EI=rho, base=base)] * 4, "pin"]
    solution = Beam(spans=[1] * 5, EI=1, supports=supports, shortcut="mu").solve()
    assert [span.mu_left for span in solution.fixed_points[1:4]] == pytest.approx(exact, abs=6e-4)
    assert [joint.mu_leftward for joint in solution.shortcut.joints[1:4]] == pytest.approx(
        approximate, abs=6e-4
    )


def example(shortcut):
    supports = ["pin", *(Column(height=height, EI=1) for height in (18, 24, 18, 18)), "roller"]
    loads = [UniformLoad(w=1, end=15)]
    return Beam(spans=[15, 15, 15, 18, 18], EI=1, supports=supports, loads=loads, shortcut=shortcut).solve()


def moments(joints):
    return [moment for joint in joints for moment in (joint.moment_left, joint.moment_right)]


def test_the_worked_example():
    solution = example("mu")
    exact = moments(solution.at(x) for x in (15, 30, 45, 63))
    assert exact == pytest.approx([-19.635, -10.201, 3.422, 2.023, -0.687, -0.327, 0.115, 0.049], abs=5e-4)
    # He rounds ξ to three places, which moves his first figure by up to 0.03.
    printed = [-19.575, -10.238, 3.430, 2.037, -0.693, -0.331, 0.116, 0.050]
    assert moments(solution.shortcut.joints[1:5]) == pytest.approx(printed, rel=2e-3, abs=1e-3)
    first = solution.shortcut.joints[1]
    assert first.moment_left - first.difference_left == pytest.approx(exact[0])


def test_nearest_spans_only_stops_at_the_next_span():
    """By [XI] and [XII], span 1's load reaches both ends of span 2 and no further."""
    shortcut = example("nearest").shortcut
    assert moments(shortcut.joints[1:5]) == pytest.approx([-19.635, -10.201, 3.422, 0, 0, 0, 0, 0], abs=5e-4)
    assert shortcut.difference == pytest.approx(2.023 / 19.635, abs=1e-4)
