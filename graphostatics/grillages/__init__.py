"""Skew and Gerber grillages, with no torsional stiffness."""

from graphostatics.grillages.parts import DeckLive, DeckLoad, DeckSection
from graphostatics.grillages.problem import Grillage
from graphostatics.grillages.solution import GrillageSolution

__all__ = ["DeckLive", "DeckLoad", "DeckSection", "Grillage", "GrillageSolution"]
