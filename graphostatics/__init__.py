"""Solves structures by drawing them.

`load` reads a problem of any kind. The typed classes live with their subjects, in `graphostatics.beams`,
`.arches`, `.grillages`, `.forces` and `nomograms`; the kit is `graphostatics.construction` and `.geometry`.
"""

from graphostatics.errors import GeometryError, GraphostaticsError, InputError, UnsolvableError
from graphostatics.problems import Problem, Solution, Units
from graphostatics.reading import load

__version__ = "0.1.0"
__all__ = [
    "GeometryError",
    "GraphostaticsError",
    "InputError",
    "Problem",
    "Solution",
    "Units",
    "UnsolvableError",
    "load",
]
