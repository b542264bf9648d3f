"""Force polygons, funicular polygons and Cremona diagrams. Here y points up, and forces are vectors."""

from graphostatics.forces.funicular import AppliedForce, Funicular, FunicularSolution
from graphostatics.forces.truss import JointLoad, Roller, Truss, TrussSolution

__all__ = ["AppliedForce", "Funicular", "FunicularSolution", "JointLoad", "Roller", "Truss", "TrussSolution"]
