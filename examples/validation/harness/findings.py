"""The results of a study."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from matplotlib.figure import Figure


@dataclass(frozen=True)
class Row:
    """A line of one of the two opening tables."""

    case: str
    published: str
    ours: str
    error: str
    cpu_seconds: float
    measured: bool = False
    """Whether the published value is from an experiment, and not from a simulation."""


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = [f"| {' | '.join(cells)} |" for cells in [self.header, *self.rows]]
        return "\n".join([lines[0], "|" + "---|" * len(self.header), *lines[1:]])


@dataclass(frozen=True)
class Findings:
    """A table goes between `<!-- table NAME -->` and `<!-- end -->` in the docs, and a figure to
    docs/validation/NAME.png.

    `checks` maps a claim to whether it holds. These must be true of any correct run, short or full. A disagreement
    with a published value is not a failed check: it belongs in `rows`.
    """

    rows: Sequence[Row]
    checks: dict[str, bool]
    tables: dict[str, Table] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)

    def summary(self, name: str) -> str:
        lines = [f"  {row.case}: {row.ours} (published: {row.published}; {row.error})" for row in self.rows]
        return "\n".join([f"{name}: {sum(self.checks.values())} of {len(self.checks)} checks hold", *lines])


def error(ours: float, published: float) -> str:
    return f"{100 * (ours / published - 1):+.1f}%"


def figure(columns: int = 1, rows: int = 1, height: float = 3.2, **options: Any) -> tuple[Figure, Any]:
    """A figure as wide as a page, and a flat array of its axes."""
    page = Figure(figsize=(min(9.0, 4.8 * columns), height * rows), dpi=100, layout="constrained")
    return page, page.subplots(rows, columns, squeeze=False, **options).ravel()
