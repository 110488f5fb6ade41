"""Prints a table of what VTK reads from a run's walls.xmf and particles.xmf: a row for each time and wall."""
import sys
from typing import Any, Iterator

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkIOXdmf2 import vtkXdmfReader


def frames(file: str) -> Iterator[tuple[float, Any]]:
    reader = vtkXdmfReader()
    reader.SetFileName(file)
    reader.UpdateInformation()
    for time in reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()):
        reader.UpdateTimeStep(time)
        yield time, reader.GetOutputDataObject(0)


def main(run: str) -> None:
    print("time,wall,area,x,temperature,power,peak_flux,heated_x,worn,force_z,drag_z,contacts")
    for (time, walls), (_, particles) in zip(frames(f"{run}/walls.xmf"), frames(f"{run}/particles.xmf")):
        force, drag, contacts = (vtk_to_numpy(particles.GetPointData().GetArray(name)).sum(axis=0)
                                 for name in ("force", "drag", "contacts"))
        points = vtk_to_numpy(walls.GetPoints().GetData())
        corners = points[vtk_to_numpy(walls.GetCells().GetConnectivityArray()).reshape(-1, 3)].astype(float)
        areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
        x = corners[:, :, 0].mean(axis=1)
        wall, temperature, flux, depth = (vtk_to_numpy(walls.GetCellData().GetArray(name))
                                          for name in ("wall", "temperature", "heat_flux", "wear_depth"))
        for index in np.unique(wall):
            own = wall == index
            area, power = areas[own].sum(), (areas * flux)[own].sum()
            row = [time, index, area, (areas * x)[own].sum() / area, (areas * temperature)[own].sum() / area, power,
                   flux[own].max(), (areas * flux * x)[own].sum() / (power or 1), (areas * depth)[own].sum(),
                   force[2], drag[2], contacts]
            print(",".join("" if np.isnan(value) else repr(float(value)) for value in row))


if __name__ == "__main__":
    main(sys.argv[1])
