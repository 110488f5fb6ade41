"""Pictures of spheres against the light, and what a camera would make of them."""

import numpy as np

from harness import Array, Frame


def silhouette(frame: Frame, axis: int, span: float, top: float, bottom: float, pixel: float) -> Array:
    """
    1 where a sphere covers a pixel's centre. Rows run down z from `top`, and columns along `axis` from 0 to `span`.

    The picture wraps round along x, which is periodic.
    """
    columns, rows = round(span / pixel), round((top - bottom) / pixel)
    wide, high = span / columns, (top - bottom) / rows
    across, down, radius = frame.position[:, axis], top - frame.position[:, 2], frame.diameter / 2
    column, row = np.floor(across / wide).astype(int), np.floor(down / high).astype(int)
    reach = int(radius.max() / min(wide, high)) + 1
    picture = np.zeros((rows, columns))
    for i in (row + step for step in range(-reach, reach + 1)):
        for j in (column + step for step in range(-reach, reach + 1)):
            hit = ((i + 0.5) * high - down) ** 2 + ((j + 0.5) * wide - across) ** 2 < radius**2
            hit &= (i >= 0) & (i < rows) & ((axis == 0) | ((j >= 0) & (j < columns)))
            picture[i[hit], j[hit] % columns] = 1
    return picture


def blurred(picture: Array, sigma: float) -> Array:
    """A Gaussian blur of `sigma` pixels, with the picture repeated across and mirrored up and down."""
    doubled = np.vstack([picture, picture[::-1]])
    down, across = np.fft.fftfreq(doubled.shape[0], 1)[:, None], np.fft.rfftfreq(doubled.shape[1], 1)
    damping = np.exp(-2 * (np.pi * sigma) ** 2 * (down**2 + across**2))
    return np.asarray(np.fft.irfft2(np.fft.rfft2(doubled) * damping, doubled.shape)[: len(picture)])


def isodata(picture: Array) -> float:
    """Ridler and Calvard's threshold: the level that lies midway between the means of the pixels on its two sides."""
    level = float(picture.mean())
    for _ in range(100):
        level = float(picture[picture > level].mean() + picture[picture <= level].mean()) / 2
    return level
