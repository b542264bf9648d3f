"""The exact effect of a train as it passes, for many influence lines at once.

As a function of the front axle's position the effect is a piecewise polynomial, which changes form whenever
an axle crosses a break of the line. Its extremes are at those events or at turning points between them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.beams.moving.lines import Lines
from graphostatics.beams.moving.trains import Vehicle
from graphostatics.geometry.piecewise import (
    antiderivative,
    derivative,
    evaluate,
    padded,
    root_candidates,
    shifted,
)
from graphostatics.geometry.shapes import Array
from graphostatics.geometry.tolerance import TOUCH

Travel = tuple[float, float] | None


class Worst(NamedTuple):
    """For each line: the effect, the front axle's position, 1 for forward or −1, and the rear axle's stretch."""

    value: Array
    position: Array
    way: Array
    stretch: Array

    def or_worse(self, other: Worst, sign: int) -> Worst:
        worse = sign * (other.value - self.value) > TOUCH * np.abs(self.value)
        return Worst(*(np.where(worse, theirs, ours) for ours, theirs in zip(self, other)))


class _Term(NamedTuple):
    """Σ weight × f(position − offset), where f is zero before its first break and has a piece after each."""

    breaks: Array
    pieces: Array
    offsets: Array
    weights: Array


def _axles(lines: Lines, offsets: Array, weights: Array) -> _Term:
    return _Term(
        lines.breaks,
        np.concatenate([lines.coefficients, 0 * lines.coefficients[..., :1]], axis=2),
        offsets,
        weights,
    )


def _spread(lines: Lines, offsets: Sequence[float], weights: Sequence[float]) -> _Term:
    """Loads per length from the left end up to each offset."""
    term = _axles(lines, np.array(offsets), np.array(weights))
    pieces = antiderivative(term.pieces)
    pieces[0, :, 1:] = lines.areas().cumsum(axis=1)
    return term._replace(pieces=pieces)


class _Passage:
    def __init__(self, terms: list[_Term], origin: Array, travel: Travel) -> None:
        count, powers = len(origin), max(len(term.pieces) for term in terms)
        events, changes = [], []
        for term in terms:
            jumps = term.pieces.copy()
            jumps[..., 1:] -= shifted(term.pieces[..., :-1], np.diff(term.breaks))
            events.append((term.breaks[:, :, None] + term.offsets).reshape(count, -1))
            changes.append(padded((jumps[..., None] * term.weights).reshape(len(jumps), count, -1), powers))
        inner = np.hstack(events)
        first, last = (
            (np.full(count, end) for end in travel) if travel else (inner.min(axis=1), inner.max(axis=1))
        )
        nothing = np.zeros((powers, count, 1))
        at, change = (
            np.column_stack([first, inner, last]),
            np.concatenate([nothing, *changes, nothing], axis=2),
        )
        # Stable, so that of two simultaneous events an axle comes onto the beam before another leaves it.
        flat = (at.argsort(axis=1, kind="stable") + np.arange(count)[:, None] * at.shape[1]).ravel()
        self._ranks = np.empty(at.shape, dtype=np.intp)
        self._ranks.reshape(-1)[flat] = np.tile(np.arange(at.shape[1]), count)
        at, change = (
            at.take(flat).reshape(at.shape),
            change.reshape(powers, -1).take(flat, axis=1).reshape(change.shape),
        )
        # Summed about the section itself, where the line is largest and rounding matters most.
        running = shifted(change, origin[:, None] - at).cumsum(axis=2)
        starts, widths = at[:, :-1], np.diff(at)
        pieces = shifted(running[..., :-1], starts - origin[:, None])
        t = np.array([0 * widths, widths])
        if powers > 2:
            t = np.concatenate([t, root_candidates(derivative(pieces), widths)])
        self.values, self.positions = evaluate(pieces, t), starts + t
        self.allowed = (starts >= first[:, None]) & (at[:, 1:] <= last[:, None])
        self._terms = terms

    def worst(self, sign: int) -> tuple[Array, Array]:
        """The effect and position, for each line. The effect is summed afresh from the line's own pieces."""
        scores, rows = sign * self.values, np.arange(self.values.shape[1])
        piece = np.where(self.allowed, scores.max(axis=0), -np.inf).argmax(axis=1)
        position = self.positions[scores[:, rows, piece].argmax(axis=0), rows, piece]
        passed = self._ranks <= piece[:, None]
        total, start = np.zeros(len(rows)), 1
        for term in self._terms:
            size = term.breaks.shape[1] * len(term.offsets)
            index = passed[:, start : start + size].reshape(len(rows), -1, len(term.offsets)).sum(axis=1) - 1
            reach = position[:, None] - term.offsets - term.breaks[rows[:, None], index]
            total += (evaluate(term.pieces[:, rows[:, None], index], reach) * (index >= 0)) @ term.weights
            start += size
        return total, position

    def candidates(self, sign: int) -> tuple[Array, Array]:
        """Every position at which the effect can peak, and the effect there times `sign`."""
        count = self.values.shape[1]
        scores = np.where(self.allowed, sign * self.values, -np.inf)
        return self.positions.transpose(1, 0, 2).reshape(count, -1), scores.transpose(1, 0, 2).reshape(
            count, -1
        )


