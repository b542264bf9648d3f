"""Ōkōdo, Journal of the Japan Society of Civil Engineers 11(5), 1925. His forces are divided by 150 lbf/ft³."""

import numpy as np
import pytest

import graphostatics
from graphostatics.arches.ring import Ring
from nomograms.arches import coefficients as c
from tests.reference.arch_frame import AS_BUILT, KANDA


def table(text):
    return np.array([[float(cell) for cell in line.split()] for line in text.strip().splitlines()])


# Misprints are corrected here and listed in docs/validation.md. Columns: s/a, C′ for three ε, C″/16 for three ε.
TABLE_1 = table("""
0.8 1.9759 2.1735 2.3711 2.0622 1.9591 1.8560
1.0 1.2275 1.3503 1.4730 1.3118 1.2462 1.1806
1.2 0.8223 0.9045 0.9868 0.9044 0.8592 0.8140
1.4 0.5793 0.6372 0.6952 0.6592 0.6262 0.5933
1.6 0.4226 0.4649 0.5071 0.4999 0.4749 0.4499
1.8 0.3163 0.3479 0.3796 0.3908 0.3712 0.3517
1.9 0.2757 0.3028 0.3304 0.3487 0.3312 0.3138
2.0 0.2414 0.2655 0.2897 0.3127 0.2971 0.2814
2.2 0.1869 0.2056 0.2243 0.2549 0.2422 0.2294
2.4 0.1463 0.1609 0.1756 0.2109 0.2003 0.1898
2.6 0.1156 0.1272 0.1387 0.1766 0.1678 0.1589
""")
# Tables 6, 8 and 9 have five rows of s/a for each k, and a column for each f/l. nan is a blank or a wrong digit.
K, U = np.repeat([2, 2.5, 3], 5)[:, None], np.tile([1, 1.4, 1.8, 2.2, 2.6], 3)[:, None]
R = np.array([0.1, 0.15, 0.2, 0.25, 0.3])
TABLES_6_8_9 = table("""
.6774 .6768 .6763 .6759 .6758   .3118 .3054 .2966 .2866 nan     .4011 .3689 .3280 .2937 nan
.6774 .6768 .6763 .6757 .6753   .2889 .2836 .2764 .2676 .2582   .3665 .3299 .2940 .2615 .2334
.6775 .6770 .6762 .6756 .6748   .2616 .2572 .2513 .2446 .2366   .3254 .2894 .2549 .2233 .1994
.6777 .6772 .6761 .6752 .6745   .2312 .2280 .2236 .2182 .2123   .2811 .2462 .2142 .1873 .1651
.6779 .6773 .6760 .6752 nan     .2004 .1978 .1946 .1903 .1823   .2368 .2040 .1752 .1517 nan
.6585 .6576 .6564 .6551 .6541   .2950 .2887 .2807 .2708 .2602   .3402 .3135 .2788 .2505 .2253
.6585 .6573 .6561 .6548 nan     .2736 .2675 .2610 .2528 .2436   .3108 .2804 .2502 .2230 .1995
.6584 .6573 .6560 .6546 .6526   .2472 .2428 .2372 .2306 .2229   .2760 .2459 .2170 .1910 .1708
.6586 .6573 .6557 .6539 .6521   .2185 .2152 .2108 .2056 .1997   .2384 .2093 .1825 .1599 .1414
.6584 .6570 .6558 .6538 .6515   .1891 .1868 .1835 .1795 .1749   .2009 .1734 .1492 .1296 .1141
.6444 .6431 .6417 .6399 .6384   .2826 .2764 .2688 .2600 .2493   .2953 .2723 .2425 .2181 .1965
.6443 .6429 .6413 .6394 .6376   .2618 .2566 .2499 .2419 .2332   .2698 .2436 .2176 .1942 .1740
.6443 .6430 .6410 .6392 .6368   .2367 .2326 .2271 .2208 .2133   .2396 .2136 .1889 .1664 .1489
.6444 .6429 .6408 .6385 .6363   .2093 .2062 .2017 .1966 .1909   .2070 .1818 .1588 .1394 .1234
.6444 .6430 .6408 .6383 .6354   .1815 .1789 .1755 .1715 .1670   .1745 .1507 .1299 .1130 .0995
""")
TABLE_7 = table("""
.6776 .6770 .6762 .6755 .6751
.6585 .6573 .6560 .6544 .6528
.6444 .6430 .6411 nan   .6369
""")
TABLE_10 = table("""
3.26 2.90 2.53 2.16 1.78   .277 .278 .280 .281 .284
3.17 2.76 2.34 1.92 1.71   .259 .261 .266 .270 .270
3.07 2.60 2.12 1.64 1.81   .235 .240 .248 .253 .244
2.95 2.41 1.85 1.70 1.93   .210 .218 .228 .228 .216
2.80 2.19 1.57 1.81 2.07   .184 .198 .208 .195 .182
""")


