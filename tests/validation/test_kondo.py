"""Kondō, on Gerber grillages, extending Klemm's series."""

import pytest

import graphostatics
from tests.agreement import assert_close, column
from tests.reference.stiffness import solve_deck

THREE = {"kind": "grillage", "girders": 3, "spacing": 3, "cross_EI": 0.1, "method": "kondo"}


@pytest.mark.parametrize("girder", [1, 2])
def test_the_series_is_exact_for_a_simple_span(girder):
    loads = [{"girder": girder, "x": 8, "P": 5}, {"girder": 3, "x": 20, "P": 2}]
    deck = THREE | {
        "spans": [24],
        "EI": [1.5, 1, 1.5],
        "cross_beams": [4, 8, 12, 16, 20],
        "loads": loads,
        "stations": [0, 4, 9, 12, 22],
    }
    result, expected = graphostatics.load(deck).solve().to_dict(), solve_deck(deck, deck["stations"])
    for table, key in (("stations", "moment_left"), ("stations", "deflection"), ("reactions", "vertical")):
        assert_close(
            *([column(g[table], key) for g in found["girders"]] for found in (result, expected)), 1e-11
        )
    assert_close([beam["moments"] for beam in result["cross_beams"]], expected["cross_beams"], 1e-11)
    assert max(result["departure"].values()) < 1e-11


def test_with_hinges_the_series_departs_and_says_so():
    deck = THREE | {"spans": [24, 32, 24], "hinges": [16, 64], "EI": 1, "cross_beams": list(range(4, 80, 4))}
    deck |= {"loads": [{"girder": 2, "x": 40, "P": 1}], "stations": [40, 24, 0]}
    series, exact = (graphostatics.load(deck | {"method": method}).solve() for method in ("kondo", "exact"))
    assert [s.moment_left for s in series.girders[1].stations[:2]] == pytest.approx([3.359, -0.353], abs=5e-4)
    assert [s.moment_left for s in exact.girders[1].stations[:2]] == pytest.approx([3.344, 0.014], abs=5e-4)
    assert [s.deflection for s in series.girders[1].stations[1:]] == pytest.approx([0, 0], abs=1e-9)
    assert series.departure.moment == pytest.approx((0.353 + 0.014) / 3.344, abs=5e-4)
    assert "11.0 %" in series.warnings[0]
