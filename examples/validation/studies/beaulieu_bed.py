"""Beaulieu's packed bed of steel balls, heated by its lid: the temperature against time at several depths."""

import math

import numpy as np

from harness import Array, Failure, Findings, Frame, Result, Row, Run, Runner, Table, error, figure, measured
from harness.beds import Variants, not_run
from harness.heat import conserves_energy

TABLES = "beaulieu-heated-bed"
COLUMNS = ("depth_m", "time_s", "temperature_degC", "lid_degC")
CASE = "beaulieu-bed.yaml"
VARIANTS: Variants = {
    "load": {"heat.softening_correction": "load"},
    "lens": {"heat.gap": "lens", "heat.least_gap": 19e-9},
    "lens-load": {"heat.gap": "lens", "heat.least_gap": 19e-9, "heat.softening_correction": "load"},
    "no-contact": {"heat.contact": "none"},
}
DIAMETER, LID, START, ZERO_CELSIUS = 0.0064, 0.2, 20.0, 273.15


def study(runner: Runner) -> Findings:
    conditions = measured.read(runner, TABLES, COLUMNS).split(lid_degC=53)
    thermocouples = {lid: _thermocouples(table) for (lid,), table in conditions.items()}
    depths = sorted({depth for traces in thermocouples.values() for depth in traces})
    header = ["Lid, °C", "Run", *(f"Rise at {1000 * depth:g} mm, K" for depth in depths)]
    packing = pack(runner)
    page, axes = figure(1, len(conditions))
    rows, cells, everything, checks = [], [], [], {}
    for (lid, traces), axis in zip(thermocouples.items(), axes):
        end = 100 * math.ceil(max(time.max() for time, _ in traces.values()) / 100)
        [chosen] = runner.run([heat(packing, lid, end)])
        variants = {f"`{name}`": runner.optional(name, [heat(packing, lid, end, name)]) for name in VARIANTS}
        published = {depth: _final(time, rise) for depth, (time, rise) in traces.items()}
        cells.append([f"{lid:g}", "Measured",
                      *(f"{published[depth]:.2f}" if depth in traces else "" for depth in depths)])
        for name, found in {"By the rules": [chosen], **variants}.items():
            everything += found
            if not found:
                cells.append(not_run(["", name], len(header)))
                continue
            frames = found[0].frames(fixed=True)
            times = np.array([frame.time for frame in frames])
            curves = {depth: np.array([_rise(frame, depth) for frame in frames]) for depth in traces}
            ours = {depth: _final(time, np.interp(time, times, curves[depth])) for depth, (time, _) in traces.items()}
            cells.append(["", name, *(f"{ours[depth]:.2f} ({error(ours[depth], published[depth])})"
                                      if depth in traces else "" for depth in depths)])
            if found[0] is chosen:
                for depth, (time, rise) in traces.items():
                    [line] = axis.plot(times, curves[depth], label=f"{1000 * depth:g} mm")
                    axis.plot(time, rise, ".", color=line.get_color(), markersize=3)
                    rows.append(Row(f"Beaulieu's bed, lid at {lid:g} °C: rise at {1000 * depth:g} mm",
                                    f"{published[depth]:.2f} K", f"{ours[depth]:.2f} K",
                                    error(ours[depth], published[depth]), packing.cpu_seconds + chosen.cpu_seconds,
                                    measured=True))
                last = frames[-1].temperature - ZERO_CELSIUS
                checks[f"at {lid:g} °C, every ball is between its start and the lid"] = bool(
                    np.all((last - START) * (lid - last) > -1e-6))
        axis.set(xlabel="Time, s", ylabel="Rise, K", title=f"Lid at {lid:g} °C. Points: Beaulieu")
        axis.legend()
    checks["energy is conserved"] = conserves_energy(everything)
    return Findings(rows, checks, {"beaulieu": Table(header, cells)}, {"beaulieu": page})


def pack(runner: Runner) -> Result:
    return runner.run([Run("packing", CASE, {"time.end": 0.02} if runner.short else {})])[0]


def heat(packing: Result, lid: float, end: float, variant: str = "") -> Run:
    return Run(f"{lid:g}-{variant or 'rules'}", CASE, {
        "particles": [{"name": "balls", "material": "steel", "fill": {"run": str(packing.folder)},
                       "temperature": START + ZERO_CELSIUS}],
        "walls.lid.temperature": lid + ZERO_CELSIUS,
        "time": {"end": end, "coupling_step": 2},
        "output.every": 100,
        "heat": {"frozen": True, "gas_conductivity": 0.027},
        **VARIANTS.get(variant, {})}, after=[packing])


def _thermocouples(table: measured.Measured) -> dict[float, tuple[Array, Array]]:
    """The times and the rises at each depth."""
    traces = {depth: (rows.numbers("time_s"), rows.numbers("temperature_degC") - START)
              for (depth,), rows in table.split("depth_m").items()}
    for depth, (time, _) in traces.items():
        if depth > LID or time.max() <= 0:
            raise Failure(f"{table.path}: depth_m must be at most {LID} and have a time_s above 0, unlike {depth:g}")
    return traces


def _final(time: Array, rise: Array) -> float:
    """The mean over the last tenth of the time, which evens out the scatter of the points."""
    return float(rise[time >= 0.9 * time.max()].mean())


def _rise(frame: Frame, depth: float) -> float:
    x, y, z = frame.position.T
    offset = LID - z - depth
    margin = 2 * DIAMETER
    near = (abs(offset) < DIAMETER) & (abs(x - 0.0525) < 0.0525 - margin) & (abs(y - 0.05) < 0.05 - margin)
    return float(np.polyfit(offset[near], frame.temperature[near], 1)[1]) - ZERO_CELSIUS - START
