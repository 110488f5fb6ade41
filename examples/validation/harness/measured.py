"""Reads the measured tables, which the user supplies."""

import codecs
import csv
import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .results import Array
from .runs import Failure, Runner


@dataclass(frozen=True)
class Measured:
    """Rows of a table, each with its line number."""

    path: Path
    rows: Sequence[tuple[int, Mapping[str, str]]]

    def texts(self, column: str) -> list[str]:
        if column not in self.rows[0][1]:
            raise Failure(f"{self.path} has no column {column}. It has {', '.join(self.rows[0][1])}")
        return [row[column] for _, row in self.rows]

    def numbers(self, column: str, positive: bool = False) -> Array:
        values = []
        for (line, _), text in zip(self.rows, self.texts(column)):
            try:
                values.append(float(text))
            except ValueError:
                values.append(math.nan)
            if not math.isfinite(values[-1]) or positive and values[-1] <= 0:
                raise Failure(f"{self.path}, line {line}: {column} must be a number{' above 0' * positive}, "
                              f"but is '{text}'")
        return np.array(values)

    def having(self, column: str, text: str) -> "Measured":
        return Measured(self.path, [row for row, value in zip(self.rows, self.texts(column)) if value == text])

    def split(self, *columns: str, **defaults: float) -> dict[tuple[float, ...], "Measured"]:
        """The rows for each combination of some positive quantities, in rising order.

        The quantities are the `columns` and then the `defaults`, which the table may leave out.
        """
        if not self.rows:
            return {}
        values = [self.numbers(name, positive=True).tolist() if name in columns or name in self.rows[0][1]
                  else [defaults[name]] * len(self.rows) for name in (*columns, *defaults)]
        keys = list(zip(*values))
        return {key: Measured(self.path, [row for row, its in zip(self.rows, keys) if its == key])
                for key in sorted(set(keys))}


def read(runner: Runner, folder: str, columns: Sequence[str], file: str = "measured.csv") -> Measured:
    """Reads a table from the experiment's folder within the user's, or else from the user's folder itself.

    It may have no other `columns`, since one of them could be a condition that the study would ignore.
    """
    if runner.measured is None:
        raise Failure("this study needs --measured FOLDER")
    places = [runner.measured / folder / file, runner.measured / file]
    path = next((place for place in places if place.exists()), None)
    if path is None:
        raise Failure(f"there is no {places[0]} or {places[1]}. docs/validation-beds.md describes the tables")
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
        delimiter = max(",;\t", key=text.strip().partition("\n")[0].count)
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, strict=True)
        lines = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader if "".join(cells).strip()]
    except (UnicodeDecodeError, csv.Error) as fault:
        raise Failure(f"{path} is not a CSV table in UTF-8 or UTF-16: {fault}") from None
    if len(lines) < 2:
        raise Failure(f"{path} needs a header and at least one row")
    known = {name.lower(): name for name in columns}
    if unknown := [name for name in lines[0][1] if name.lower() not in known]:
        raise Failure(f"{path}, line {lines[0][0]}: the study knows no column '{unknown[0]}'. "
                      f"It knows {', '.join(columns)}")
    header = [known[name.lower()] for name in lines[0][1]]
    if len(set(header)) < len(header):
        raise Failure(f"{path} has two columns of the same name")
    for line, cells in lines:
        if len(cells) != len(header):
            raise Failure(f"{path}, line {line}: the header has {len(header)} fields, but this row has {len(cells)}")
    return Measured(path, [(line, dict(zip(header, cells))) for line, cells in lines[1:]])
