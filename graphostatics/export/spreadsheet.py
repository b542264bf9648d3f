"""The result tables as one CSV file, one under another."""

from __future__ import annotations

import csv
import io

from graphostatics.construction.report import Cell, Report


def _safe(cell: Cell) -> Cell:
    """A spreadsheet runs text that starts like a formula; an apostrophe keeps it text."""
    return "'" + cell if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@＝＋－＠")) else cell


def to_csv(report: Report) -> bytes:
    rows: list[list[Cell]] = [[line] for line in (report.title, *(f"Warning: {w}" for w in report.warnings))]
    for table in report.tables:
        if table.rows:
            rows += [[], [table.title], list(table.headings), *map(list, table.rows)]
    stream = io.StringIO()
    # All text is quoted, so that no locale's separator can split it into a cell that starts a formula.
    csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC).writerows([_safe(cell) for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")  # without the mark, Excel guesses a legacy encoding
