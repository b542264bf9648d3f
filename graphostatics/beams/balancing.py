"""The hinge positions that balance a Gerber girder, for unit total load q and unit EI.

Every pier has an anchor span on one side and a suspended span on the other. Its arm is its distance from
the hinge in that span.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from graphostatics.construction.text import letters, listed
from graphostatics.errors import UnsolvableError
from graphostatics.geometry import Curve, Line, Point, crossings
from graphostatics.geometry.shapes import Array

Arms = dict[int, float]


class Balance(NamedTuple):
    """Two quantities against the arm of some piers, and their crossing."""

    piers: tuple[int, ...]
    curves: tuple[Curve, Curve]
    crossing: Point


class Gerber:
    def __init__(self, spans: Sequence[float], suspended: set[int]) -> None:
        self.spans, self.suspended, self.piers = spans, suspended, range(1, len(spans))
        for pier in self.piers:
            if (pier - 1 in suspended) == (pier in suspended):
                fault = (
                    "are both suspended, so nothing holds their arms and the girder is unstable"
                    if pier in suspended
                    else "are both anchor spans, so no hinge can set the moment between them"
                )
                raise UnsolvableError(
                    f"spans {pier} and {pier + 1} {fault}; list every other span in suspended"
                )

    def hung(self, pier: int) -> int:
        return pier if pier in self.suspended else pier - 1

    def anchor(self, pier: int) -> int:
        return 2 * pier - 1 - self.hung(pier)

    def across(self, pier: int, span: int) -> int:
        """The joint at the other end of a span."""
        return 2 * span + 1 - pier

    def hogging(self, pier: int, arms: dict[int, Array]) -> Array:
        """The moment over a pier when its suspended span is fully loaded."""
        if pier not in arms:
            return np.zeros(1)
        span = self.hung(pier)
        return arms[pier] * (self.spans[span] - arms.get(self.across(pier, span), 0.0)) / 2

    def midspan_sag(self, span: int, arms: dict[int, Array]) -> Array:
        """Under full load: the span's own bending and, if it is suspended, the movement of its hinges."""
        length, (left, right) = self.spans[span], (self.hogging(joint, arms) for joint in (span, span + 1))
        sag = 5 * length**4 / 384 - (left + right) * length**2 / 16
        if span not in self.suspended:
            return sag
        reach = [arms.get(joint, np.zeros(1)) for joint in (span, span + 1)]
        drop = [
            -arm * (self._turn(joint, span, arms) + self._turn(joint, self.anchor(joint), arms))
            if joint in arms
            else 0
            for arm, joint in zip(reach, (span, span + 1))
        ]
        return sag + drop[0] + (drop[1] - drop[0]) * (length / 2 - reach[0]) / (length - reach[0] - reach[1])

    def _turn(self, pier: int, span: int, arms: dict[int, Array]) -> Array:
        near, far, length = (
            self.hogging(pier, arms),
            self.hogging(self.across(pier, span), arms),
            self.spans[span],
        )
        return length**3 / 24 - near * length / 3 - far * length / 6

    def _balance(
        self, piers: tuple[int, ...], arms: Arms, pair: Sequence[Callable[[dict[int, Array]], Array]]
    ) -> Balance:
        """Move some piers' hinges, hold the others, and find where the two quantities cross."""
        held, guess = {pier: np.array([arm]) for pier, arm in arms.items()}, arms[piers[0]]
        span = self.hung(piers[0])
        room = self.spans[span] / len(piers) - (
            arms.get(self.across(piers[0], span), 0.0) if len(piers) == 1 else 0
        )
        trial = np.linspace(0, min(2 * guess, (guess + room) / 2), 42)
        first, second = (
            Curve.traced(lambda c, f=f: (c, f(held | dict.fromkeys(piers, c))), trial)  # type: ignore[misc]
            for f in pair
        )
        found = crossings(first, second)
        if not found:
            raise UnsolvableError(
                f"the curves for pier {letters(piers[0])} only touch; change the spans a little"
            )
        return Balance(piers, (first, second), min(found, key=lambda point: abs(point.x - guess)))

    def by_moments(self, dead_share: float, depth_ratio: float) -> list[Balance]:
        """Make each pier's greatest hogging `depth_ratio` times the greatest sagging of its anchor span."""

        def sagging(span: int, near: Array, far: Array) -> Array:
            length, a, b = self.spans[span], dead_share * near, dead_share * far
            x = np.clip(length / 2 + (a - b) / length, 0, length)
            return x * (length - x) / 2 - a - (b - a) * x / length

        def balanced_moment(pier: int) -> float:
            span = self.anchor(pier)
            both = self.across(pier, span) in self.piers
            trial = np.linspace(0, 1.1 * min(depth_ratio / 8, 0.45 / dead_share) * self.spans[span] ** 2, 42)
            anchor = Curve.traced(lambda m: (m, depth_ratio * sagging(span, m, m * both)), trial)
            return crossings(anchor, Line.through((0, 0), (trial[-1], trial[-1])))[0].x

        moments = {pier: balanced_moment(pier) for pier in self.piers}
        arms: Arms = {}
        for span in sorted(self.suspended):
            arms |= self._arms_under_closing_line(span, moments)

        def balance(pier: int) -> Balance:
            span = self.anchor(pier)
            pair = (
                lambda a: self.hogging(pier, a) / depth_ratio,
                lambda a: sagging(span, self.hogging(pier, a), self.hogging(self.across(pier, span), a)),
            )
            return self._balance((pier,), arms, pair)

        return [balance(pier) for pier in self.piers]

    def _arms_under_closing_line(self, span: int, moments: Arms) -> Arms:
        """The hinges are where the closing line between the pier moments cuts the simple-span parabola."""
        length = self.spans[span]
        parabola = Curve.traced(lambda x: (x, x * (length - x) / 2), np.linspace(0, length, 401))
        cuts = crossings(
            parabola, Line.through((0, moments.get(span, 0.0)), (length, moments.get(span + 1, 0.0)))
        )
        if len(cuts) < 2:
            raise UnsolvableError(
                f"span {span + 1} is too short to balance its anchor spans: wherever its hinges are, it cannot bend "
                "the piers enough; lengthen it, reduce depth_ratio, or suspend the other spans"
            )
        return {
            pier: arm
            for pier, arm in ((span, cuts[0].x), (span + 1, length - cuts[1].x))
            if pier in self.piers
        }

    def by_deflections(self, *, symmetric: bool) -> list[Balance] | None:
        """Make all midspan deflections equal or, with `symmetric` hinges, each its neighbours' mean."""
        from scipy.optimize import least_squares

        groups: list[tuple[int, ...]] = [(pier,) for pier in self.piers]
        if symmetric:
            groups = [
                tuple(p for p in (span, span + 1) if p in self.piers) for span in sorted(self.suspended)
            ]
        room = np.array([self.spans[self.hung(piers[0])] / 2 for piers in groups])

        def pair(piers: tuple[int, ...]) -> Sequence[Callable[[dict[int, Array]], Array]]:
            return (
                lambda a: self.midspan_sag(self.hung(piers[0]), a),
                lambda a: np.mean([self.midspan_sag(self.anchor(pier), a) for pier in piers], axis=0),
            )

        def arms_at(shares: Array) -> Arms:
            return {pier: arm for piers, arm in zip(groups, (shares * room).tolist()) for pier in piers}

        def sags(shares: Array) -> Array:
            arms = {pier: np.array([arm]) for pier, arm in arms_at(shares).items()}
            return (
                np.array([(hung(arms)[0], anchor(arms)[0]) for hung, anchor in map(pair, groups)])
                / room.max() ** 4
            )

        def gaps(shares: Array) -> Array:
            # Divided by the arms, since equal spans also deflect alike when hinged over the piers.
            return -np.diff(sags(shares))[:, 0] / shares

        # The hinges act on one another, so all are first brought near their places together.
        tight: dict[str, Any] = {
            "bounds": (1e-3, 0.98),
            "xtol": 1e-15,
            "ftol": 1e-15,
            "gtol": 1e-15,
            "max_nfev": 60,
        }
        trials = [least_squares(gaps, np.full(len(groups), start), **tight) for start in (0.42, 0.1, 0.8)]
        if solved := [trial.x for trial in trials if np.abs(trial.fun).max() < 1e-11]:
            stiffest = min(solved, key=lambda shares: round(float(np.abs(sags(shares)).max()), 9))
            return [self._balance(piers, arms_at(stiffest), pair(piers)) for piers in groups]
        near = min(trials, key=lambda trial: trial.cost)
        if symmetric:
            stuck = [
                str(self.hung(piers[0]) + 1) for piers, gap in zip(groups, near.fun) if abs(gap) >= 1e-11
            ]
            raise UnsolvableError(
                f"no hinge within half of span {listed(stuck)} makes it deflect like its anchor spans; "
                'make the spans more alike, or use criterion = "moment"'
            )
        return None
