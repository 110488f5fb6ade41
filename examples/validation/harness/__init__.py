"""What the studies share: running cases, reading their results, and writing findings into the docs."""

from .findings import Findings, Row, Table, error, figure
from .results import Array, Frame, Result
from .runs import CASES, ROOT, Failure, Run, Runner

__all__ = [
    "Array", "CASES", "Failure", "Findings", "Frame", "ROOT", "Result", "Row", "Run", "Runner", "Table", "error",
    "figure",
]
