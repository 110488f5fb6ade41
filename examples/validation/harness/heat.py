"""What the studies of heat transfer share."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .results import Array, Frame, Result

SIGMA = 5.670374419e-8
MODES = ("gap", "contact", "radiation")


def conserves_energy(results: Sequence[Result]) -> bool:
    return all(abs(result.summary()["heat_balance"]["relative_error"]) < 1e-10 for result in results)


def solid_volume(frame: Frame, low: float, high: float) -> float:
    """The volume of the parts of the spheres that lie between two heights."""
    radius = frame.diameter / 2
    lower, upper = (np.clip(height - frame.position[:, 2], -radius, radius) for height in (low, high))
    return math.pi * float(np.sum(radius**2 * (upper - lower) - (upper**3 - lower**3) / 3))


def write_table(path: Path, position: Array, diameter: Array, temperature: Array) -> str:
    np.savetxt(path, np.column_stack([position, diameter, temperature]), fmt="%.17g", delimiter=",",
               header="x,y,z,diameter,temperature", comments="")
    return str(path)
