"""Reads a run's folder."""

import csv
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Frame:
    """The particles at one time, in id order."""

    time: float
    position: Array
    velocity: Array
    spin: Array
    diameter: Array
    temperature: Array


@dataclass(frozen=True)
class Result:
    folder: Path
    cpu_seconds: float

    def summary(self) -> Any:
        return json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))

    def rows(self, file: str) -> list[dict[str, str]]:
        with (self.folder / file).open(newline="", encoding="utf-8") as text:
            return list(csv.DictReader(text))

    def history(self) -> dict[str, Array]:
        return self._columns("history.csv")

    def probe(self, name: str) -> dict[str, Array]:
        """An empty field becomes NaN."""
        return self._columns(f"probes/{name}.csv")

    def frames(self, since: float = 0, fixed: bool = False) -> list[Frame]:
        """The moving particles of each frame that has any, from a time on. With `fixed`, all its particles."""
        frames = []
        for path in sorted(self.folder.glob("frames/particles-??????.h5")):
            with h5py.File(path) as file:
                time = float(np.squeeze(file.attrs["time"]))
                if time >= since - 1e-12 and "id" in file:
                    chosen = fixed | (np.atleast_1d(file.attrs["fixed"])[file["population"][:]] == 0)
                    names = ("position", "velocity", "spin", "diameter", "temperature")
                    frames.append(Frame(time, *(file[name][:][chosen] for name in names)))
        return frames

    def _columns(self, file: str) -> dict[str, Array]:
        rows = self.rows(file)
        return {name: np.array([float(row[name] or "nan") for row in rows]) for name in rows[0]}