def errors(ours, printed):
    return np.abs(ours - printed)[~np.isnan(printed)]


def test_table_1():
    for i, epsilon in enumerate((2 / 3, 11 / 15, 4 / 5)):
        assert c.c_prime(TABLE_1[:, 0], epsilon) == pytest.approx(TABLE_1[:, 1 + i], abs=1e-3)
        assert c.c_second(TABLE_1[:, 0], epsilon) / 16 == pytest.approx(TABLE_1[:, 4 + i], abs=1e-3)


def test_table_6_by_simpsons_rule_on_eight_strips():
    share, simpson = np.linspace(0, 1, 9), np.array([1, 4, 2, 4, 2, 4, 2, 4, 1])

    def gamma(k, u, r):
        at = Ring(2, 2 * r, u, 1, k).at(share)
        weights = simpson / at.cos / at.thickness**3
        return weights @ share**3 / (weights @ share**2)

    assert errors(np.vectorize(gamma)(K, U, R), TABLES_6_8_9[:, :5]).max() < 1e-3


def test_table_7():
    assert errors(c.gamma(K[::5], R), TABLE_7).max() < 1e-3


@pytest.mark.parametrize(("coefficient", "first"), [(c.c_haunch, 5), (c.c_springing, 10)])
def test_tables_8_and_9(coefficient, first):
    off = errors(coefficient(U, R, K), TABLES_6_8_9[:, first : first + 5])
    assert off.max() < 0.0045 and np.mean(off < 1e-3) > 0.8


def test_table_10_which_came_from_a_quadratic_fit():
    assert c.springing_ratio(U[:5], R, None) == pytest.approx(TABLE_10[:, :5].ravel(), abs=0.065)
    u, r = np.broadcast_arrays(U[:5], R)
    assert c.c_governing(u.ravel(), r.ravel(), None) == pytest.approx(TABLE_10[:, 5:].ravel(), abs=0.004)


def built(**changes):
    return graphostatics.load(AS_BUILT | changes).solve()


def test_table_11_setting_out():
    """The last angle is printed as 42° 58.4′, but the secant beside it, 1.3660, is that of 42° 56.7′."""
    rows = built().ring[20:]
    thickness = "3 3.001 3.005 3.011 3.020 3.032 3.048 3.067 3.091 3.119 3.154 3.195 3.245 3.303 3.371 3.452"
    assert [row.thickness for row in rows] == pytest.approx(
        [*table(thickness)[0], 3.682, 4.199, 5.007, 6.106, 7.5], abs=1e-3
    )
    assert [29.49 - row.height for row in rows[::5]] == pytest.approx(
        [9.49, 10.4675, 13.6001, 19.5333, 29.49], abs=1e-3
    )
    assert [row.angle * 60 for row in rows[::5]] == pytest.approx([0, 503.0, 1079.4, 1778.7, 2576.7], abs=1.0)


