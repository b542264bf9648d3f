"""Nomograms: Ōkōdo's for the hingeless arch, and alignment charts for any equation."""

from nomograms.arches.design import ArchDesign, ArchDesignSolution
from nomograms.arches.sheet import ArchChart, ArchChartSolution

__all__ = ["ArchChart", "ArchChartSolution", "ArchDesign", "ArchDesignSolution"]
