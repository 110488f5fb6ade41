"""Finds the rolling friction that gives a stated angle of repose.

    python3 calibrate_repose.py 25

Each trial lifts a tube full of grains off a disc, and measures the heap that stays. The heap is small so that a trial
takes seconds, and its angle therefore depends on the packing. The last run shows by how much.
"""

import argparse
import math
import sys
from pathlib import Path

from simoom.runs import CaseError, RunError, run

LOWEST, HIGHEST = 0.01, 0.5
MOST_TRIALS = 7


def heap_case(rolling_friction: float, seed: int) -> dict[str, object]:
    return {
        "seed": seed,
        # Grains that roll off the disc leave the domain.
        "domain": {"min": [-0.06, -0.06, -0.01], "max": [0.06, 0.06, 0.12]},
        "time": {"end": 2.0, "coupling_step": "5 ms"},
        # A modulus far below the real one allows a long time step.
        "materials": {"grain": {"density": 2500, "youngs_modulus": "1 MPa", "poisson_ratio": 0.3}},
        "contacts": [{
            "between": ["grain", "grain"],
            "damping": {"model": "restitution", "coefficient": 0.3},
            "tangential": {"model": "mindlin", "friction": 0.6},
            "rolling": {"model": "epsd2", "friction": rolling_friction},
        }],
        "walls": [
            {"name": "disc", "material": "grain",
             "cylinder": {"from": [0, 0, -0.005], "to": [0, 0, 0], "radius": 0.05, "side": "outside"}},
            {"name": "tube", "material": "grain", "cylinder": {"from": [0, 0, 0], "to": [0, 0, 0.12], "radius": 0.028},
             "motion": {"translate": {"velocity": [0, 0, 0.03], "start": 0.15}}},
        ],
        "particles": [{
            "name": "grains", "material": "grain",
            "diameter": {"distribution": "uniform", "min": "3.5 mm", "max": "4.5 mm", "by": "number"},
            "fill": {"cylinder": {"from": [0, 0, 0], "to": [0, 0, 0.055], "radius": 0.028}, "solid_fraction": 0.45},
        }],
        "probes": [{"name": "heap", "type": "angle-of-repose", "every": 0.1,
                    "box": {"min": [-0.05, -0.05, 0], "max": [0.05, 0.05, 0.12]}}],
    }


def angle_of_repose(rolling_friction: float, out: Path, seed: int = 1) -> float:
    folder = out / f"friction-{rolling_friction:.4f}-seed-{seed}"
    results = run(heap_case(rolling_friction, seed), folder, threads=1, force=True)
    angle = float(results.probes["heap"]["angle"][-1])
    print(f"Rolling friction {rolling_friction:.4f}, seed {seed}: {angle:.1f} degrees", flush=True)
    if math.isnan(angle):
        sys.exit(f"No heap is left to measure. Look at it with: simoom view {folder}")
    return angle


def calibrate(target: float, tolerance: float, out: Path) -> float:
    """False position in the logarithm of the friction. It keeps the target bracketed, so noise cannot lead it away."""
    low, high = ((friction, angle_of_repose(friction, out)) for friction in (LOWEST, HIGHEST))
    for trials in range(2, MOST_TRIALS + 1):
        friction, angle = min(low, high, key=lambda trial: abs(trial[1] - target))
        if abs(angle - target) <= tolerance:
            return friction
        if not low[1] < target < high[1]:
            sys.exit(f"Rolling friction gives {low[1]:.1f} to {high[1]:.1f} degrees. Change the sliding friction.")
        if trials < MOST_TRIALS:
            friction = low[0] * (high[0] / low[0]) ** ((target - low[1]) / (high[1] - low[1]))
            trial = (friction, angle_of_repose(friction, out))
            low, high = (trial, high) if trial[1] < target else (low, trial)
    sys.exit(f"No trial came within {tolerance} degrees. The friction is between {low[0]:.3f} and {high[0]:.3f}.")


def main() -> None:
    parser = argparse.ArgumentParser(description="Finds the rolling friction that gives an angle of repose.")
    parser.add_argument("angle", type=float, help="the measured angle, in degrees")
    parser.add_argument("--tolerance", type=float, default=0.5, help="in degrees (default: %(default)s)")
    parser.add_argument("--out", type=Path, default=Path("runs/repose"), help="default: %(default)s")
    arguments = parser.parse_args()
    try:
        friction = calibrate(arguments.angle, arguments.tolerance, arguments.out)
        repeated = angle_of_repose(friction, arguments.out, seed=2)
    except (CaseError, RunError) as error:
        sys.exit(f"error: {error}")
    print(f"The rolling friction is {friction:.3f}. With another packing, it gives {repeated:.1f} degrees.")


if __name__ == "__main__":
    main()
