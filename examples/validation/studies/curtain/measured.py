"""What was measured at King Saud University, as Sandia's report SAND2025-06637 gives it. The fall is 30 mm."""

import numpy as np

NAMES = {"ppp": "PPP", "pps": "PPS", "mesh": "Mesh"}
DISTANCES = np.array([0.02, 0.04, 0.06, 0.08])

# m/s at those distances below the obstruction, by obstruction and kg/(s m).
SPEED = {
    ("ppp", 1.91): [0.603, 0.853, 1.040, 1.181],
    ("ppp", 2.5): [0.656, 0.890, 1.085, 1.225],
    ("pps", 1.91): [0.608, 0.864, 1.054, 1.212],
    ("pps", 2.5): [0.671, 0.873, 1.054, 1.215],
    ("mesh", 1.91): [0.608, 0.852, 1.023, 1.193],
    ("mesh", 2.5): [0.686, 0.903, 1.083, 1.247],
}

# Per cent, in the 20 mm above each distance. 100 means too dark to measure.
OPACITY = {
    ("ppp", 1.91): [92.38, 80.29, 68.91, 58.29],
    ("ppp", 2.5): [94.16, 82.19, 76.74, 67.77],
    ("pps", 1.91): [96.15, 80.28, 65.00, 56.09],
    ("pps", 2.5): [100, 89.88, 78.88, 67.77],
    ("mesh", 1.91): [95.42, 81.42, 65.94, 58.18],
    ("mesh", 2.5): [100, 87.96, 77.12, 65.44],
}
OPACITY_UNCERTAINTY = 6.7
