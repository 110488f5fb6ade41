"""Reads a run's folder as NumPy arrays. docs/results.md and docs/probes.md list the columns and their units."""

import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from simoom.frames import Frames

__all__ = ["ResultError", "Results"]

_FORMAT = 1
_Item = TypeVar("_Item")
_Table = Mapping[str, NDArray[np.float64]]


class ResultError(Exception):
    """A folder that is not a run's, or a file that is damaged or has a later format."""


class Results:
    """A run's folder, whose files are read when they are asked for. The run may have failed or still be going."""

    def __init__(self, run: str | Path) -> None:
        self.folder = Path(run)
        if not (self.folder / "summary.json").is_file():
            raise ResultError(f"{run} is not a run's folder: it has no summary.json")

    def __repr__(self) -> str:
        return f"<Results in {self.folder}: {self.status}, with the probes {list(self.probes)}>"

    @property
    def summary(self) -> dict[str, Any]:
        path = self.folder / "summary.json"
        try:
            summary: dict[str, Any] = json.loads(path.read_bytes())
            found = summary["format"]
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise ResultError(f"{path} is not as the run wrote it: {error}") from None
        if found != _FORMAT:
            raise ResultError(f"{path} has the format {found}, and this package reads format {_FORMAT}")
        return summary

    @property
    def status(self) -> str:
        return str(self.summary["status"])

    @property
    def warnings(self) -> list[str]:
        return list(self.summary.get("warnings", []))

    @property
    def history(self) -> _Table:
        return _read_table(self.folder / "history.csv", self.status == "running")

    @property
    def probes(self) -> Mapping[str, _Table]:
        """Each table in probes/, by its file's name without `.csv`."""
        files = {path.stem: path for path in sorted(self.folder.glob("probes/*.csv"))}
        return _Named("probe", list(files), lambda name: _read_table(files[name], self.status == "running"))

    @property
    def fields(self) -> Mapping[str, _Table]:
        """Each `field` probe that has samples. `x`, `y` and `z` are the cells' centres; the rest are (nz, ny, nx)."""
        files = {path.stem: path for path in sorted(self.folder.glob("probes/*.csv")) if _is_field(path)}
        return _Named("averaged field", list(files), lambda name: _read_field(files[name]))

    @property
    def frames(self) -> Frames:
        return Frames(self.folder)


class _Named(Mapping[str, _Item]):
    """A mapping that reads an item when it is asked for, and answers a wrong name with the right ones."""

    def __init__(self, kind: str, names: list[str], read: Callable[[str], _Item]) -> None:
        self._kind = kind
        self._names = names
        self._read = read

    def __getitem__(self, name: str) -> _Item:
        if name not in self._names:
            raise KeyError(f"there is no {self._kind} {name!r}; there are: {', '.join(self._names) or 'none'}")
        return self._read(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __repr__(self) -> str:
        return f"<{self._kind}s: {', '.join(self._names)}>"


def _is_field(path: Path) -> bool:
    with path.open("rb") as table:
        return table.readline().startswith(b"time,x,y,z,solid_fraction,") and bool(table.readline().strip())


def _read_field(path: Path) -> _Table:
    table = _read_table(path, growing=False)
    centres = {axis: np.unique(table[axis]) for axis in "xyz"}
    shape = [len(centres[axis]) for axis in "zyx"]
    expected = np.meshgrid(*(centres[axis] for axis in "zyx"), indexing="ij")
    if not all(np.array_equal(table[axis], grid.ravel()) for axis, grid in zip("zyx", expected)):
        raise ResultError(f"{path} is not as the run wrote it: its rows are not the cells of a grid, in order")
    columns = [name for name in table if name != "time"]
    return _Named("column", columns, lambda name: centres[name] if name in centres else table[name].reshape(shape))


def _read_table(path: Path, growing: bool) -> _Table:
    """Empty fields become NaN. A run leaves blank lines for lost rows, and a growing table may end in part of one."""
    try:
        *lines, unfinished = path.read_text(encoding="utf-8-sig").split("\n")
    except (OSError, ValueError) as error:
        raise ResultError(f"{path} cannot be read: {error}") from None
    if not lines or (unfinished and not growing):
        raise ResultError(f"{path} is cut short: its last line has no end")
    columns = lines[0].split(",")
    if not all(name and not set(name) & set(' ;\t|"') for name in columns):
        raise ResultError(f"{path} is not as the run wrote it: its first line is not a list of column names")
    rows = []
    for number, line in enumerate(lines[1:], start=2):
        if not line.strip(", "):
            continue
        try:
            row = [float(field) if field else np.nan for field in line.split(",")]
            if len(row) != len(columns):
                raise ValueError(f"it has {len(row)} fields, and the header has {len(columns)}")
        except ValueError as error:
            raise ResultError(f"line {number} of {path} is not as the run wrote it: {error}") from None
        rows.append(row)
    values = np.array(rows, dtype=np.float64).reshape(len(rows), len(columns))
    return _Named("column", columns, lambda name: values[:, columns.index(name)])
