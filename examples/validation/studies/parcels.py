"""Parcels of 2 and 3 diameters beside the real particles, in a bed and in a curtain."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from harness import Findings, Result, Run, Runner, Table, error
from harness.heat import conserves_energy

TOLERANCE = 0.1


@dataclass(frozen=True)
class Spheres:
    """What a run simulates, in diameters of the case's particles."""

    name: str
    real: float
    factor: float

    def keys(self, population: str, diameter: float) -> dict[str, object]:
        return {f"{population}.diameter": self.real * diameter, f"{population}.coarse_graining": self.factor}


@dataclass(frozen=True)
class Quantity:
    name: str
    case: str
    read: Callable[[Result], float]
    required: bool = True
    """Whether parcels must give it within the tolerance."""


def study(runner: Runner) -> Findings:
    # The short form has particles 1.5 times as large, and only the curtain: the tests have a bed.
    kinds = [Spheres("Real", 1.5, 1), Spheres("Parcels of 2", 1.5, 2)] if runner.short else [
        Spheres("Real", 1, 1), Spheres("Parcels of 2", 1, 2), Spheres("Parcels of 3", 1, 3),
        Spheres("Plain spheres of 3", 3, 1)]
    results = {"curtain": runner.run([Run(f"curtain-{k}", "parcel-curtain.yaml", kind.keys("inlets.feed", 5e-4))
                                      for k, kind in enumerate(kinds)])}
    if not runner.short:
        results["bed"] = runner.run([Run(f"bed-{k}", "parcel-bed.yaml", kind.keys("particles.beads", 1e-3))
                                     for k, kind in enumerate(kinds)])
        heated = iter(runner.run([_heated(f"{name}-{k}", kind, bed, heat, 1600 if name == "ray-tracing-long" else 400)
                                  for name, heat in _WALL_HEAT.items()
                                  for k, (kind, bed) in enumerate(zip(kinds, results["bed"]))]))
        results |= {name: [next(heated) for _ in kinds] for name in _WALL_HEAT}
    cells, checks = [], {}
    for quantity in (quantity for quantity in _QUANTITIES if quantity.case in results):
        real, *others = (quantity.read(result) for result in results[quantity.case])
        cells.append([quantity.name, f"{real:.3g}", *(error(value, real) for value in others)])
        if quantity.required:
            checks[f"{quantity.name}: parcels are within 10%"] = all(
                abs(value / real - 1) < TOLERANCE for kind, value in zip(kinds[1:], others) if kind.factor > 1)
    for case, runs in results.items():
        checks[f"{case}: energy is conserved"] = conserves_energy(runs)
    costs = [[label, *(read(result) for result in results[case])]
             for case in ("bed", "curtain") if case in results
             for label, read in _costs(case.capitalize()).items()]
    header = ["", *(kind.name for kind in kinds)]
    return Findings([], checks, {"parcels": Table(header, cells), "parcel-costs": Table(header, costs)})


def _costs(case: str) -> dict[str, Callable[[Result], str]]:
    def spheres(result: Result) -> str:
        summary = result.summary()
        return f"{summary.get('parcels', summary['particles'])['present']:,}"

    return {f"{case}: spheres": spheres,
            f"{case}: million particle-steps": lambda result: f"{result.summary()['particle_steps'] / 1e6:.1f}",
            f"{case}: CPU seconds": lambda result: f"{result.cpu_seconds:.0f}"}


def _heated(name: str, kind: Spheres, bed: Result, heat: Mapping[str, object], end: int) -> Run:
    """The packed bed, without air, on a floor at 1100 K."""
    group = {"name": "beads", "material": "glass", "coarse_graining": kind.factor, "temperature": 300,
             "fill": {"run": str(bed.folder), "frame": 1}}
    models: dict[str, object] = {"frozen": True, **heat}
    return Run(name, "parcel-bed.yaml", {
        "particles": [group], "fluid": None, "probes": [], "walls.floor.temperature": 1100, "output.every": end,
        "time": {"end": end, "coupling_step": 0.5}, "heat": models}, after=[bed])


def _drop(result: Result, start: float, end: float) -> float:
    column = result.probe("column")
    return float(np.mean(column["pressure_drop"][(column["time"] > start) & (column["time"] <= end)]))


def _fluidising_speed(result: Result) -> float:
    """Where Ergun's form, fitted to the packed bed's pressure drop, reaches the fluidised bed's."""
    column = result.probe("column")
    speed = np.interp(column["time"], [0.25, 0.7], [0.3, 0.9])
    packed = (column["time"] > 0.22) & (speed < 0.45)
    terms = np.column_stack([speed[packed]**2, speed[packed]])
    square, linear = np.linalg.lstsq(terms, column["pressure_drop"][packed], rcond=None)[0]
    return float(max(np.roots([square, linear, -_drop(result, 0.65, 0.9)]).real))


def _gain(column: str, start: float, end: float) -> Callable[[Result], float]:
    """The mean rate of a column of the history."""
    def read(result: Result) -> float:
        history = result.history()
        first, last = np.interp([start, end], history["time"], history[column])
        return float(last - first) / (end - start)

    return read


def _window(probe: str, row: int) -> Callable[[Result], float]:
    return lambda result: float(result.probe(probe)[probe][row])


_RAYS_ALONE: dict[str, object] = {"contact": "none", "gap": "none", "radiation": {"model": "ray-tracing", "rays": 50}}
_WALL_HEAT: dict[str, dict[str, object]] = {
    "conduction": {},
    "rdf": {"radiation": "rdf"},
    "ray-tracing": _RAYS_ALONE,
    "ray-tracing-long": _RAYS_ALONE,
}
_QUANTITIES = [
    Quantity("Packed bed's pressure drop at 0.3 m/s, Pa", "bed", lambda result: _drop(result, 0.22, 0.25)),
    Quantity("Fluidised bed's pressure drop, Pa", "bed", lambda result: _drop(result, 0.65, 0.9)),
    Quantity("Fluidising speed, m/s", "bed", _fluidising_speed),
    Quantity("Heating by the air, K/s", "bed", _gain("mean_temperature", 0.2, 0.9)),
    Quantity("Heating by the floor over 400 s, by conduction, K/s", "conduction", _gain("mean_temperature", 0, 400)),
    Quantity("The same with `rdf` too, K/s", "rdf", _gain("mean_temperature", 0, 400)),
    Quantity("The same by `ray-tracing` alone, K/s", "ray-tracing", _gain("mean_temperature", 0, 400),
             required=False),
    Quantity("By `ray-tracing` alone over 1600 s, K/s", "ray-tracing-long", _gain("mean_temperature", 0, 1600)),
    Quantity("By conduction in the first 20 s, K/s", "conduction", _gain("mean_temperature", 0, 20), required=False),
    Quantity("By conduction in the first 2 s, K/s", "conduction", _gain("mean_temperature", 0, 2), required=False),
    Quantity("Curtain's speed in the first window, m/s", "curtain", _window("speed", 0)),
    Quantity("Its speed in the last window, m/s", "curtain", _window("speed", -1)),
    Quantity("Its opacity in the first window", "curtain", _window("opacity", 0)),
    Quantity("Its opacity in the last window", "curtain", _window("opacity", -1)),
    Quantity("Sunlight that it absorbs, W", "curtain", _gain("heat_from_sunlight", 0.25, 0.5)),
    Quantity("Its radiation to the surroundings, W", "curtain", _gain("heat_from_surroundings", 0.25, 0.5)),
]
