"""Steady radiation through a fixed bed: each fitted model compared with ray tracing, as in Johnson et al."""

import math
from dataclasses import dataclass

import numpy as np

from harness import Findings, Result, Row, Run, Runner, Table, error
from harness.heat import conserves_energy, write_table

HOT, COLD, DIAMETER = 1273.15, 923.15, 1e-3
HELD_CAPACITY = 2600 * math.pi / 6 * DIAMETER**3 * 1e8


@dataclass(frozen=True)
class Bed:
    count: int
    fraction: float
    other: str
    """The model besides `rdf` that is meant for such a bed."""
    free: float = 4e-3
    """Particles within this distance of x = 0 are not held at a fixed temperature."""


def study(runner: Runner) -> Findings:
    beds = [Bed(1500, 0.58, "", 3e-3)] if runner.short else [Bed(17_563, 0.58, "view-factor"),
                                                             Bed(5000, 0.43, "radiosity")]
    rows, cells, checks = [], [], {}
    for bed in beds:
        models: dict[str, tuple[object, object]] = {
            "ray-tracing": ({"model": "ray-tracing", "rays": 200 if runner.short else 1000}, bed.fraction),
            "rdf": ("rdf", bed.fraction)}
        if not runner.short:
            models |= {"rdf-local": ("rdf", "local"), bed.other: (bed.other, "local")}
        results = _run(runner, bed, models)
        flows = {name: _flows(result, bed) for name, result in zip(models, results)}
        traced, tabled = flows["ray-tracing"][1], flows["rdf"][1]
        for name, (_, flow) in flows.items():
            model, fraction = name.removesuffix("-local"), models[name][1]
            cells.append([f"{bed.count:,} at {bed.fraction}", f"`{model}`",
                          *(["", f"{flow:.3f}", ""] if name == "ray-tracing" else
                            [f"`{fraction}`", f"{flow:.3f}", error(flow, traced)])])
        checks[f"at {bed.fraction}, energy is conserved"] = conserves_energy(results)
        checks[f"at {bed.fraction}, the cold side gains what the hot side loses, to 0.2%"] = all(
            abs(lost / gained - 1) < 0.002 for lost, gained in flows.values())
        checks[f"at {bed.fraction}, rdf is within 5% of ray tracing"] = abs(tabled / traced - 1) < 0.05
        if bed is beds[0]:
            rows.append(Row("Johnson's fixed bed: tables beside ray tracing", "Within 1.6%",
                            f"{tabled:.3f} and {traced:.3f} W", error(tabled, traced),
                            results[0].cpu_seconds + results[1].cpu_seconds))
    table = Table(["Particles", "`radiation`", "`solid_fraction`", "Heat flow, W", "From ray tracing"], cells)
    return Findings(rows, checks, {"fixed-bed": table})


def _run(runner: Runner, bed: Bed, models: dict[str, tuple[object, object]]) -> list[Result]:
    half = round(DIAMETER * (bed.count * math.pi / 6 / bed.fraction) ** (1 / 3) / 2, 7)
    cube = {"domain.min": [-half] * 3, "domain.max": [half] * 3}
    [packing] = runner.run([Run(f"{bed.fraction}", "fixed-bed.yaml", {**cube, "particles.bed.fill.count": bed.count})])
    frame = packing.frames()[0]
    x = frame.position[:, 0]
    # Emission that is linear in x is nearly the steady state.
    start = np.interp(x, [-bed.free, bed.free], [COLD**4, HOT**4]) ** 0.25
    groups = []
    for material, part in ("sand", abs(x) <= bed.free), ("held", abs(x) > bed.free):
        table = write_table(runner.folder / f"{bed.fraction}-{material}.csv", frame.position[part],
                            frame.diameter[part], start[part])
        groups.append({"name": material, "material": material, "file": table})
    return runner.run([Run(f"{bed.fraction}-{name}", "fixed-bed.yaml", {
        **cube, "domain.periodic": ["y", "z"], "particles": groups, "time.end": 400, "output.every": 380,
        "heat.radiation": radiation, "heat.solid_fraction": fraction}, after=[packing])
        for name, (radiation, fraction) in models.items()])


def _flows(result: Result, bed: Bed) -> tuple[float, float]:
    """What the hot side loses and the cold side gains at the end, in W."""
    before, after = result.frames()[-2:]
    gains = HELD_CAPACITY * (after.temperature - before.temperature) / (after.time - before.time)
    x = after.position[:, 0]
    return -float(gains[x > bed.free].sum()), float(gains[x < -bed.free].sum())
