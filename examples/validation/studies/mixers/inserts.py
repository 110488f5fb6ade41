"""Walls for the half tube of mixer.yaml. Johnson gives no dimensions, so these follow his description alone."""

import math
from pathlib import Path

import numpy as np

from harness import Array

RADIUS = 4.5e-3
PIPE_BORE, FUNNEL_HEIGHT, FUNNEL_OUTLET = 2.2e-3, 6e-3, 2.2e-3
Wall = dict[str, object]


def plate() -> list[Wall]:
    """It closes the side where x < 0."""
    return [{"name": "plate", "material": "metal",
             "box": {"min": [-5e-3, -1e-3, 0], "max": [0, 5e-3, 0.5e-3], "side": "outside"}}]


def radial(folder: Path) -> list[Wall]:
    """A funnel leads the outer layer to the axis, and pipes through it lead the core to the wall."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "funnel.stl").write_text(_funnel(), encoding="ascii")
    pipes: list[Wall] = [
        {"name": f"pipe{number}", "material": "metal",
         "cylinder": {"from": top.tolist(), "to": bottom.tolist(), "diameter": PIPE_BORE, "side": "both"}}
        for number, (top, bottom) in enumerate(_pipes())]
    return [{"name": "funnel", "material": "metal", "stl": {"file": str(folder / "funnel.stl"), "scale": 1}}, *pipes]


def _pipes() -> list[tuple[Array, Array]]:
    """The ends of two of the four. They nearly touch one another at the top, and the tube at the bottom."""
    sides = [np.array([x, 1, 0]) / math.sqrt(2) for x in (1, -1)]
    return [(1.6e-3 * side + np.array([0, 0, 8e-3]), 3.35e-3 * side) for side in sides]


def _funnel(rings: int = 24, spokes: int = 60) -> str:
    up, angle = np.meshgrid(np.linspace(0, 1, rings + 1), np.linspace(0, math.pi, spokes + 1), indexing="ij")
    radius = FUNNEL_OUTLET + up * (RADIUS - FUNNEL_OUTLET)
    points = np.stack([radius * np.cos(angle), radius * np.sin(angle), FUNNEL_HEIGHT * up], axis=-1).reshape(-1, 3)
    # Points within a pipe move out to its wall, and triangles of only such points are left out.
    cut = np.full(len(points), False)
    for top, bottom in _pipes():
        axis = (top - bottom) / np.linalg.norm(top - bottom)
        outward = points - bottom - np.outer((points - bottom) @ axis, axis)
        stretch = PIPE_BORE / 2 / np.linalg.norm(outward, axis=1)
        points += outward * np.maximum(stretch - 1, 0)[:, None]
        cut |= stretch > 1
    lines = ["solid funnel"]
    for low in (ring * (spokes + 1) + spoke for ring in range(rings) for spoke in range(spokes)):
        high = low + spokes + 1
        for corners in [low, low + 1, high], [low + 1, high + 1, high]:
            if not cut[corners].all():
                vertices = (f"vertex {x:.6e} {y:.6e} {z:.6e}" for x, y, z in points[corners])
                lines += ["facet normal 0 0 0", "outer loop", *vertices, "endloop", "endfacet"]
    return "\n".join([*lines, "endsolid funnel", ""])
