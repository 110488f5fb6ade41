"""The cells near particles, which are all that most coupling steps exchange."""

import numpy as np
from numpy.typing import NDArray

from simoom._connection import Connection
from simoom._data import VECTORS, Field

Cells = NDArray[np.int64]


def cells_in(arrays: dict[str, bytes], name: str, count: int, coupler: Connection) -> Cells | None:
    """The cells in the ranges of a FluidStep's array, or None for all of them."""
    if name not in arrays:
        return None
    problem = f"{name} does not hold ascending ranges of its {count} cells"
    coupler.expect(len(arrays[name]) % 16 == 0, problem)
    ends = np.frombuffer(arrays[name], "<i8")
    coupler.expect(bool((np.diff(ends, prepend=0, append=count) >= 0).all()), problem)
    lengths = ends[1::2] - ends[::2]
    cells: Cells = np.arange(lengths.sum(), dtype=np.int64) + np.repeat(ends[1::2] - np.cumsum(lengths), lengths)
    return cells


def cut(arrays: dict[str, bytes], cells: Cells) -> dict[str, bytes]:
    """A state's arrays, with its fields in only these cells."""
    parts = dict(arrays)
    for field in Field:
        if field.value in arrays:
            rows = np.frombuffer(arrays[field.value], "<f8").reshape(-1, 3 if field in VECTORS else 1)
            parts[field.value] = rows[cells].tobytes()
    return parts