def test_table_20_eccentricities_under_half_loading():
    e = [-station.eccentricity for station in built(rib_shortening=False).cases.half.stations]
    left = [-0.003, -0.236, -0.383, -0.442, -0.416, -0.310, -0.132, 0.114, 0.382, 0.688, 1.017]
    right = [-0.003, 0.230, 0.379, 0.443, 0.424, 0.321, 0.140, -0.121, -0.419, -0.758, -1.050]
    assert e[20::-2] == pytest.approx(left, abs=0.011)  # his table 18 slips by 8 ft² at point 14
    assert e[20::2] == pytest.approx(right, abs=0.011)


@pytest.mark.parametrize(
    ("k", "u", "t", "ratio"),
    [(2, 1.80150, 0.145076, 2), (2.5, 1.81843, 0.134257, 2.5), ("balanced", 1.81292, 0.137733, 2.1976)],
)
def test_the_kanda_designs(k, u, t, ratio):
    design = graphostatics.load(KANDA | {"kind": "arch-design", "springing_ratio": k}).solve()
    assert design.s_over_a == pytest.approx(u, abs=5e-6)
    assert design.h0_over_f == pytest.approx(t, abs=5e-7)
    assert design.springing_ratio == pytest.approx(ratio, abs=5e-5)


def test_the_first_curve_at_three_feet_and_its_pole():
    chart = graphostatics.load(KANDA | {"kind": "arch-design"})._nomogram()
    assert chart.level_for(3 / 20) == pytest.approx(1.79401, abs=5e-6)
    assert chart.branch[1] == pytest.approx(0.83, abs=0.005)


@pytest.mark.parametrize(
    ("case", "shortening", "thrust", "moment"),
    [
        ("reference", False, 721.04, 2.46),
        ("half", False, 721.04, 2.46),
        ("full", False, 882.95, 47.8),
        ("dead", False, 559.14, -42.9),
        ("temperature", False, 72.99, -307.1),
        ("reference", True, 685.42, 152.3),
        ("half", True, 685.42, 152.3),
        ("full", True, 839.43, 230.9),
        ("dead", True, 531.42, 73.7),
        ("temperature", True, 69.86, -293.9),
    ],
)
def test_converged_crown_forces(case, shortening, thrust, moment):
    crown = getattr(built(rib_shortening=shortening).cases, case).crown
    assert crown.thrust / 150 == pytest.approx(thrust, abs=0.005)
    assert crown.moment / 150 == pytest.approx(moment, abs=0.05)


def test_half_loading_deflection_and_temperature_drop():
    half, solution = built(rib_shortening=False).cases.half, built()
    assert half.crown.shear / 150 == pytest.approx(-36.757, abs=1e-3)
    assert [half.stations[end].moment / 150 for end in (0, -1)] == pytest.approx([-1060.8, 995.9], abs=0.05)
    assert half.kern_use == pytest.approx(0.909, abs=5e-4)
    assert solution.camber == solution.cases.full.crown.deflection == pytest.approx(0.0253, abs=5e-5)
    assert solution.cases.temperature.crown.deflection == pytest.approx(-0.0384, abs=5e-5)
    assert solution.equivalent_temperature_drop["half"] == pytest.approx(20.5, abs=0.15)


def test_his_greatest_stresses_from_his_combination_at_his_sections():
    """He adds ±40 °F with rib shortening to half loading without it, at points 16 and 18 of the loaded half."""
    half, warm, ring = built(rib_shortening=False).cases.half, built().cases.temperature, built().ring

    def psi(i, face):
        h, steel = ring[i].thickness, 14 * 0.01454
        moment, normal = (
            getattr(half.stations[i], f) - getattr(warm.stations[i], f) for f in ("moment", "normal")
        )
        return (
            normal / (h + steel) + face * moment * h / 2 / (h**3 / 12 + steel * (h / 2 - 1 / 6) ** 2)
        ) / 144

    assert (psi(4, -1), psi(2, 1)) == pytest.approx((568, -146), abs=2)