def _rigid(lines: Lines, origin: Array, vehicle: Vehicle, way: int, travel: Travel) -> dict[int, Worst]:
    terms = [_axles(lines, way * np.array(vehicle.distances), np.array(vehicle.axles))]
    rear, constant = way * (vehicle.distances[-1] + vehicle.gap), np.zeros(len(origin))
    if vehicle.trailing:
        terms.append(_spread(lines, [rear], [way * vehicle.trailing]))
        constant += (way < 0) * vehicle.trailing * lines.areas().sum(axis=1)
    shared = None if vehicle.surrounding else _Passage(terms, origin, travel)
    found = {}
    for sign in (1, -1):
        passage, standing = shared, constant
        if passage is None:
            adverse, load = lines.adverse(sign), vehicle.surrounding
            gap = _spread(adverse, [-way * vehicle.gap, rear], [-way * load, way * load])
            passage, standing = (
                _Passage([*terms, gap], origin, travel),
                constant + load * adverse.areas().sum(axis=1),
            )
        value, position = passage.worst(sign)
        found[sign] = Worst(value + standing, position, np.full(len(origin), way), 0 * value)
    return found


def _stretching(lines: Lines, origin: Array, vehicle: Vehicle, way: int, travel: Travel) -> dict[int, Worst]:
    """Between its least and greatest spacing, the rear axle and the rest each stand at a peak of their own."""
    offsets, axles = way * np.array(vehicle.distances), np.array(vehicle.axles)
    front = _Passage([_axles(lines, offsets[:-1], axles[:-1])], origin, travel)
    rear = _Passage([_axles(lines, offsets[-1:], axles[-1:])], origin, None)
    found, rows = {}, np.arange(len(origin))
    for sign in (1, -1):
        (ahead, first), (behind, second) = front.candidates(sign), rear.candidates(sign)
        stretch = way * (ahead[:, :, None] - behind[:, None])
        scores = np.where(
            (stretch > 0) & (stretch < vehicle.stretch), first[:, :, None] + second[:, None], -np.inf
        )
        i, j = np.unravel_index(scores.reshape(len(rows), -1).argmax(axis=1), scores.shape[1:])
        found[sign] = Worst(
            sign * scores[rows, i, j], ahead[rows, i], np.full(len(rows), way), stretch[rows, i, j]
        )
    return found


def worst_positions(
    lines: Lines, origin: Array, vehicle: Vehicle, ways: Sequence[int], travel: Travel
) -> dict[int, Worst]:
    """The greatest effect on each line, under the key 1, and the least, under −1."""
    trials = []
    for way in ways:
        trials.append(_rigid(lines, origin, vehicle, way, travel))
        if vehicle.stretch:
            longest = _rigid(lines, origin, vehicle.stretched(vehicle.stretch), way, travel)
            trials.append(
                {sign: w._replace(stretch=w.stretch + vehicle.stretch) for sign, w in longest.items()}
            )
            trials.append(_stretching(lines, origin, vehicle, way, travel))
    best = trials[0]
    for trial in trials[1:]:
        best = {sign: best[sign].or_worse(trial[sign], sign) for sign in best}
    return best
