"""The faces and patches of a polyhedral mesh, and the checks of their lengths and indices."""

import enum
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simoom._data import Floats, floats

Indices = NDArray[np.int64]
NONE = -1


class PatchKind(enum.Enum):
    """The type of boundary condition."""

    WALL = 1
    INLET = 2
    OUTLET = 3  # the fluid leaves, or may cross in either direction
    SYMMETRY = 4
    CYCLIC = 5  # one of two opposite patches that are joined by a translation along x, y or z
    EMPTY = 6  # the front and back of a two-dimensional mesh


@dataclass(frozen=True)
class Patch:
    """A named part of the boundary. Patches of different ranks with the same name are one patch."""

    name: str
    kind: PatchKind


@dataclass(frozen=True, eq=False)
class Faces:
    """The faces of one rank's cells. Indices count from 0 within the rank, and -1 means none.

    A face between two ranks is listed by both, with no neighbour and no patch. A baffle is two faces, each on a patch.
    The faces that have a patch, in the order listed, are the rank's boundary faces.
    """

    offsets: ArrayLike  # one more than the faces: face f has vertices[offsets[f]:offsets[f + 1]]
    vertices: ArrayLike  # each face's vertices, in order around it, in either direction
    owner: ArrayLike  # a cell that the face bounds
    neighbour: ArrayLike  # the cell on its other side, or -1 if this rank has no cell there
    patch: ArrayLike  # its index in the list of patches, or -1 if it lies between two cells


def checked_polyhedra(
    cells: int, vertices: ArrayLike, faces: Faces, patches: Sequence[Patch]
) -> tuple[Floats, dict[str, Indices]]:
    """The vertices as (n, 3), and the faces' arrays under their names in fluid.proto."""
    points = floats(vertices)
    if points.size % 3 or (points.ndim > 1 and points.shape[-1] != 3):
        raise _invalid(f"vertices must have the shape (n, 3), not {points.shape}")
    points = points.reshape(-1, 3)
    for at in _first(~np.isfinite(points)):
        raise _invalid(f"vertex {at // 3} has the coordinate {points.flat[at]}")
    _check_patches(patches)
    arrays = {f"face_{name}": _indices(f"face_{name}", values) for name, values in vars(faces).items()}
    _check_lengths(arrays)
    _check_faces(arrays, len(points), cells, len(patches))
    return points, arrays


def _invalid(mistake: str) -> ValueError:
    return ValueError(f"the fluid's mesh is invalid: {mistake}")


def _first(wrong: NDArray[np.bool_]) -> list[int]:
    return [int(at) for at in np.flatnonzero(wrong)[:1]]


def _indices(name: str, values: ArrayLike) -> Indices:
    array = np.asarray(values)
    if array.size and array.dtype.kind not in "iu":
        raise _invalid(f"{name} must hold integers, not {array.dtype}")
    return array.astype("<i8").ravel()


def _check_patches(patches: Sequence[Patch]) -> None:
    names: set[str] = set()
    for patch in patches:
        if not patch.name:
            raise _invalid(f"patch {len(names)} has no name")
        if patch.name in names:
            raise _invalid(f"two patches are named '{patch.name}'")
        if not isinstance(patch.kind, PatchKind):
            raise _invalid(f"patch '{patch.name}' has the kind {patch.kind!r}, which is no PatchKind")
        names.add(patch.name)


def _check_lengths(arrays: dict[str, Indices]) -> None:
    count = arrays["face_owner"].size
    for name, needed in ("face_offsets", count + 1), ("face_neighbour", count), ("face_patch", count):
        if arrays[name].size != needed:
            raise _invalid(f"{name} has {arrays[name].size} values, but {count} faces need {needed}")
    offsets, corners = arrays["face_offsets"], arrays["face_vertices"].size
    if offsets[0] != 0:
        raise _invalid(f"face_offsets must start at 0, not {offsets[0]}")
    sizes = np.diff(offsets)
    for face in _first(sizes < 3):
        raise _invalid(f"face_offsets gives face {face} only {sizes[face]} vertices, but it needs 3")
    if corners != offsets[-1]:
        raise _invalid(f"face_vertices has {corners} values, but the face_offsets need {offsets[-1]}")


def _check_faces(arrays: dict[str, Indices], vertices: int, cells: int, patches: int) -> None:
    owner, neighbour, patch = arrays["face_owner"], arrays["face_neighbour"], arrays["face_patch"]
    for what, indices, least, count, things in (
        ("vertex", arrays["face_vertices"], 0, vertices, "vertices"),
        ("owner", owner, 0, cells, "cells"),
        ("neighbour", neighbour, NONE, cells, "cells"),
        ("patch", patch, NONE, patches, "patches"),
    ):
        for at in _first((indices < least) | (indices >= count)):
            face = int(np.searchsorted(arrays["face_offsets"], at, "right")) - 1 if what == "vertex" else at
            raise _invalid(f"face {face} has {what} {indices[at]}, but this rank has {count} {things}, counted from 0")
    for face in _first(neighbour == owner):
        raise _invalid(f"face {face} has cell {owner[face]} on both sides")
    for face in _first((neighbour != NONE) & (patch != NONE)):
        raise _invalid(f"face {face} has both a neighbour and a patch. List a baffle or a cyclic pair as two faces")
    counts = np.bincount(np.concatenate([owner, neighbour[neighbour != NONE]]), minlength=cells)
    for cell in _first(counts < 4):
        raise _invalid(f"cell {cell} has only {counts[cell]} faces, but it needs 4")
