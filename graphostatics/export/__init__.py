"""Makes every kind of file from a construction and its report."""

from graphostatics.export.publisher import Publisher

__all__ = ["Publisher"]
