"""The errors that graphostatics raises."""


class GraphostaticsError(Exception):
    """Base of every error that graphostatics raises on purpose."""


class InputError(GraphostaticsError, ValueError):
    """A problem, file or option is malformed. The message names the key, the cause and the cure."""


class UnsolvableError(GraphostaticsError):
    """The input is well formed but has no solution, as with a mechanism."""


class GeometryError(GraphostaticsError):
    """Two shapes do not meet in exactly one point."""
