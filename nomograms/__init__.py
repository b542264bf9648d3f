"""Nomograms: Ōkōdo's for the hingeless arch, and alignment charts for any equation."""

from nomograms.arches.design import ArchDesign, ArchDesignSolution
from nomograms.arches.sheet import ArchChart, ArchChartSolution
from nomograms.equations.problem import Nomogram, Variable
from nomograms.equations.relation import Determinant
from nomograms.equations.solution import NomogramSolution

__all__ = [
    "ArchChart",
    "ArchChartSolution",
    "ArchDesign",
    "ArchDesignSolution",
    "Determinant",
    "Nomogram",
    "NomogramSolution",
    "Variable",
]
