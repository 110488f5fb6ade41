"""The heap that a lifted cylinder leaves, compared with Sandia's runs in ANSYS Rocky."""

import math

import numpy as np

from harness import Findings, Frame, Row, Run, Runner, Table, figure

PUBLISHED = {0.4: 27.8, 0.7: 29.1}
BASE_RADIUS = 19.5e-3 / 2
# Coarse beads leave the cylinder later, and fewer of them roll off the base.
SHORT: dict[str, object] = {
    "particles[0].diameter": 1e-3, "particles[0].fill.cylinder.to": [0, 0, 12e-3], "time.end": 1.5,
}


def study(runner: Runner) -> Findings:
    coarse = SHORT if runner.short else {}
    results = runner.run([Run(f"friction-{friction}", "angle-of-repose.yaml",
                              {"contacts[0].tangential.friction": friction, **coarse}) for friction in PUBLISHED])
    rows, cells, checks = [], [], {}
    page, axes = figure(2, height=2.3, sharey=True)
    for plot, (friction, published), result in zip(axes, PUBLISHED.items(), results):
        frame, history = result.frames()[-1], result.history()
        peak, flank = _peak_angle(frame), float(result.probe("heap")["angle"][-1])
        energy, counts = history["kinetic_energy"], history["particles"]
        checks[f"at friction {friction}, the heap comes to rest"] = bool(energy[-1] < 0.01 * energy.max())
        checks[f"at friction {friction}, the base overflows"] = bool(counts[-1] < 0.9 * counts[0])
        # Frictionless spheres stand at about 6 degrees, and no heap of round grains reaches 45.
        checks[f"at friction {friction}, a heap stands"] = 15 < flank < 45
        rows.append(Row(f"Angle of repose, friction {friction}", f"{published}°", f"{peak:.1f}°",
                        f"{peak - published:+.1f}°", result.cpu_seconds))
        cells.append([f"{friction}", f"{published}", f"{peak:.1f}", f"{flank:.1f}", f"{len(frame.diameter):,}"])
        plot.plot(1e3 * frame.position[:, 0], 1e3 * frame.position[:, 2], ".", color="0.35", markersize=3)
        radius = 1e3 * BASE_RADIUS
        plot.plot([-radius, 0, radius], [0, radius * math.tan(math.radians(published)), 0], color="tab:red")
        plot.set(title=f"Friction {friction}, and the published cone", xlabel="mm", aspect="equal")
    table = Table(["Sliding friction", "Published, °", "Height over radius, °", "Flank, °", "Beads left"], cells)
    return Findings(rows, checks, {"repose": table}, {"repose": page})


def _peak_angle(frame: Frame) -> float:
    """The report's definition: the heap's height over the base's radius."""
    return math.degrees(math.atan(float(np.max(frame.position[:, 2] + frame.diameter / 2)) / BASE_RADIUS))
