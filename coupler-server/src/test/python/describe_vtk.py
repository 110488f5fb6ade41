"""Prints, for each time of an XDMF index or a .vtp file, the last point or cell as VTK reads it."""
import sys
from collections import defaultdict
from typing import Any, Iterable, Iterator

from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


def text(values: Iterable[float]) -> str:
    return ",".join(f"{value:.12g}" for value in values)


def last_values(arrays: Any, last: int) -> Iterator[str]:
    for name in sorted(arrays.GetArrayName(i) for i in range(arrays.GetNumberOfArrays())):
        array = arrays.GetArray(name)
        yield f"{name}={array.GetValue(last) if name == 'id' else text(array.GetTuple(last))}"


def describe_cells(data: Any) -> Iterator[str]:
    """The cells' total volume, and whether each has the volume and the pressure that belong to its number."""
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    arrays = sizes.GetOutput().GetCellData()
    columns = [arrays.GetArray(name) for name in ("cell", "Volume", "volume", "pressure")]
    rows = [[column.GetValue(k) for column in columns] for k in range(data.GetNumberOfCells())]
    found: defaultdict[int, float] = defaultdict(float)
    for cell, size, _, _ in rows:
        found[cell] += size
    yield f"cells={len(found)} volume={text([sum(found.values())])}"
    yield f"match={all(abs(found[cell] - volume) < 1e-12 and pressure == cell for cell, _, volume, pressure in rows)}"


def describe(data: Any) -> Iterator[str]:
    if data.IsA("vtkRectilinearGrid"):
        last = data.GetNumberOfCells() - 1
        yield f"cells={last + 1} bounds={text(data.GetCell(last).GetBounds())}"
        yield from last_values(data.GetCellData(), last)
        return
    if data.GetCellData().HasArray("cell"):
        yield from describe_cells(data)
        return
    last = data.GetNumberOfPoints() - 1
    yield f"points={last + 1}"
    if last >= 0:
        yield f"position={text(data.GetPoint(last))}"
        yield from last_values(data.GetPointData(), last)
        yield from last_values(data.GetCellData(), last)
    ids = data.GetPointData().GetArray("id")
    if ids and any(ids.GetValue(k) >= ids.GetValue(k + 1) for k in range(last)):
        yield "out of order"


def main(file: str) -> None:
    reader = vtkXMLPolyDataReader() if file.endswith(".vtp") else vtkXdmfReader()
    reader.SetFileName(file)
    reader.UpdateInformation()
    for time in reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()):
        reader.UpdateTimeStep(time)
        print(text([time]), *describe(reader.GetOutputDataObject(0)))


if __name__ == "__main__":
    main(sys.argv[1])
