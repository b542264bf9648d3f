"""Chapter 8, on Gerber girders, of a Japanese bridge textbook. Brackets are its equations."""

import math

import pytest

from graphostatics.beams import Beam, HingeLayout, UniformLoad

U = (math.sqrt(2) - 1) ** 2
C = (1 - math.sqrt(0.5)) / 2
C1 = (1 + U - 0.125 - math.sqrt((1 + U - 0.125) ** 2 - 4 * U)) / 2
C2 = 0.125 / (1 - C1)
EIGHT_SPANS = [1 + C1, 2 - C2, 3 + C, 4 - C, 5 + C, 6 - C, 7.125]


def girder(count, hinges, loads=None):
    return Beam(spans=[1] * count, hinges=hinges, EI=1, loads=loads or [UniformLoad(w=1)]).solve()


def test_geestemuende():
    solution = Beam(spans=[29.5, 43, 29.5], hinges=[36, 66], loads=[UniformLoad(w=10)]).solve()
    assert (solution.at(29.5).moment_left, solution.at(51).moment_left) == pytest.approx(
        (-1186.25, 1125), rel=1e-13
    )
    assert [r.vertical for r in solution.reactions[:2]] == pytest.approx([107.288, 402.712], abs=5e-4)


@pytest.mark.parametrize(
    ("count", "hinges", "pier", "suspended", "reactions"),
    [
        (2, [1 + U], -0.0858, ((3 + U) / 2, 0.0858), [0.414, 1.172, 0.414]),
        (3, [0.875, 2.125], -0.0625, (0.4375, 0.0957), [0.4375, 1.0625]),
        (3, [1.22, 1.78], -0.0858, (1.5, 0.0392), [0.414, 1.086]),
        (
            8,
            EIGHT_SPANS,
            -0.0858,
            ((3 + C1 - C2) / 2, 0.0511),
            [0.414, 1.109, 0.977, 1, 1, 1, 1, 1.0625, 0.4375],
        ),
    ],
)
def test_moments_and_reactions_of_equal_spans(count, hinges, pier, suspended, reactions):
    solution = girder(count, hinges)
    assert solution.at(1).moment_left == pytest.approx(pier, abs=5e-5)
    assert solution.at(suspended[0]).moment_left == pytest.approx(suspended[1], abs=5e-5)
    assert [r.vertical for r in solution.reactions[: len(reactions)]] == pytest.approx(reactions, abs=5e-4)


@pytest.mark.parametrize(
    ("x", "deflection"),
    [
        (4.5, 0.005208),
        (3.5, 0.002157),
        (4 - C, -0.001098),
        (0.5, 0.007659),  # [26] prints 0.00359
        (7.5625, 0.007139),  # [30] prints 0.00762, which leaves out the hinge's movement
    ],
)
def test_deflections_of_eight_spans(x, deflection):
    assert girder(8, EIGHT_SPANS).at(x).deflection == pytest.approx(deflection, abs=1e-6)


def test_deflections_with_only_the_suspended_spans_loaded():
    solution = girder(8, EIGHT_SPANS, [UniformLoad(w=1, start=x, end=x + 1) for x in (1, 3, 5, 7)])
    assert solution.at(4 - C).deflection == pytest.approx(0.005004, abs=1e-6)
    assert solution.at(3.5).deflection == pytest.approx(0.008259, abs=1e-6)  # [34] as printed gives 0.0180


def layout(count, suspended, **options):
    return HingeLayout(spans=[1] * count, suspended=suspended, dead=1, **options).solve()


@pytest.mark.parametrize("live", [0, 0.5, 3])
def test_the_hinges_of_equal_spans(live):
    """[11], [14], [17] and [20]."""
    q = 1 + live
    u, v = (q * (1 - math.sqrt(1 + 1 / q))) ** 2, q / (4 * (q + 1))
    assert layout(2, [2], live=live).arms == pytest.approx([u], abs=1e-10)
    assert layout(3, [1, 3], live=live).hinges == pytest.approx([1 - v, 2 + v], abs=1e-10)
    assert layout(3, [2], live=live).arms == pytest.approx([(1 - math.sqrt(1 - 4 * u)) / 2] * 2, abs=1e-10)
    c1, c2, c3, *_, last = layout(8, [2, 4, 6, 8], live=live).arms
    assert (c1 * (1 - c2), c2 * (1 - c1), c3 * (1 - c3), last) == pytest.approx((u, v, v, v), abs=1e-10)


def test_the_printed_arms_without_live_load():
    arms = layout(8, [2, 4, 6, 8]).arms
    assert (*arms[:3], arms[-1], 1 - 2 * arms[2]) == pytest.approx(
        (0.2035, 0.1569, 0.1464, 0.125, 0.7071), abs=1e-4
    )
    assert (*layout(2, [2]).arms, layout(3, [2]).arms[0]) == pytest.approx((0.1716, 0.2200), abs=1e-4)


@pytest.mark.parametrize(("r", "beta"), [(1.2, 0.3), (0.8, 1)])
def test_a_deeper_girder_over_the_piers(r, beta):
    """[37]"""
    alpha = layout(7, [1, 3, 5, 7], live=beta, depth_ratio=r).arms[2]
    assert alpha * (1 - alpha) == pytest.approx(r * (1 + beta) / (4 * (1 + beta + r)), abs=1e-10)


def test_equal_deflections_deep_in_a_long_girder():
    """[35] and [36]."""
    solution = layout(21, list(range(2, 21, 2)), criterion="deflection")
    assert solution.arms[10] == pytest.approx(0.2113, abs=1e-4)
    assert girder(21, solution.hinges).at(10.5).deflection == pytest.approx(0.0026, abs=1e-5)
