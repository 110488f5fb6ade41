"""The temperature rise in Watkins's heated tube, and the wall's three modes compared with Johnson's."""

import math

import numpy as np
from matplotlib.figure import Figure

from harness import Findings, Result, Row, Run, Runner, Table, error, figure
from harness.heat import MODES, conserves_energy, solid_volume

LENGTH, DIAMETER, MASS_RATE, DENSITY, WALL_FRICTION, INLET = 0.645, 10.82e-3, 0.00288, 3800, 0.3, 303.15
SECTION = math.pi * DIAMETER**2 / 4
MEASURED_RISE, JOHNSON_RISE, JOHNSON_SPREAD = 570, 547, 350
JOHNSON_SHARES, JOHNSON_OUTLET_SHARES = (85.6, 8.5, 5.9), (82.5, 7.2, 10.3)
COARSE_BED = {"particles.bed.diameter": 700e-6, "particles.bed.fill.solid_fraction": 0.55, "time.dem_step": 1e-5,
              "time.end": 0.04}


def study(runner: Runner) -> Findings:
    [bed] = runner.run([Run("bed", "watkins-bed.yaml", COARSE_BED if runner.short else {})])
    fraction = solid_volume(bed.frames()[-1], 1e-3, 5e-3) / (4e-3 * SECTION)
    speed = round(MASS_RATE / (DENSITY * fraction * SECTION), 5)
    height = f"({LENGTH} - {speed}*t)"
    [tube] = runner.run([Run("tube", "watkins-tube.yaml", {
        "particles.bed.fill.run": str(bed.folder),
        "walls.tube.temperature": f"-995.70*{height}^3 + 381.44*{height}^2 - 657.96*{height} + 1057.8",
        "time.end": round(LENGTH / speed, 1),
        **({"time.coupling_step": 0.2} if runner.short else {})}, after=[bed])])

    wall, frame = tube.probe("wall"), tube.frames()[-1]
    rise = float(tube.history()["mean_temperature"][-1]) - INLET
    shares = [100 * float(np.nansum(wall[mode]) / np.nansum(wall["power"])) for mode in MODES]
    outlet = [100 * float(wall[mode][-1] / wall["power"][-1]) for mode in MODES]
    rings = tube.probe("radial")["temperature"]
    depth = float(np.sum(math.pi / 6 * frame.diameter**3)) / (fraction * SECTION)
    pressure = -float(bed.history()["tube_force_z"][-10:].mean()) / (WALL_FRICTION * math.pi * DIAMETER * depth)
    carried = DENSITY * fraction * 9.81 * DIAMETER / (4 * WALL_FRICTION)

    seconds = bed.cpu_seconds + tube.cpu_seconds
    rows = [Row("Watkins's tube: temperature rise", f"{MEASURED_RISE} K, measured", f"{rise:.0f} K",
                error(rise, MEASURED_RISE), seconds, measured=True),
            Row("Watkins's tube: gap, contact, radiation", f"{_list(JOHNSON_SHARES)}%", f"{_list(shares)}%",
                f"{max(abs(a - b) for a, b in zip(shares, JOHNSON_SHARES)):.1f} points at most", seconds)]
    table = Table(["", "Measured", "Johnson", "Ours"], [
        ["Rise of the mean temperature, K", f"{MEASURED_RISE}", f"{JOHNSON_RISE}", f"{rise:.0f}"],
        ["Gap, contact and radiation over the tube, %", "", _list(JOHNSON_SHARES), _list(shares)],
        ["The same at the outlet, %", "", _list(JOHNSON_OUTLET_SHARES), _list(outlet)],
        ["Hottest less coldest particle at the outlet, K", "", f"{JOHNSON_SPREAD}", f"{np.ptp(frame.temperature):.0f}"],
        ["Particles", "", "2,350,000", f"{len(frame.diameter):,}"],
        ["Solid fraction", "", "0.612, and 0.541 at the wall", f"{fraction:.3f} over the section"],
        ["Speed of the plug, mm/s", "", "", f"{1e3 * speed:.1f}"],
        ["Pressure on the wall, Pa", "", "", f"{pressure:.0f}, where {carried:.0f} carries the bed"]])
    checks = {
        "energy is conserved": conserves_energy([tube]),
        "the rise is within 15% of the measurement": abs(rise / MEASURED_RISE - 1) < 0.15,
        "the gap carries most of the heat, and the other modes some": shares[0] > 70 and min(shares) > 2,
        "the temperature rises from the axis to the wall": bool(np.all(np.diff(rings) > 0)),
        "the wall's pressure is within a factor of 2 of that in a long tube": 0.5 < pressure / carried < 2}
    return Findings(rows, checks, {"watkins": table}, {"watkins": _plot(tube, speed, depth)})


def _list(shares: tuple[float, ...] | list[float]) -> str:
    return ", ".join(f"{share:.1f}" for share in shares)


def _plot(tube: Result, speed: float, depth: float) -> Figure:
    page, (warming, flux) = figure(2)
    history, wall = tube.history(), tube.probe("wall")
    warming.plot(speed * wall["time"], wall["wall_temperature"], "--", color="0.4", label="Wall")
    warming.plot(speed * history["time"], history["mean_temperature"], label="Ours")
    warming.plot(LENGTH, INLET + MEASURED_RISE, "ko", label="Measured by Watkins")
    warming.plot(LENGTH, INLET + JOHNSON_RISE, "x", color="tab:red", label="Johnson")
    warming.set(xlabel="From the inlet, m", ylabel="Mean temperature, K")
    for mode in MODES:
        flux.plot(speed * wall["time"], wall[mode] / (1e3 * math.pi * DIAMETER * depth), label=mode.capitalize())
    flux.set(xlabel="From the inlet, m", ylabel="Heat flux, kW/m²", ylim=(0, 90))
    warming.legend()
    flux.legend()
    return page
