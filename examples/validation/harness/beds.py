"""What the studies of measured beds share."""

from collections.abc import Mapping, Sequence

import numpy as np

from .results import Array, Result

DENSE_LAWS = ("beetstra", "di-felice", "gidaspow", "koch-hill", "rong")
GRAVITY = 9.81
START_UP = 1.0
"""A fluidised bed's averages begin at this time (s)."""

Variants = Mapping[str, Mapping[str, object]]
"""The overrides of each optional run."""


def other_laws(chosen: str) -> dict[str, Mapping[str, object]]:
    return {law: {"fluid.drag": law} for law in DENSE_LAWS if law != chosen}


def not_run(labels: Sequence[str], columns: int) -> list[str]:
    return [*labels, "Not run", *[""] * (columns - len(labels) - 1)]


def rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def window(result: Result, probe: str, column: str, start: float) -> Array:
    series = result.probe(probe)
    return np.asarray(series[column][series["time"] > start])


def conservation(results: Sequence[Result]) -> dict[str, bool]:
    summaries = [result.summary() for result in results]
    return {
        "no particle is lost": all(run["particles"]["removed"] == 0 for run in summaries),
        "momentum is conserved": all(abs(run["momentum_balance"]["relative_error"]) < 1e-6 for run in summaries),
    }
