"""Oka (1957), on skew grillages with one square cross-beam."""

import math

import numpy as np
import pytest

from graphostatics.grillages import DeckLoad, DeckSection, Grillage


def deck(count, skew, j=1.0, **options):
    rigidity = [j, *[1] * (count - 2), j]
    return Grillage(
        spans=[16],
        girders=count,
        spacing=1.9,
        skew=skew,
        EI=rigidity,
        cross_beams=[8],
        cross_EI=0.1,
        **options,
    ).solve()


Z = 0.1 * (16 / 3.8) ** 3


def alpha(m, skew):
    return (1 - (m * 1.9 / 16 / math.tan(math.radians(skew))) ** 2) ** 2


@pytest.mark.parametrize("j", [1, 1.7])
@pytest.mark.parametrize("skew", [90, 55, 35])
def test_closed_forms(skew, j):
    q, a = np.array(deck(3, skew, j).distribution), alpha(2, skew)
    n = 2 * j * Z + a * Z + 2 * j
    assert [q[0, 1], q[1, 1], q[0, 0], q[1, 0]] == pytest.approx(
        [j * Z / n, (2 * j + a * Z) / n, (j + j * Z) / n + 0.5, a * Z / n]
    )

    q, a, b = np.array(deck(4, skew, j).distribution), alpha(3, skew), alpha(1, skew) * j
    n1, n2 = 10 * j / Z + 2 * b + 2 * a, 6 * j / Z + 18 * b + 2 * a
    assert q[:, 0] == pytest.approx(
        [1 - a / n1 - a / n2, a / n1 + 3 * a / n2, a / n1 - 3 * a / n2, a / n2 - a / n1]
    )
    assert q[:, 1] == pytest.approx(
        [b / n1 + 3 * b / n2, 1 - b / n1 - 9 * b / n2, 9 * b / n2 - b / n1, b / n1 - 3 * b / n2]
    )

    q, a, b = np.array(deck(5, skew, j).distribution), alpha(4, skew), alpha(2, skew)
    n1 = 14 * j / Z + 32 * b * j + 32 * j + 4 * a + (4 * b * j + (4 + 2 * b) * a) * Z
    n2 = 8 * j / Z + 8 * b * j + 2 * a
    edge = [
        1 - a * (2 + 2 * Z + b * Z) / n1 - a / n2,
        a * (5 + 2 * Z) / n1 + 2 * a / n2,
        2 * a * (b * Z - 3) / n1,
    ]
    middle = [
        2 * j * (b * Z - 3) / n1,
        (22 * j + 2 * a * Z) / n1,
        1 - (32 * j + (4 * j * b + 4 * a) * Z) / n1,
    ]
    assert [*q[:3, 0], *q[:3, 2]] == pytest.approx([*edge, *middle])


@pytest.mark.parametrize(
    ("skew", "table_1", "moments"),
    [
        (90, [0.7647, 0.3315, 0.0429, -0.1391, 0.3315, 0.3799, 0.2457, 0.0429], [3.059, 1.520, 0.795]),
        (60, [0.7775, 0.3121, 0.0433, -0.1329, 0.3377, 0.3716, 0.2438, 0.0469], [3.274, 1.655, 0.803]),
        (45, [0.8028, 0.2740, 0.0432, -0.1201, 0.3491, 0.3570, 0.2388, 0.0551], [3.446, 1.714, 0.819]),
        (30, [0.8813, 0.1612, 0.0336, -0.0761, 0.3848, 0.3108, 0.2242, 0.0802], [3.741, 1.753, 0.869]),
    ],
)
def test_table_1_and_the_moments_of_a_stiffness_model(skew, table_1, moments):
    sections = [DeckSection(girder=1, x=8), DeckSection(girder=2, x=8)]
    solution = deck(4, skew, stations=[8], influence=sections, loads=[DeckLoad(cross_beam=1, y=2.85, P=1)])
    assert np.array(solution.distribution).T[:2].ravel() == pytest.approx(table_1, abs=1e-3)
    found = [solution.influence[g].ordinates[g][0] for g in (0, 1)] + [solution.cross_beams[0].moment_max]
    assert found == pytest.approx(moments, abs=5e-4)


def test_influence_lines_follow_his_equations_15_and_16():
    solution = deck(4, 45, stations=[3], influence=[DeckSection(girder=1, x=6)])
    nodes = [8 - (g - 1.5) * 1.9 for g in range(4)]
    reactions = [3 * (16**2 - (16 - c) ** 2 - 3**2) / (2 * c**2 * (16 - c)) for c in nodes]
    expected = np.array(solution.distribution[0]) - (1, 0, 0, 0)
    expected = expected * reactions * 6 * (16 - nodes[0]) / 16 + (3 * 10 / 16, 0, 0, 0)
    assert np.ravel(solution.influence[0].ordinates) == pytest.approx(expected)
