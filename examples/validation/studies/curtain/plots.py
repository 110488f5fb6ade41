"""Parity plots, and pictures of the curtain."""

import numpy as np
from matplotlib.figure import Figure

from harness import figure

from .condition import BOTTOM
from .measured import NAMES, OPACITY, OPACITY_UNCERTAINTY, SPEED
from .readings import PIXEL, Readings
from .silhouettes import silhouette

COLOURS = {"ppp": "tab:blue", "pps": "tab:orange", "mesh": "tab:green"}


def parity(runs: dict[tuple[str, float], Readings]) -> Figure:
    page, (speed, opacity) = figure(2, height=4)
    for key, run in runs.items():
        style = {"color": COLOURS[key[0]], "marker": "o" if key[1] < 2 else "s", "linestyle": ""}
        speed.plot(SPEED[key], run.speed(), label=f"{NAMES[key[0]]}, {key[1]} kg/(s m)", **style)
        opacity.plot(OPACITY[key], run.opacity(), **style)
    speed.axline((1, 1), slope=1, color="0.4")
    speed.set(title="Speed, m/s", xlabel="Measured", ylabel="Simulated")
    speed.legend()
    ends = np.array([50, 100])
    opacity.fill_between(ends, ends - OPACITY_UNCERTAINTY, ends + OPACITY_UNCERTAINTY, color="0.9")
    opacity.plot(ends, ends, color="0.4")
    opacity.set(title="Opacity, %, and the band of uncertainty", xlabel="Measured", ylabel="Simulated")
    return page


def pictures(runs: dict[str, Readings]) -> Figure:
    """The last frame of each run from the front, with the slice repeated, and from the side."""
    page, axes = figure(len(runs), 2, height=3.9, sharey=True)
    top, span = 12e-3, 40e-3
    for front, side, (name, run) in zip(axes, axes[len(runs):], runs.items()):
        repeats = int(np.ceil(span / run.condition.width))
        for plot, axis, width, times in ((front, 0, run.condition.width, repeats), (side, 1, span, 1)):
            picture = np.tile(silhouette(run.frames[-1], axis, width, top, BOTTOM, PIXEL), times)
            plot.imshow(picture, cmap="gray_r", extent=(0, 1e3 * width * times, 1e3 * BOTTOM, 1e3 * top))
            plot.set_xlim(0, 1e3 * span)
        front.set_title(name, fontsize="medium")
    axes[0].set_ylabel("From the front; mm")
    axes[len(runs)].set_ylabel("From the side; mm")
    return page
