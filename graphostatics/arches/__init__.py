"""The elastic analysis of a hingeless filled arch. `nomograms.ArchDesign` finds the ring to analyse."""

from graphostatics.arches.problem import Arch, Reinforcement
from graphostatics.arches.solution import ArchSolution

__all__ = ["Arch", "ArchSolution", "Reinforcement"]
