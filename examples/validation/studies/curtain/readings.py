"""The ways to compute speed and opacity from one run of the curtain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from harness import Array, Frame, Result

from .condition import Condition
from .measured import DISTANCES
from .silhouettes import blurred, isodata, silhouette

PIXEL = 50e-6
WINDOW = 20e-3


@dataclass(frozen=True)
class Readings:
    """Speeds are downward, in m/s. Opacities are in per cent, for the four windows below the obstruction."""

    condition: Condition
    result: Result

    @cached_property
    def frames(self) -> list[Frame]:
        return self.result.frames(since=self.condition.steady)

    @cached_property
    def front_views(self) -> list[Array]:
        top = self.condition.underside
        return [silhouette(frame, 0, self.condition.width, top, top - DISTANCES[-1], PIXEL) for frame in self.frames]

    def speed_at(self, heights: Array) -> Array:
        probe = self.result.probe("speed")
        return np.asarray(np.interp(-heights, -probe["z"], -probe["vz"]))

    def speed(self) -> Array:
        return self.speed_at(self.condition.underside - DISTANCES)

    def speed_from_top(self) -> Array:
        return self.speed_at(-DISTANCES)

    def visible_speed(self) -> Array:
        """The mean speed of the frontmost bead in each square one bead wide, within 2 mm of each distance."""
        depths, speeds = [], []
        for frame in self.frames:
            front_first = np.argsort(-frame.position[:, 1])
            squares = np.floor(frame.position[front_first][:, [0, 2]] / self.condition.diameter)
            seen = front_first[np.unique(squares, axis=0, return_index=True)[1]]
            depths.append(self.condition.underside - frame.position[seen, 2])
            speeds.append(-frame.velocity[seen, 2])
        depth, speed = np.concatenate(depths), np.concatenate(speeds)
        return np.array([speed[np.abs(depth - distance) < 2e-3].mean() for distance in DISTANCES])

    def opacity(self) -> Array:
        return 100 * self.result.probe("opacity")["opacity"]

    def even_opacity(self) -> Array:
        """Beer and Lambert's law, for the same beads spread evenly across the view."""
        probe, condition = self.result.probe("speed"), self.condition
        slab = abs(probe["z"][1] - probe["z"][0])
        cover = 1 - np.exp(-probe["particles"] * np.pi * condition.diameter**2 / 4 / (condition.width * slab))
        depth = condition.underside - probe["z"]
        return np.array([100 * cover[(depth > end - WINDOW) & (depth <= end)].mean() for end in DISTANCES])

    def camera_opacity(self, blur: float) -> Array:
        """The share of pixels that IsoData calls dark, after a Gaussian blur with this standard deviation."""
        picture = np.hstack([blurred(view, blur / PIXEL) for view in self.front_views])
        return np.asarray(100 * (picture > isodata(picture)).reshape(len(DISTANCES), -1).mean(axis=1))

    def passed(self) -> float:
        """The flow below the obstruction divided by the feed. It is 1 once the bed on the obstruction is steady."""
        return float(self.result.probe("outflow")["mass_flow_mean"][-1] / (self.condition.flow * self.condition.width))
