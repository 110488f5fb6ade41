"""How a solver describes its cells."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from simoom._data import floats
from simoom._polyhedra import NONE, Faces, Patch, checked_polyhedra


class Mesh:
    """One rank's cells, made by one of the static methods. The coupler checks the geometry."""

    def __init__(self, part: dict[str, Any], cell_count: int, **arrays: ArrayLike) -> None:
        self.cell_count = cell_count
        self.boundary_face_count = 0
        self._part = part
        self._arrays = {name: floats(values).tobytes() for name, values in arrays.items()}

    @staticmethod
    def cartesian(lower: ArrayLike, upper: ArrayLike, nx: int, ny: int, nz: int) -> "Mesh":
        """Equal cells that fill a box, with x fastest, then y, then z: arrays may have the shape (nz, ny, nx)."""
        if min(nx, ny, nz) < 1:
            raise ValueError(f"a mesh needs cells on each axis, not {nx} x {ny} x {nz}")
        return Mesh({**_within("KIND_CARTESIAN", lower, upper), "cells": [nx, ny, nz]}, nx * ny * nz)

    @staticmethod
    def stretched(x_faces: ArrayLike, y_faces: ArrayLike, z_faces: ArrayLike) -> "Mesh":
        """Rectangular cells between increasing coordinates, numbered likewise."""
        cells = [floats(faces).size - 1 for faces in (x_faces, y_faces, z_faces)]
        if min(cells) < 1:
            raise ValueError("a stretched mesh needs at least two faces on each axis")
        return Mesh({"kind": "KIND_STRETCHED"}, math.prod(cells), x_faces=x_faces, y_faces=y_faces, z_faces=z_faces)

    @staticmethod
    def polyhedral(
        centres: ArrayLike, volumes: ArrayLike, vertices: ArrayLike, faces: Faces, patches: Sequence[Patch]
    ) -> "Mesh":
        """Any polyhedra, with their faces and the patches of the boundary. If one rank uses this, all must."""
        points, indices = checked_polyhedra(floats(volumes).size, vertices, faces, patches)
        # A rank may list other ranks' vertices too.
        used = points[indices["face_vertices"]] if indices["face_vertices"].size else np.zeros((1, 3))
        mesh = Mesh.unstructured(centres, volumes, used.min(axis=0), used.max(axis=0))
        mesh._part["patches"] = [{"name": patch.name, "kind": patch.kind.value} for patch in patches]
        mesh._arrays.update({name: array.tobytes() for name, array in indices.items()}, vertices=points.tobytes())
        mesh.boundary_face_count = int(np.count_nonzero(indices["face_patch"] != NONE))
        return mesh

    @staticmethod
    def unstructured(centres: ArrayLike, volumes: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> "Mesh":
        """Cells known only by their centres. `lower` and `upper` are the corners of the box around their vertices."""
        count = floats(volumes).size
        if floats(centres).shape not in ((count, 3), (3 * count,)):
            raise ValueError(f"centres must have the shape ({count}, 3), not {floats(centres).shape}")
        return Mesh(_within("KIND_UNSTRUCTURED", lower, upper), count, centres=centres, volumes=volumes)

    @staticmethod
    def bounds(lower: ArrayLike, upper: ArrayLike) -> "Mesh":
        """Only the box around the cells, which is all that points exchange needs."""
        return Mesh(_within("KIND_BOUNDS", lower, upper), 0)


def _within(kind: str, lower: ArrayLike, upper: ArrayLike) -> dict[str, Any]:
    if floats(lower).shape != (3,) or floats(upper).shape != (3,):
        raise ValueError("each corner of a mesh needs three coordinates")
    return {"kind": kind, "bounds": [*floats(lower), *floats(upper)]}
